package org.latentforce.plugin.force;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.spi.Matrix;

/** Dense linear algebra that shares nothing with the formulas under test. */
public final class Dense {
  private Dense() {}

  /** A matrix of formulas as numbers. One without columns becomes a column of zeros. */
  public static RealMatrix of(Matrix matrix, Evaluator evaluator) {
    RealMatrix numbers = MatrixUtils.createRealMatrix(matrix.rows(), Math.max(1, matrix.columns()));
    for (int i = 0; i < matrix.rows(); i++) {
      numbers.setRow(i, Arrays.copyOf(evaluator.of(matrix.row(i)), numbers.getColumnDimension()));
    }
    return numbers;
  }

  /** M Mᵀ. */
  public static RealMatrix outer(RealMatrix root) {
    return root.multiply(root.transpose());
  }

  /** The matrix exponential, by a Taylor series and squaring. */
  public static RealMatrix exp(RealMatrix matrix) {
    int squarings = Math.max(0, Math.getExponent(matrix.getNorm1()));
    RealMatrix small = matrix.scalarMultiply(Math.scalb(1.0, -squarings));
    RealMatrix term = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
    RealMatrix sum = term;
    for (int k = 1; k < 70; k++) {
      term = term.multiply(small).scalarMultiply(1.0 / k);
      sum = sum.add(term);
    }
    return sum.power(1 << squarings);
  }

  /** The covariance that {@code ds = F s dt + L dW} adds over a step, by Van Loan's method. */
  public static RealMatrix added(RealMatrix feedback, RealMatrix diffusion, double step) {
    if (step > 0.5) {
      // The method inverts the decay, which loses digits on a long step.
      RealMatrix half = added(feedback, diffusion, step / 2);
      RealMatrix transition = exp(feedback.scalarMultiply(step / 2));
      return half.add(transition.multiply(half).multiply(transition.transpose()));
    }
    int n = feedback.getRowDimension();
    RealMatrix block = MatrixUtils.createRealMatrix(2 * n, 2 * n);
    block.setSubMatrix(feedback.getData(), 0, 0);
    double scale = Math.max(1, outer(diffusion).getNorm1());
    block.setSubMatrix(outer(diffusion).scalarMultiply(1 / scale).getData(), 0, n);
    block.setSubMatrix(feedback.transpose().scalarMultiply(-1).getData(), n, n);
    RealMatrix whole = exp(block.scalarMultiply(step));
    return whole
        .getSubMatrix(0, n - 1, n, 2 * n - 1)
        .multiply(whole.getSubMatrix(0, n - 1, 0, n - 1).transpose())
        .scalarMultiply(scale);
  }

  /** The largest difference between covariances, in units of the expected standard deviations. */
  public static double mismatch(RealMatrix actual, RealMatrix expected) {
    double worst = 0;
    for (int i = 0; i < expected.getRowDimension(); i++) {
      for (int j = 0; j <= i; j++) {
        double difference = Math.abs(actual.getEntry(i, j) - expected.getEntry(i, j));
        double unit = Math.sqrt(expected.getEntry(i, i)) * Math.sqrt(expected.getEntry(j, j));
        worst = Math.max(worst, difference == 0 ? 0 : difference / unit);
      }
    }
    return worst;
  }
}
