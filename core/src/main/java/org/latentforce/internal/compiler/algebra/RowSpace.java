package org.latentforce.internal.compiler.algebra;

/**
 * Finds the few directions that a matrix's rows span. Each row counts alike whatever its length, so
 * the result does not depend on their units. One thread uses it.
 */
public final class RowSpace {
  /**
   * Of a row's squared length. On fields of 40 to 225 cells, what is left out then changes a log
   * weight by under a millionth. Much less would keep directions that only rounding has made.
   */
  private static final double NEGLIGIBLE = 1e-9;

  private final Dense.Room scaled = new Dense.Room();
  private final Dense.Room gram = new Dense.Room();
  private final Dense.Room pivoted = new Dense.Room();
  private final Dense.Room reversed = new Dense.Room();
  private final Dense.Room result = new Dense.Room();

  /**
   * Orthonormal columns Z such that the matrix times Z Zᵀ is the matrix. The next call reuses it.
   */
  public Dense of(Dense matrix) {
    Dense weighted = scaled.zeros(matrix.rows(), matrix.columns());
    for (int i = 0; i < matrix.rows(); i++) {
      double squares = matrix.squaredLength(i);
      weighted.addRow(i, squares > Double.MIN_NORMAL ? 1 / squares : 0, matrix, i);
    }
    Dense spanning = pivotRows(gram.upperOfTransposedProduct(weighted, matrix));
    Dense columns = scaled.transposeOf(spanning);
    return result.transposeOf(
        Cholesky.of(gram.upperOfTransposedProduct(columns, columns)).solve(0, spanning));
  }

  /**
   * The rows of a pivoted Cholesky factor, last first, each scaled to 1 at its pivot. No entry is
   * larger, and the rows before it are 0 there, so they are far from dependent.
   */
  private Dense pivotRows(Dense upper) {
    int size = upper.rows();
    Dense factor = pivoted.zeros(size, size);
    double[] left = new double[size];
    double[] roots = new double[size];
    for (int j = 0; j < size; j++) {
      left[j] = upper.get(j, j);
    }
    int rank = 0;
    for (; rank < size; rank++) {
      int pivot = 0;
      for (int j = 1; j < size; j++) {
        pivot = left[j] > left[pivot] ? j : pivot;
      }
      if (!(left[pivot] > NEGLIGIBLE)) {
        break;
      }
      for (int j = 0; j < size; j++) {
        factor.set(rank, j, upper.get(Math.min(j, pivot), Math.max(j, pivot)));
      }
      Dense earlier = factor.rows(0, rank);
      factor.rows(rank, rank + 1).addTransposedProduct(-1, earlier.columns(pivot, size), earlier);
      roots[rank] = Math.sqrt(left[pivot]);
      factor.scaleRow(rank, 1 / roots[rank]);
      factor.set(rank, pivot, roots[rank]);
      for (int j = 0; j < size; j++) {
        // A column that is used up holds only rounding.
        double entry = left[j] > 0 ? factor.get(rank, j) : 0;
        factor.set(rank, j, entry);
        left[j] -= entry * entry;
      }
      left[pivot] = 0;
    }
    Dense rows = reversed.zeros(rank, size);
    for (int i = 0; i < rank; i++) {
      rows.addRow(rank - 1 - i, 1 / roots[i], factor, i);
    }
    return rows;
  }
}
