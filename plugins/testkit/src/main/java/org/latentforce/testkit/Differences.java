package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Finite differences, against which the contracts hold derivatives. */
final class Differences {
  /** Floats need long steps and kinks need short ones, so agreement at any one step is enough. */
  static final double[] STEPS = {1e-2, 2e-3, 4e-4, 1e-5};

  private static final int MOST_ENTRIES_CHECKED = 200;

  private Differences() {}

  /** A central difference of fourth order. */
  static double slope(DoubleUnaryOperator f, double x, double step) {
    double near = f.applyAsDouble(x + step) - f.applyAsDouble(x - step);
    double far = f.applyAsDouble(x + 2 * step) - f.applyAsDouble(x - 2 * step);
    return (8 * near - far) / (12 * step);
  }

  /** The Jacobian, with a row for each output. */
  static double[][] jacobian(UnaryOperator<double[]> map, double[] at, double step) {
    double[][] jacobian = new double[at.length][at.length];
    for (int j = 0; j < at.length; j++) {
      double[] ahead = at.clone();
      double[] behind = at.clone();
      ahead[j] += step;
      behind[j] -= step;
      double[] high = map.apply(ahead);
      double[] low = map.apply(behind);
      for (int i = 0; i < at.length; i++) {
        jacobian[i][j] = (high[i] - low[i]) / (2 * step);
      }
    }
    return jacobian;
  }

  static void assertLogDeterminant(
      UnaryOperator<double[]> map, double[] at, double claimed, double tolerance) {
    double nearest = Double.POSITIVE_INFINITY;
    for (double step : STEPS) {
      RealMatrix jacobian = MatrixUtils.createRealMatrix(jacobian(map, at, step));
      nearest =
          nearer(
              claimed,
              nearest,
              Math.log(Math.abs(new LUDecomposition(jacobian, 0).getDeterminant())));
    }
    assertThat(claimed)
        .as("the log determinant, against a brute-force Jacobian")
        .isFinite()
        .isCloseTo(nearest, within(tolerance));
  }

  /**
   * Holds a gradient against an objective that reads the array {@code at}, in the Euclidean norm.
   */
  static void assertGradient(
      String what, DoubleSupplier objective, double[] at, double[] claimed, double tolerance) {
    SplittableRandom random = new SplittableRandom(1);
    double error = 0;
    double size = 0;
    for (int i = 0; i < claimed.length; i++) {
      if (random.nextInt(claimed.length) >= MOST_ENTRIES_CHECKED) {
        continue;
      }
      double centre = at[i];
      double nearest = Double.POSITIVE_INFINITY;
      for (double step : STEPS) {
        at[i] = centre + step;
        double ahead = objective.getAsDouble();
        at[i] = centre - step;
        nearest = nearer(claimed[i], nearest, (ahead - objective.getAsDouble()) / (2 * step));
      }
      at[i] = centre;
      error += (claimed[i] - nearest) * (claimed[i] - nearest);
      // The floor allows for rounding where the gradient is near zero.
      size += nearest * nearest + 1e-4;
    }
    assertThat(size == 0 ? 0 : Math.sqrt(error / size))
        .as("the relative error of the gradient by %s", what)
        .isFinite()
        .isLessThanOrEqualTo(tolerance);
  }

  private static double nearer(double target, double best, double other) {
    return Math.abs(other - target) < Math.abs(best - target) ? other : best;
  }
}
