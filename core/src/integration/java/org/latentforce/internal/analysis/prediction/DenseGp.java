package org.latentforce.internal.analysis.prediction;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Gaussian-process regression by dense algebra. */
public final class DenseGp {
  private final DoubleBinaryOperator kernel;
  private final double[] times;
  private final RealVector values;
  private final CholeskyDecomposition factor;

  /** Conditions on values whose noise has the given variances. */
  public DenseGp(DoubleBinaryOperator kernel, double[] times, double[] values, double[] noise) {
    this.kernel = kernel;
    this.times = times;
    this.values = new ArrayRealVector(values);
    RealMatrix gram = MatrixUtils.createRealDiagonalMatrix(noise);
    for (int i = 0; i < times.length; i++) {
      gram.setRowVector(i, gram.getRowVector(i).add(towards(times[i])));
    }
    factor = new CholeskyDecomposition(gram, 1e-9, 0);
  }

  public DenseGp(DoubleBinaryOperator kernel, double[] times, double[] values, double sd) {
    this(kernel, times, values, Arrays.stream(times).map(time -> sd * sd).toArray());
  }

  /** The Matérn kernel whose name has the given digits: 12, 32 or 52. */
  public static DoubleBinaryOperator matern(int name, double variance, double lengthscale) {
    return (a, b) -> {
      double r = Math.sqrt(name / 10) * Math.abs(a - b) / lengthscale;
      return variance * (name == 12 ? 1 : name == 32 ? 1 + r : 1 + r + r * r / 3) * Math.exp(-r);
    };
  }

  public double mean(double time) {
    return towards(time).dotProduct(factor.getSolver().solve(values));
  }

  public double covariance(double a, double b) {
    return kernel.applyAsDouble(a, b) - towards(a).dotProduct(factor.getSolver().solve(towards(b)));
  }

  public double sd(double time) {
    return Math.sqrt(covariance(time, time));
  }

  public double logEvidence() {
    double sum = values.dotProduct(factor.getSolver().solve(values)) / 2;
    for (int i = 0; i < times.length; i++) {
      sum += Math.log(factor.getL().getEntry(i, i) * Math.sqrt(2 * Math.PI));
    }
    return -sum;
  }

  private RealVector towards(double time) {
    return new ArrayRealVector(
        Arrays.stream(times).map(other -> kernel.applyAsDouble(time, other)).toArray());
  }
}
