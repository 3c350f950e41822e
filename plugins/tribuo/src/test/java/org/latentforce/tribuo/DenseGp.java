package org.latentforce.tribuo;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Regression under matern32(1, 1.5), where y = gain × u + noise of sd 0.2. */
final class DenseGp {
  private static final double NOISE = 0.2 * 0.2;

  private DenseGp() {}

  /** The mean and the variance of a new y. Each row is a time, a gain and a value. */
  static double[] predict(double[][] rows, double time, double gain) {
    RealMatrix covariance = MatrixUtils.createRealMatrix(rows.length, rows.length);
    RealVector cross = new ArrayRealVector(rows.length);
    RealVector values = new ArrayRealVector(rows.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        covariance.setEntry(i, j, rows[i][1] * rows[j][1] * kernel(rows[i][0] - rows[j][0]));
      }
      covariance.addToEntry(i, i, NOISE);
      cross.setEntry(i, gain * rows[i][1] * kernel(rows[i][0] - time));
      values.setEntry(i, rows[i][2]);
    }
    RealVector weights = new CholeskyDecomposition(covariance).getSolver().solve(cross);
    return new double[] {
      weights.dotProduct(values), gain * gain - weights.dotProduct(cross) + NOISE
    };
  }

  private static double kernel(double lag) {
    double r = Math.sqrt(3) * Math.abs(lag) / 1.5;
    return (1 + r) * Math.exp(-r);
  }
}
