package org.latentforce.plugin.transition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.plugin.force.Priors;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transition;

class ImplicitTest {
  private static final Transition IMPLICIT = new Pathwise(new Implicit(3), 1);

  @Test
  void followsAForceThroughAFastDecay() {
    Rig.Drift decay = (x, u, slope, t) -> List.of(u.get(0).minus(x.get(0)).times(1000));
    Rig rig = new Rig(1, decay, Priors.matern(2, 1, 2)).by(IMPLICIT);
    Random random = new Random(1);
    double[] state = {5, 0, 0};
    for (int k = 0; k < 50; k++) {
      state = rig.next(0.1, state, random.nextGaussian(), random.nextGaussian());
      if (k >= 3) {
        // Once the start is forgotten, x lags u by the decay's time-scale. The method's error
        // is of order h u″ / rate, and u″ reaches about 10.
        assertThat(state[0]).isCloseTo(state[1] - state[2] / 1000, within(0.1 * 10 / 1000));
      }
    }
  }

  @Test
  void dampsTheStiffestModesInOneStep() {
    Rig rig = new Rig(1, (x, u, slope, t) -> List.of(x.get(0).times(-1e9))).by(IMPLICIT);
    assertThat(rig.run(0.1, 1, 1)[0]).isCloseTo(0, within(1e-7));
  }

  /** The reference is the well-known solution at t = 40. Newton's method limits the accuracy. */
  @ParameterizedTest
  @CsvSource({"3, 0.02", "10, 1e-4"})
  void solvesRobertsonsKinetics(int iterations, double percent) {
    Rig.Drift robertson =
        (y, u, slope, t) -> {
          Real back = y.get(1).times(y.get(2)).times(1e4).minus(y.get(0).times(0.04));
          Real onward = y.get(1).square().times(3e7);
          return List.of(back, back.plus(onward).negate(), onward);
        };
    double[] end =
        new Rig(3, robertson).by(new Pathwise(new Implicit(iterations), 1)).run(0.1, 400, 1, 0, 0);
    assertThat(end[0]).isCloseTo(0.7158271, withinPercentage(percent));
    assertThat(end[1]).isCloseTo(9.185535e-6, withinPercentage(percent));
    assertThat(end[2]).isCloseTo(0.2841637, withinPercentage(percent));
  }

  @Test
  void solvesStiffEnzymeKinetics() {
    Rig.Drift enzyme =
        (y, u, slope, t) -> {
          Real binding =
              y.get(0).times(Real.of(0.1).minus(y.get(1))).times(1000).minus(y.get(1).times(500));
          return List.of(binding.negate(), binding.minus(y.get(1).times(3)));
        };
    double[] reference =
        new Rig(2, enzyme).by(new Pathwise(new RungeKutta(), 1)).run(2e-4, 15_000, 1, 0);
    assertThat(new Rig(2, enzyme).by(IMPLICIT).run(0.1, 30, 1, 0))
        .containsExactly(reference, within(1e-4));
  }

  @Test
  void iteratesOnlyWhereTheEquationsAreNotLinear() {
    Transition once = new Pathwise(new Implicit(1), 1);
    ForcePrior prior = Priors.matern(2, 1, 1);
    assertThat(Systems.operations(new Rig(5, Systems.GENES, prior).by(IMPLICIT)))
        .isEqualTo(Systems.operations(new Rig(5, Systems.GENES, prior).by(once)));
    Rig.Drift kinked = (x, u, slope, t) -> List.of(x.get(0).abs());
    assertThat(Systems.operations(new Rig(1, kinked).by(IMPLICIT)))
        .isGreaterThan(Systems.operations(new Rig(1, kinked).by(once)));
  }

  @Test
  void aHubCausesNoFill() {
    Rig.Drift hub =
        (x, u, slope, t) ->
            Vectors.of(
                x.size(),
                i ->
                    i == 0
                        ? x.stream().reduce(Real::minus).orElseThrow()
                        : x.get(0).minus(x.get(i).pow(3)));
    assertThat(Systems.operations(new Rig(50, hub).by(IMPLICIT)))
        .isLessThan(3 * Systems.operations(new Rig(25, hub).by(IMPLICIT)));
  }

  @Test
  void eliminationSolvesSparseSystems() {
    Random random = new Random(2);
    Evaluator evaluator = new Evaluator(new Tracer());
    for (int trial = 0; trial < 50; trial++) {
      Matrix matrix =
          Matrix.of(
              8,
              8,
              (i, j) -> Real.of(i == j ? 8 : random.nextInt(3) == 0 ? random.nextGaussian() : 0));
      List<Real> right = Vectors.of(8, i -> Real.of(random.nextGaussian()));
      assertThat(evaluator.of(matrix.times(Elimination.solve(matrix, right))))
          .containsExactly(evaluator.of(right), within(1e-12));
    }
  }
}
