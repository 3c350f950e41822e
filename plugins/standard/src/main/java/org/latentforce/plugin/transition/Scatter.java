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

  /**
   * A root, with a column for each component that noise can reach. It is the lower-triangular L
   * with {@code L Lᵀ = Q + E}, for the covariance Q and the nugget E.
   *
   * @param conserving asks instead for {@code Q L⁻ᵀ = L − E L⁻ᵀ}. That is not triangular, but moves
   *     a total that Q leaves still by rounding alone, which is 1e-8 of the noise
   */
  Matrix root(boolean conserving) {
    List<Integer> noisy =
        IntStream.range(0, gross.size()).filter(i -> !gross.get(i).isZero()).boxed().toList();
    int m = noisy.size();
    Matrix nugget =
        Matrix.of(
            m,
            m,
            (i, j) ->
                i == j ? gross.get(noisy.get(i)).times(NUGGET).plus(SquareRoot.FLOOR) : Real.ZERO);
    Matrix lower =
        Matrix.of(m, m, (i, j) -> covariance.get(noisy.get(i), noisy.get(j)))
            .plus(nugget)
            .cholesky();
    Matrix root =
        conserving
            ? lower.plus(Elimination.solve(lower, nugget).transpose().times(Real.of(-1)))
            : lower;
    return Matrix.of(
        gross.size(), m, (i, j) -> noisy.contains(i) ? root.get(noisy.indexOf(i), j) : Real.ZERO);
  }
}
