package org.latentforce.testkit;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.latentforce.spi.Matrix;

/** A step of a linear Gaussian system, {@code s ← transition · s + noise}, in dense numbers. */
record LinearStep(RealMatrix transition, RealMatrix covariance) {
  private static final int TERMS = 40;

  /** The exact step of {@code ds = F s dt + L dW}, given F and L Lᵀ, by Van Loan's exponential. */
  static LinearStep exact(RealMatrix feedback, RealMatrix intensity, double size) {
    int n = feedback.getRowDimension();
    // The norm of a high power follows the eigenvalues, whatever the units of the components.
    double rate = Math.pow(feedback.scalarMultiply(size).power(16).getNorm1(), 1.0 / 16);
    int doublings = Math.max(0, Math.getExponent(rate) + 2);
    RealMatrix block = MatrixUtils.createRealMatrix(2 * n, 2 * n);
    block.setSubMatrix(feedback.getData(), 0, 0);
    block.setSubMatrix(intensity.getData(), 0, n);
    block.setSubMatrix(feedback.transpose().scalarMultiply(-1).getData(), n, n);
    RealMatrix term = MatrixUtils.createRealIdentityMatrix(2 * n);
    RealMatrix sum = term;
    for (int k = 1; k <= TERMS; k++) {
      term = term.multiply(block).scalarMultiply(Math.scalb(size, -doublings) / k);
      sum = sum.add(term);
    }
    RealMatrix transition = sum.getSubMatrix(0, n - 1, 0, n - 1);
    RealMatrix covariance =
        sum.getSubMatrix(0, n - 1, n, 2 * n - 1).multiply(transition.transpose());
    return new LinearStep(transition, covariance).doubled(doublings);
  }

  static RealMatrix dense(Point point, Matrix matrix) {
    return MatrixUtils.createRealMatrix(point.of(matrix));
  }

  /** R Rᵀ, for a root that may have no columns. */
  static RealMatrix square(Point point, Matrix root) {
    return root.columns() == 0
        ? MatrixUtils.createRealMatrix(root.rows(), root.rows())
        : dense(point, root).multiply(dense(point, root).transpose());
  }

  /** The covariance after this step, from the one before it. */
  RealMatrix carry(RealMatrix before) {
    return transition.multiply(before).multiply(transition.transpose()).add(covariance);
  }

  /** This step, taken 2ᵗⁱᵐᵉˢ times over. */
  LinearStep doubled(int times) {
    LinearStep step = this;
    for (int k = 0; k < times; k++) {
      step = new LinearStep(step.transition.power(2), step.carry(step.covariance));
    }
    return step;
  }
}
