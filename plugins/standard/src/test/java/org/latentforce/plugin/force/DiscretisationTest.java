package org.latentforce.plugin.force;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/** Every prior's step, and the default one, against dense algebra and at extreme step sizes. */
class DiscretisationTest {
  private static final Real VARIANCE = Real.of(1.7);
  private static final Real SCALE = Real.variable();
  private static final Real SIZE = Real.variable();

  private final Tracer tracer = new Tracer();
  private final Evaluator evaluator = new Evaluator(tracer).set(SCALE, 1.3);

  /** A prior without its closed form. */
  record ByDoubling(ForcePrior prior) implements ForcePrior {
    @Override
    public Matrix feedback() {
      return prior.feedback();
    }

    @Override
    public Matrix diffusion() {
      return prior.diffusion();
    }

    @Override
    public List<Real> output() {
      return prior.output();
    }

    @Override
    public Matrix initial() {
      return prior.initial();
    }
  }

  static Stream<ForcePrior> stationary() {
    List<ForcePrior> priors = new ArrayList<>();
    for (int order = 1; order <= 4; order++) {
      priors.add(new Matern(order, VARIANCE, SCALE));
      priors.add(new ByDoubling(new Matern(order, VARIANCE, SCALE)));
    }
    for (int order = 2; order <= 8; order++) {
      priors.add(new SquaredExponential(order, VARIANCE, SCALE));
    }
    for (int order : new int[] {9, 16, 24}) {
      priors.add(SquaredExponential.of(order, VARIANCE, SCALE));
    }
    for (double damping : new double[] {0.01, 1, 1.5}) {
      priors.add(new Oscillator(VARIANCE, SCALE.times(5), Real.of(damping)));
    }
    Periodic cycle = new Periodic(VARIANCE, SCALE, Real.of(3), 2);
    priors.add(new QuasiPeriodic(cycle, new Matern(2, Real.ONE, SCALE)));
    priors.add(new Matern(2, VARIANCE, SCALE).plus(new Matern(1, VARIANCE, SCALE)));
    return priors.stream();
  }

  static Stream<ForcePrior> all() {
    Periodic cycle = new Periodic(VARIANCE, SCALE, Real.of(3), 2);
    ForcePrior trend = new Wiener(SCALE, List.of(Real.ONE, Real.ONE));
    return Stream.concat(
        stationary(),
        Stream.of(
            cycle,
            new ByDoubling(cycle),
            new Wiener(SCALE, List.of(Real.ONE)),
            trend,
            new ByDoubling(trend),
            cycle.plus(trend)));
  }

  @ParameterizedTest
  @MethodSource("all")
  void matchesTheMatrixExponential(ForcePrior prior) {
    ForcePrior.Discrete step = prior.discretise(SIZE);
    // At order 8, both of its forms lose half their digits where they meet, at a step of 1.95.
    double tolerance =
        prior instanceof SquaredExponential smooth && smooth.output().size() == 8 ? 1e-7 : 1e-8;
    RealMatrix feedback = dense(prior.feedback());
    for (double size : new double[] {1.3e-6, 1e-3, 0.1, 1.31, 1.94, 1.96}) {
      evaluator.set(SIZE, size);
      RealMatrix transition = Dense.exp(feedback.scalarMultiply(size));
      assertThat(dense(step.transition()).subtract(transition).getNorm1())
          .isLessThan(1e-9 * transition.getNorm1());
      RealMatrix added = Dense.added(feedback, dense(prior.diffusion()), size);
      assertThat(Dense.mismatch(Dense.outer(dense(step.noise())), added))
          .as("step %s", size)
          .isLessThan(tolerance);
    }
  }

  @ParameterizedTest
  @MethodSource("stationary")
  void keepsItsStationaryCovariance(ForcePrior prior) {
    assertStationary(prior);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e3})
  void theOscillatorTakesAnyDamping(double damping) {
    assertStationary(new Oscillator(VARIANCE, SCALE.times(5), Real.of(damping)));
  }

  private void assertStationary(ForcePrior prior) {
    ForcePrior.Discrete step = prior.discretise(SIZE);
    RealMatrix root = dense(prior.initial());
    for (double size : new double[] {1.3e-6, 0.5, 4, 1.3e4}) {
      evaluator.set(SIZE, size);
      RealMatrix after =
          Dense.outer(dense(step.transition()).multiply(root))
              .add(Dense.outer(dense(step.noise())));
      assertThat(Dense.mismatch(after, Dense.outer(root))).as("step %s", size).isLessThan(1e-8);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void hasTwoDerivativesAtAnyStep(ForcePrior prior) {
    ForcePrior.Discrete step = prior.discretise(SIZE);
    List<Real> ones = Collections.nCopies(prior.output().size(), Real.ONE);
    Real noise =
        Matrix.dot(prior.output(), step.noise().times(ones.subList(0, step.noise().columns())));
    Real rest = Matrix.dot(ones, step.transition().times(prior.initial().times(ones)));
    Real lastNoise = Matrix.dot(ones, step.noise().times(ones.subList(0, step.noise().columns())));
    for (Real value : List.of(noise, rest.plus(lastNoise))) {
      Real first = tracer.gradient(value, List.of(SCALE)).get(0);
      Real second = tracer.gradient(first, List.of(SCALE)).get(0);
      for (double size : new double[] {1.3e-6, 0.4, 2, 1.3e4}) {
        evaluator.set(SIZE, size);
        double magnitude = Math.abs(evaluator.of(value));
        assertDerivative(value, first, magnitude);
        assertDerivative(first, second, magnitude);
      }
    }
  }

  private void assertDerivative(Real value, Real derivative, double magnitude) {
    double difference =
        (evaluator.set(SCALE, 1.3001).of(value) - evaluator.set(SCALE, 1.2999).of(value)) / 2e-4;
    double scale = magnitude + Math.abs(difference);
    assertThat(evaluator.set(SCALE, 1.3).of(derivative))
        .isFinite()
        .isCloseTo(difference, within(1e-4 * scale + 1e-30));
  }

  @Test
  void aSumHasASlopeOnlyIfEveryPartHas() {
    ForcePrior smooth = new Matern(2, VARIANCE, SCALE);
    assertThat(evaluator.of(smooth.plus(smooth).slope().orElseThrow())).containsExactly(0, 1, 0, 1);
    assertThat(smooth.plus(new Matern(1, VARIANCE, SCALE)).slope()).isEmpty();
  }

  private RealMatrix dense(Matrix matrix) {
    return Dense.of(matrix, evaluator);
  }
}
