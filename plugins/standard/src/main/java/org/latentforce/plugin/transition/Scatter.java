package org.latentforce.plugin.transition;

import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * The covariance that noise has added to a linear system.
 *
 * @param gross what each variance would be if none of its terms cancelled, which is the scale of
 *     its rounding error
 */
record Scatter(Matrix covariance, List<Real> gross) {
  /**
   * This share of each gross variance is added to it. That is far more than rounding can take away,
   * so every pivot of the root is positive and smooth in the parameters, in any units. The noise
   * that it adds is a millionth of the step's own.
   */
  private static final double NUGGET = 1e-12;

  /** Takes the lower triangle, so that the upper one is never computed. */
  static Scatter of(Matrix lower) {
    int n = lower.rows();
    return new Scatter(
        Matrix.of(n, n, (i, j) -> lower.get(Math.max(i, j), Math.min(i, j))),
        Vectors.of(n, i -> lower.get(i, i)));
  }

  static Scatter none(int size) {
    return of(Matrix.of(size, size, (i, j) -> Real.ZERO));
  }

  /** That of a linear map of the system, with some independent noise added. */
  Scatter then(Matrix map, Scatter added) {
    int n = map.rows();
    Matrix half = map.times(covariance);
    Matrix lower =
        Matrix.of(
            n,
            n,
            (i, j) ->
                j > i
                    ? Real.ZERO
                    : Matrix.dot(half.row(i), map.row(j)).plus(added.covariance.get(i, j)));
    Matrix squares = Matrix.of(n, n, (i, j) -> map.get(i, j).square());
    return new Scatter(of(lower).covariance, Vectors.plus(squares.times(gross), added.gross));
  }

  /** A lower-triangular root, with a column for each component that noise can reach. */
  Matrix root() {
    int n = gross.size();
    int[] noisy = IntStream.range(0, n).filter(i -> !gross.get(i).isZero()).toArray();
    List<Real> extra = Vectors.of(n, i -> gross.get(i).times(NUGGET).plus(SquareRoot.FLOOR));
    Matrix root =
        Matrix.of(
                n,
                n,
                (i, j) ->
                    i == j && !gross.get(i).isZero()
                        ? covariance.get(i, i).plus(extra.get(i))
                        : covariance.get(i, j))
            .cholesky();
    return Matrix.of(n, noisy.length, (i, j) -> root.get(i, noisy[j]));
  }
}
