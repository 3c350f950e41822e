package org.latentforce.internal.model.language;

import com.google.common.primitives.Doubles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * A few fixed functions of position that hold nearly all of a field, whatever its kernel's
 * arguments turn out to be. They are the leading eigenvectors of its correlation, averaged over
 * their prior.
 *
 * @param vectors {@code [function][position]}, orthonormal
 */
record Basis(double[][] vectors) {
  /**
   * The basis is good enough for this share of the prior. The checks see how it suits the
   * posterior.
   */
  private static final double COVERED = 0.9;

  /**
   * Of the trace. It keeps a root's slopes finite where a long length scale leaves functions with
   * no variance.
   */
  private static final double JITTER = 1e-10;

  /**
   * Chooses one.
   *
   * @param kinds for each pair of positions, the index of its covariance
   * @param draws those covariances under each of some draws from the prior
   * @param tolerance the share of the variance that may be left out
   * @param most the most functions, whatever they leave out
   */
  static Basis choose(int[][] kinds, List<double[]> draws, double tolerance, int most) {
    int size = kinds.length;
    double[] mean = correlations(kinds, draws);
    RealMatrix matrix =
        MatrixUtils.createRealMatrix(
            Stream.of(kinds)
                .map(row -> Arrays.stream(row).mapToDouble(kind -> mean[kind]).toArray())
                .toArray(double[][]::new));
    // A shift keeps the eigenvectors. Without it, eigenvalues near zero may never converge.
    IntStream.range(0, size).forEach(i -> matrix.multiplyEntry(i, i, 2));
    EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(matrix);
    List<double[]> vectors = new ArrayList<>();
    double[] kept = new double[draws.size()];
    while (vectors.size() < most && omitted(kept) > tolerance) {
      vectors.add(eigen.getEigenvector(vectors.size()).toArray());
      add(kept, vectors.get(vectors.size() - 1), kinds, draws);
    }
    return new Basis(vectors.toArray(double[][]::new));
  }

  /**
   * About how many functions {@link #choose} would take, in a small part of its time: the steps of
   * a pivoted Cholesky factorisation that leave out as little.
   */
  static int foresee(int[][] kinds, List<double[]> draws, double tolerance) {
    double[] mean = correlations(kinds, draws);
    double[] left = new double[kinds.length];
    Arrays.fill(left, mean[kinds[0][0]]);
    double least = Math.max(JITTER, tolerance) * Arrays.stream(left).sum();
    List<double[]> columns = new ArrayList<>();
    while (columns.size() < left.length && Arrays.stream(left).sum() > least) {
      int pivot = Doubles.indexOf(left, Doubles.max(left));
      double[] column = Arrays.stream(kinds[pivot]).mapToDouble(kind -> mean[kind]).toArray();
      for (double[] earlier : columns) {
        for (int i = 0; i < column.length; i++) {
          column[i] -= earlier[pivot] * earlier[i];
        }
      }
      MathArrays.scaleInPlace(1 / Math.sqrt(left[pivot]), column);
      Arrays.setAll(left, i -> left[i] - column[i] * column[i]);
      columns.add(column);
    }
    return columns.size();
  }

  /** Whether the correlation differs between the draws. */
  static boolean varies(int[][] kinds, List<double[]> draws) {
    double[] first = correlations(kinds, draws.subList(0, 1));
    return draws.stream()
        .anyMatch(
            draw -> MathArrays.distanceInf(correlations(kinds, List.of(draw)), first) > JITTER);
  }

  /** Each kind's correlation, summed over the draws. */
  private static double[] correlations(int[][] kinds, List<double[]> draws) {
    double[] sums = new double[draws.get(0).length];
    draws.forEach(draw -> Arrays.setAll(sums, i -> sums[i] + draw[i] / draw[kinds[0][0]]));
    return sums;
  }

  /** The share of the variance that it leaves out, at most, under most of some draws. */
  double omitted(int[][] kinds, List<double[]> draws) {
    double[] kept = new double[draws.size()];
    Stream.of(vectors).forEach(vector -> add(kept, vector, kinds, draws));
    return omitted(kept);
  }

  private static double omitted(double[] kept) {
    return Arrays.stream(kept)
        .map(share -> Math.max(JITTER, 1 - share))
        .sorted()
        .toArray()[(int) Math.ceil(COVERED * kept.length) - 1];
  }

  /** Adds a function's share of the variance under each draw. */
  private static void add(double[] kept, double[] vector, int[][] kinds, List<double[]> draws) {
    double[] weights = weights(kinds, draws.get(0).length, vector, vector);
    Arrays.setAll(
        kept,
        i ->
            kept[i]
                + MathArrays.linearCombination(weights, draws.get(i))
                    / (kinds.length * draws.get(i)[kinds[0][0]]));
  }

  /** What multiplies each covariance in {@code oneᵀ K other}. */
  private static double[] weights(int[][] kinds, int count, double[] one, double[] other) {
    double[] weights = new double[count];
    for (int a = 0; a < one.length; a++) {
      for (int b = 0; b < other.length; b++) {
        weights[kinds[a][b]] += one[a] * other[b];
      }
    }
    return weights;
  }

  /** The covariance of the functions' weights. Only its lower triangle is filled. */
  Matrix project(int[][] kinds, List<Real> covariances) {
    Real jitter = covariances.get(kinds[0][0]).times(JITTER * kinds.length);
    return Matrix.of(
        vectors.length,
        vectors.length,
        (i, j) -> {
          if (j > i) {
            return Real.ZERO;
          }
          // Symmetry makes many weights zero but for rounding.
          double[] weights = weights(kinds, covariances.size(), vectors[i], vectors[j]);
          return IntStream.range(0, weights.length)
              .filter(kind -> Math.abs(weights[kind]) > JITTER / weights.length)
              .mapToObj(kind -> covariances.get(kind).times(weights[kind]))
              .reduce(i == j ? jitter : Real.ZERO, Real::plus);
        });
  }

  /** The field at a position, from the functions' weights. */
  Real at(int position, List<Real> weights) {
    return Matrix.dot(
        Stream.of(vectors).map(vector -> Real.of(vector[position])).toList(), weights);
  }

  /** A saved fit keeps these, since its joint states mean nothing under another basis. */
  byte[] toBytes() {
    ByteBuffer bytes =
        ByteBuffer.allocate(vectors.length * vectors[0].length * Double.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    Stream.of(vectors).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
    return bytes.array();
  }

  static Basis read(byte[] bytes, int positions) {
    DoubleBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    double[][] vectors = new double[values.remaining() / positions][positions];
    Stream.of(vectors).forEach(values::get);
    return new Basis(vectors);
  }
}
