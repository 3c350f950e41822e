package org.latentforce.internal.compiler.algebra;

import static org.latentforce.internal.compiler.algebra.Dense.FASTEST;
import static org.latentforce.internal.compiler.algebra.Products.RUN;
import static org.latentforce.internal.compiler.algebra.Products.TILE;

/**
 * The factor L of a matrix L Lᵀ whose pivots are known to be at least 1.
 *
 * @param upper Lᵀ. Entries below its diagonal mean nothing
 */
public record Cholesky(Dense upper) {
  /** Factors a matrix in its own memory, from its upper triangle. */
  public static Cholesky of(Dense matrix) {
    int size = matrix.rows();
    for (int first = 0; first < size; first += TILE) {
      int end = Math.min(size, first + TILE);
      Dense rest = matrix.columns(first / RUN * RUN, size);
      subtractEarlier(matrix, rest, 0, first, end);
      for (int i = first; i < end; i++) {
        subtractEarlier(matrix, rest, first, i, i + 1);
        // Rounding may have spoilt it.
        double root = Math.sqrt(Math.max(1, matrix.get(i, i)));
        rest.scaleRow(i, 1 / root);
        matrix.set(i, i, root);
      }
    }
    return new Cholesky(matrix);
  }

  /** Takes from some rows of a target what L makes of its rows from an earlier one up to them. */
  private static void subtractEarlier(Dense upper, Dense target, int earlier, int from, int to) {
    if (earlier + 1 == from && from + 1 == to) {
      target.addRow(from, -upper.get(earlier, from), target, earlier);
    } else if (earlier < from) {
      target
          .rows(from, to)
          .addTransposedProduct(
              -1, upper.rows(earlier, from).columns(from, to), target.rows(earlier, from));
    }
  }

  /** The same for Lᵀ, and the rows after them up to a later one. */
  private void subtractLater(Dense target, int from, int to, int later) {
    if (to < later) {
      target
          .rows(from, to)
          .addProduct(-1, upper.rows(from, to).columns(to, later), target.rows(to, later));
    }
  }

  /** Multiplies a matrix by (L + shift · I)⁻¹. */
  public Dense solve(double shift, Dense target) {
    for (int first = 0; first < upper.rows(); first += TILE) {
      int end = Math.min(upper.rows(), first + TILE);
      subtractEarlier(upper, target, 0, first, end);
      for (int i = first; i < end; i++) {
        subtractEarlier(upper, target, first, i, i + 1);
        target.scaleRow(i, 1 / (upper.get(i, i) + shift));
      }
    }
    return target;
  }

  /** Multiplies a matrix by L⁻ᵀ. */
  public Dense solveTransposed(Dense target) {
    for (int end = upper.rows(); end > 0; end -= TILE) {
      int first = Math.max(0, end - TILE);
      subtractLater(target, first, end, upper.rows());
      for (int i = end - 1; i >= first; i--) {
        subtractLater(target, i, i + 1, end);
        target.scaleRow(i, 1 / upper.get(i, i));
      }
    }
    return target;
  }

  /** (L + shift · I)⁻¹ x */
  public double[] solve(double shift, double[] vector) {
    double[] x = vector.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] /= upper.get(i, i) + shift;
      FASTEST.addScaled(-x[i], upper.values(), upper.start(i) + i + 1, x, i + 1, x.length - i - 1);
    }
    return x;
  }

  /** (L + shift · I)⁻ᵀ x */
  public double[] solveTransposed(double shift, double[] vector) {
    double[] x = vector.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] -= FASTEST.dot(upper.values(), upper.start(i) + i + 1, x, i + 1, x.length - i - 1);
      x[i] /= upper.get(i, i) + shift;
    }
    return x;
  }

  /** Lᵀ x */
  public double[] transposeTimes(double[] vector) {
    double[] x = new double[vector.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = FASTEST.dot(upper.values(), upper.start(i) + i, vector, i, x.length - i);
    }
    return x;
  }

  /** log det L */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < upper.rows(); i++) {
      sum += Math.log(upper.get(i, i));
    }
    return sum;
  }
}
