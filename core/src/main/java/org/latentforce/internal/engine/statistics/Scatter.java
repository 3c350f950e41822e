package org.latentforce.internal.engine.statistics;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/** The mean and the covariance of some points. */
public record Scatter(double[] mean, RealMatrix covariance) {
  /** Takes weights that sum to 1. */
  public static Scatter of(List<double[]> points, double[] weights) {
    double[][] rows = points.toArray(double[][]::new);
    double[] mean = new Array2DRowRealMatrix(rows, false).preMultiply(weights);
    Arrays.setAll(
        rows, k -> MathArrays.scale(Math.sqrt(weights[k]), MathArrays.ebeSubtract(rows[k], mean)));
    RealMatrix deviations = new Array2DRowRealMatrix(rows, false);
    return new Scatter(mean, deviations.transposeMultiply(deviations));
  }
}
