package org.latentforce.plugin.force;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/** The kernel errors that the manual states, as shares of the variance. */
class ApproximationTest {
  @ParameterizedTest
  @CsvSource({
    "2, 0.14",
    "3, 0.052",
    "4, 0.022",
    "5, 0.0095",
    "6, 0.0043",
    "7, 0.002",
    "8, 0.00091",
    "9, 7.5e-6",
    "12, 1.8e-7",
    "16, 6.1e-10",
    "20, 2.2e-12"
  })
  void squaredExponential(int order, double stated) {
    ForcePrior prior = SquaredExponential.of(order, Real.ONE, Real.of(2));
    assertThat(worstError(prior, 16, lag -> Math.exp(-lag * lag / 8)))
        .isBetween(0.9 * stated, stated);
  }

  @Test
  void eachHigherOrderIsCloserUntilRounding() {
    Evaluator numbers = new Evaluator(new Tracer());
    double before = 1;
    for (int order = 8; order <= 24; order++) {
      ForcePrior prior = SquaredExponential.of(order, Real.ONE, Real.ONE);
      RealMatrix step = Dense.exp(Dense.of(prior.feedback(), numbers).scalarMultiply(0.05));
      RealMatrix start = Dense.outer(Dense.of(prior.initial(), numbers));
      RealVector output = new ArrayRealVector(numbers.of(prior.output()));
      RealVector carried = start.operate(output);
      double error = 0;
      for (int k = 0; k < 160; k++, carried = step.operate(carried)) {
        error = Math.max(error, Math.abs(output.dotProduct(carried) - Math.exp(-k * k / 800.0)));
      }
      assertThat(error).as("order %d", order).isLessThan(Math.max(before / 2, 1e-12));
      assertThat(prior.slope()).isPresent();
      before = error;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 3, 0.0039",
    "1, 6, 2.4e-6",
    "0.5, 3, 0.12",
    "0.5, 6, 0.0034",
    "0.5, 12, 1.5e-7",
    "0.25, 3, 0.48",
    "0.25, 6, 0.15",
    "0.25, 12, 0.0034",
    "0.06, 50, 0.004"
  })
  void periodic(double lengthscale, int harmonics, double stated) {
    ForcePrior prior = new Periodic(Real.ONE, Real.of(lengthscale), Real.of(3), harmonics);
    DoubleUnaryOperator kernel =
        lag -> Math.exp(-2 * Math.pow(Math.sin(Math.PI * lag / 3) / lengthscale, 2));
    assertThat(worstError(prior, 3, kernel)).isBetween(0.9 * stated, stated);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e3})
  void periodicKeepsItsVarianceAtAnyLengthscale(double lengthscale) {
    ForcePrior prior = new Periodic(Real.of(2), Real.of(lengthscale), Real.ONE, 6);
    assertThat(worstError(prior, 0, lag -> 2)).isLessThan(1e-12);
  }

  /** At a long length-scale the variances of the high harmonics underflow. */
  @ParameterizedTest
  @ValueSource(doubles = {0.02, 1, 30, 1e4})
  void fiftyHarmonicsHaveAGradientAtAnyLengthscale(double at) {
    Real lengthscale = Real.variable();
    Periodic cycle = new Periodic(Real.ONE, lengthscale, Real.ONE, 50);
    Matrix drifting =
        new QuasiPeriodic(cycle, new Matern(1, Real.ONE, Real.ONE)).discretise(Real.ONE).noise();
    Tracer tracer = new Tracer();
    Evaluator evaluator = new Evaluator(tracer);
    for (Matrix root : List.of(cycle.initial(), drifting)) {
      Real sum =
          IntStream.range(0, root.rows())
              .mapToObj(i -> root.get(i, i))
              .reduce(Real.ZERO, Real::plus);
      double rise =
          evaluator.set(lengthscale, at * 1.0001).of(sum)
              - evaluator.set(lengthscale, at * 0.9999).of(sum);
      assertThat(
              evaluator.set(lengthscale, at).of(tracer.gradient(sum, List.of(lengthscale)).get(0)))
          .isCloseTo(rise / (2e-4 * at), withinPercentage(1e-3));
    }
  }

  private static double worstError(ForcePrior prior, double span, DoubleUnaryOperator kernel) {
    Real lag = Real.variable();
    List<Real> spread = prior.initial().times(prior.initial().transpose().times(prior.output()));
    Real covariance = Matrix.dot(prior.output(), prior.discretise(lag).transition().times(spread));
    Evaluator evaluator = new Evaluator(new Tracer());
    assertThat(evaluator.set(lag, 0).of(covariance))
        .isCloseTo(kernel.applyAsDouble(0), within(1e-11));
    return IntStream.rangeClosed(0, 1000)
        .mapToDouble(k -> span * k / 1000)
        .map(at -> Math.abs(evaluator.set(lag, at).of(covariance) - kernel.applyAsDouble(at)))
        .max()
        .orElseThrow();
  }
}
