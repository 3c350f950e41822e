package org.latentforce.internal.benchmark.known.continuous;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The exact step of {@code ds = F s dt + dW}, where W has independent components.
 *
 * @param transition exp(F h), as {@code [to][from]}
 * @param covariance what the noise adds
 */
record LinearStep(double[][] transition, double[][] covariance) {
  /**
   * By Van Loan's exponential. That inverts the decay, so it takes a short step, which is doubled.
   */
  static LinearStep of(double[][] feedback, double[] variances, double size) {
    int n = variances.length;
    RealMatrix drift = MatrixUtils.createRealMatrix(feedback);
    RealMatrix block = MatrixUtils.createRealMatrix(2 * n, 2 * n);
    block.setSubMatrix(feedback, 0, 0);
    block.setSubMatrix(MatrixUtils.createRealDiagonalMatrix(variances).getData(), 0, n);
    block.setSubMatrix(drift.transpose().scalarMultiply(-1).getData(), n, n);
    int doublings = Math.max(0, Math.getExponent(block.getNorm1() * size) + 1);
    RealMatrix whole =
        MatrixUtils.matrixExponential(block.scalarMultiply(Math.scalb(size, -doublings)));
    RealMatrix transition = whole.getSubMatrix(0, n - 1, 0, n - 1);
    LinearStep step =
        new LinearStep(
            transition.getData(),
            whole.getSubMatrix(0, n - 1, n, 2 * n - 1).multiplyTransposed(transition).getData());
    for (int k = 0; k < doublings; k++) {
      step = step.then(step);
    }
    return step;
  }

  LinearStep then(LinearStep next) {
    int n = transition.length;
    double[][] product = new double[n][n];
    multiply(next.transition, transition, product, n);
    double[][] sum = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    next.carry(sum, new double[n][n]);
    return new LinearStep(product, sum);
  }

  /** Moves the covariance of the leading components in place. The others must be known. */
  void carry(double[][] spread, double[][] scratch) {
    int n = spread.length;
    multiply(transition, spread, scratch, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = covariance[i][j] + dot(scratch[i], transition[j], n);
        spread[i][j] = sum;
        spread[j][i] = sum;
      }
    }
  }

  static double dot(double[] left, double[] right, int n) {
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += left[k] * right[k];
    }
    return sum;
  }

  /** Into given memory, as a filter does this millions of times. */
  private static void multiply(double[][] left, double[][] right, double[][] product, int n) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double sum = 0;
        for (int k = 0; k < n; k++) {
          sum += left[i][k] * right[k][j];
        }
        product[i][j] = sum;
      }
    }
  }
}
