package org.latentforce.internal.benchmark.known.continuous;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** A Gaussian signal of mean zero at each row, which is read with normal noise. Dense algebra. */
record Regression(double[][] covariance, double noise) {
  double[] simulate(RandomGenerator random) {
    int[] all = IntStream.range(0, covariance.length).toArray();
    return factor(all)
        .getL()
        .operate(DoubleStream.generate(random::nextGaussian).limit(all.length).toArray());
  }

  /** Data that are NaN are missing. */
  Conditional given(double[] data, int[] scored) {
    int[] seen = IntStream.range(0, data.length).filter(row -> !Double.isNaN(data[row])).toArray();
    RealMatrix root;
    try {
      root = factor(seen).getL();
    } catch (MathIllegalArgumentException e) {
      return Conditional.IMPOSSIBLE;
    }
    RealVector scores = whitened(root, data, seen);
    double logLikelihood =
        -scores.dotProduct(scores) / 2
            - IntStream.range(0, seen.length).mapToDouble(i -> Math.log(root.getEntry(i, i))).sum();
    return new Conditional(
        logLikelihood,
        () ->
            Arrays.stream(scored)
                .mapToObj(
                    row -> {
                      RealVector link = whitened(root, covariance[row], seen);
                      return Conditional.normal(
                          link.dotProduct(scores), covariance[row][row] - link.dotProduct(link));
                    })
                .toList());
  }

  private CholeskyDecomposition factor(int[] rows) {
    double[][] sum = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        sum[i][j] = covariance[rows[i]][rows[j]] + (i == j ? noise * noise : 0);
        sum[j][i] = sum[i][j];
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(sum, false), 0, 0);
  }

  private static RealVector whitened(RealMatrix root, double[] values, int[] rows) {
    RealVector vector =
        new ArrayRealVector(Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
    MatrixUtils.solveLowerTriangularSystem(root, vector);
    return vector;
  }
}
