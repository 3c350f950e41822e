package org.latentforce.internal.engine.statistics;

import java.util.Arrays;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** A multivariate normal distribution. Nobody changes its parts. */
public record Gaussian(RealVector centre, RealMatrix precision) {
  /** That of {@code centre + root × noise}. */
  public static Gaussian of(double[] centre, RealMatrix root) {
    RealMatrix inverse = MatrixUtils.inverse(root);
    return new Gaussian(
        MatrixUtils.createRealVector(centre), inverse.transpose().multiply(inverse));
  }

  /** The prior that gives this posterior, with the likelihood that would take it on to another. */
  public Gaussian before(Gaussian after) {
    RealMatrix less = precision.scalarMultiply(2).subtract(after.precision);
    return new Gaussian(
        centre.add(
            new LUDecomposition(less, 0)
                .getSolver()
                .solve(after.precision.operate(centre.subtract(after.centre)))),
        less);
  }

  public double logDensity(RealVector point) {
    return 0.5
        * (Arrays.stream(eigenvalues(precision)).map(value -> Math.log(value / (2 * Math.PI))).sum()
            - squaredDistance(point));
  }

  /** In standard deviations. */
  public double squaredDistance(RealVector point) {
    RealVector gap = point.subtract(centre);
    return gap.dotProduct(precision.operate(gap));
  }

  /** The greatest factor, along any direction, by which another's standard deviation differs. */
  public double reshaping(Gaussian other) {
    RealMatrix inverse = MatrixUtils.inverse(new CholeskyDecomposition(precision, 1, 0).getL());
    return Arrays.stream(
            eigenvalues(inverse.multiply(other.precision).multiply(inverse.transpose())))
        .map(ratio -> Math.sqrt(Math.max(ratio, 1 / ratio)))
        .max()
        .orElseThrow();
  }

  private static double[] eigenvalues(RealMatrix symmetric) {
    return new EigenDecompositionSymmetric(symmetric.add(symmetric.transpose()).scalarMultiply(0.5))
        .getEigenvalues();
  }
}
