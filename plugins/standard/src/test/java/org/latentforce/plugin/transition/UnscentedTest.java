package org.latentforce.plugin.transition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.plugin.force.Dense;
import org.latentforce.plugin.force.Priors;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transition;

class UnscentedTest {
  private static Transition unscented(int substeps) {
    return new Unscented(1, 0, Optional.empty(), 1e-6, substeps);
  }

  private static RealMatrix covariance(Rig rig, double h, double... from) {
    return Dense.outer(MatrixUtils.createRealMatrix(rig.factor(h, from)));
  }

  /** A spring under a Matérn-3/2 force, with or without a diffusion on its velocity. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void convergesToTheExactLinearTransition(double sigma) {
    RealMatrix feedback =
        MatrixUtils.createRealMatrix(
            new double[][] {{0, 1, 0, 0}, {-3, -0.4, 1, 0}, {0, 0, 0, 1}, {0, 0, -1, -2}});
    RealMatrix diffusion =
        MatrixUtils.createRealMatrix(new double[][] {{0, 0}, {sigma, 0}, {0, 0}, {0, 2}});
    double[] from = {1, -0.5, 0.3, 0.8};
    double[] mean = Dense.exp(feedback.scalarMultiply(0.3)).operate(from);
    Rig.Drift spring =
        (x, u, slope, t) ->
            List.of(x.get(1), u.get(0).minus(x.get(0).times(3)).minus(x.get(1).times(0.4)));
    for (int substeps : new int[] {2, 4, 16}) {
      Rig rig =
          new Rig(2, spring, Priors.matern(2, 1, Math.sqrt(3)))
              .diffusing(x -> List.of(Real.ZERO, Real.of(sigma)))
              .by(unscented(substeps));
      assertThat(rig.next(0.3, from)).containsExactly(mean, within(2e-3 / Math.pow(substeps, 4)));
      assertThat(Dense.mismatch(covariance(rig, 0.3, from), Dense.added(feedback, diffusion, 0.3)))
          .isLessThan(0.3 / (substeps * substeps));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.1, 50})
  void isExactForForcesAlone(double h) {
    ForcePrior prior = Priors.matern(3, 2, 1.5);
    Rig.Drift none = (x, u, slope, t) -> x;
    double[][] exact =
        new Rig(0, none, prior).by(new Pathwise(new RungeKutta(), 1)).factor(h, 0, 0, 0);
    double[][] factor = new Rig(0, none, prior).by(unscented(2)).factor(h, 0, 0, 0);
    for (int i = 0; i < 3; i++) {
      assertThat(factor[i]).containsExactly(exact[i], within(1e-8 * exact[i][i]));
    }
  }

  /**
   * For dx = u² dt with u Brownian from 1, the mean gains h + h² / 2; a plain step misses the
   * second term.
   */
  @Test
  void findsTheMeanThatNoiseAdds() {
    ForcePrior brownian = Priors.matern(1, 5e7, 1e8);
    Rig rig =
        new Rig(1, (x, u, slope, t) -> List.of(u.get(0).square()), brownian).by(unscented(32));
    assertThat(rig.next(1, new double[] {0, 1})[0]).isCloseTo(1.5, within(0.01));
  }

  /**
   * One substep of a scalar SDE, against the transform's weighted sums as they are usually written.
   */
  @ParameterizedTest
  @CsvSource({"1, 0, 1", "0.5, 2, 0", "1.5, 1, 2"})
  void usesTheWeightsOfTheUnscentedTransform(double alpha, double beta, double kappa) {
    Rig.Drift drift = (x, u, slope, t) -> List.of(x.get(0).exp().negate());
    Rig path =
        new Rig(1, drift).diffusing(x -> List.of(Real.ONE)).by(new Pathwise(new RungeKutta(), 1));
    double spread = alpha * alpha * (1 + kappa);
    double[] from = {0.2};
    double centre = path.next(0.5, from)[0];
    double up = path.next(0.5, from, Math.sqrt(spread))[0];
    double down = path.next(0.5, from, -Math.sqrt(spread))[0];
    double weight = (spread - 1) / spread;
    double mean = weight * centre + (up + down) / (2 * spread);
    double variance =
        (weight + 1 - alpha * alpha + beta) * Math.pow(centre - mean, 2)
            + (Math.pow(up - mean, 2) + Math.pow(down - mean, 2)) / (2 * spread);

    Rig rig =
        new Rig(1, drift)
            .diffusing(x -> List.of(Real.ONE))
            .by(new Unscented(alpha, beta, Optional.of(kappa), 1e-3, 1));
    assertThat(rig.next(0.5, from)[0]).isCloseTo(mean, within(1e-12));
    assertThat(covariance(rig, 0.5, from).getEntry(0, 0))
        .isCloseTo(variance * 1.001, within(1e-12));
  }

  /** Five genes share one source of noise, and none reaches the periodic force. */
  @Test
  void hasATriangularFactorWithAPositiveDiagonal() {
    Rig rig =
        new Rig(5, Systems.GENES, Priors.matern(2, 2, 3), Priors.periodic(4)).by(unscented(2));
    Matrix factor = rig.tracer.jacobian(rig.after, rig.innovations);
    assertThat(factor.columns()).isEqualTo(12);
    rig.next(0.25, new double[12]);
    for (int i = 0; i < 12; i++) {
      List<Real> row = factor.row((i + 5) % 12);
      assertThat(rig.values(row)[i]).isPositive();
      assertThat(row.subList(i + 1, 12)).allMatch(Real::isZero);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e6})
  void doesNotDependOnTheStatesUnits(double unit) {
    DoubleFunction<Rig> make =
        scale ->
            new Rig(
                    3,
                    (x, u, slope, t) ->
                        List.of(u.get(0).times(scale), u.get(0).times(scale), x.get(2).negate()),
                    Priors.matern(2, 1, 1))
                .by(unscented(2));
    double[][] plain = make.apply(1).factor(0.2, 1, 1, 1, 0.5, 0);
    double[][] scaled = make.apply(unit).factor(0.2, unit, unit, unit, 0.5, 0);
    for (int i = 0; i < 3; i++) {
      assertThat(scaled[i][i + 2] / unit)
          .isPositive()
          .isCloseTo(plain[i][i + 2], withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void gradientsMatchFiniteDifferences(int substeps) {
    Rig rig = new Rig(5, Systems.GENES, Priors.matern(2, 2, 3)).by(unscented(substeps));
    Real total = rig.after.stream().reduce(Real::plus).orElseThrow();
    double[] from = {0.1, 0.5, 1, 2, 0.3, 0.4, -0.2};
    double[] noise = {1, -1, 0.5, 2, -0.3, 1, 1};
    rig.next(0.25, from, noise);
    double[] gradient = rig.values(rig.tracer.gradient(total, rig.before));
    for (int i = 0; i < from.length; i++) {
      double[] moved = from.clone();
      moved[i] = from[i] + 1e-5;
      double up = Arrays.stream(rig.next(0.25, moved, noise)).sum();
      moved[i] = from[i] - 1e-5;
      assertThat(gradient[i])
          .isCloseTo((up - Arrays.stream(rig.next(0.25, moved, noise)).sum()) / 2e-5, within(1e-7));
    }
  }

  @Test
  void refusesAKappaThatLeavesNoSpread() {
    Rig rig = new Rig(1, Systems.TOY, Priors.matern(2, 1, 1));
    assertThatThrownBy(() -> rig.by(new Unscented(1, 0, Optional.of(-3.0), 1e-6, 2)))
        .hasMessageContaining("Raise kappa");
  }
}
