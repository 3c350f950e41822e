package org.latentforce.embedding;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.latentforce.Data;
import org.latentforce.Model;

/** Models that fit in a moment. */
final class Tiny {
  static final double[] TIMES = {0, 1, 2, 3, 4, 5};
  static final double[] VALUES = {0.1, 0.8, 1.1, 0.4, -0.3, -0.9};
  static final Data DATA = Data.builder().column("t", TIMES).column("y", VALUES).build();

  /** Regression with the kernel exp(−|s − t| / 2), and noise of sd 0.3. */
  static final Model LINEAR =
      Model.builder()
          .force("u", "matern12(1, 2)")
          .observation("y", "normal(u, 0.3)")
          .meshStep(1)
          .set("inference", "{ flow = none, starts = 1 }")
          .build();

  /** The same about an unknown level, whose prior is a standard normal. */
  static final Model LEVEL =
      LINEAR
          .with("parameters.level", "normal(0, 1)")
          .with("observations.y", "normal(level + u, 0.3)");

  static final Model NONLINEAR =
      Model.builder()
          .parameter("rate", "lognormal(0, 0.3)")
          .force("u", "matern32(1, 2)")
          .state("x", "u - rate * sin(x)", "normal(0, 1)")
          .observation("y", "normal(x, 0.2)")
          .meshStep(0.5)
          .set("inference", "{ flow = none, effort = 0, starts = 1, draws = 64, iterations = 20 }")
          .build();

  private Tiny() {}

  /** The dense posterior mean and variance of what has some covariances with the observations. */
  static double[] dense(
      double levelVariance, double priorVariance, DoubleUnaryOperator covariance) {
    RealMatrix gram = MatrixUtils.createRealIdentityMatrix(TIMES.length).scalarMultiply(0.09);
    for (int i = 0; i < TIMES.length; i++) {
      for (int j = 0; j < TIMES.length; j++) {
        gram.addToEntry(i, j, levelVariance + Math.exp(-Math.abs(TIMES[i] - TIMES[j]) / 2));
      }
    }
    RealVector cross = MatrixUtils.createRealVector(Arrays.stream(TIMES).map(covariance).toArray());
    RealVector weights = MatrixUtils.inverse(gram).operate(cross);
    return new double[] {
      weights.dotProduct(MatrixUtils.createRealVector(VALUES)),
      priorVariance - weights.dotProduct(cross)
    };
  }

  /** The same for the linear model's force at a time. */
  static double[] dense(double time) {
    return dense(0, 1, other -> Math.exp(-Math.abs(time - other) / 2));
  }
}
