package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * Solves a sparse linear system by Gaussian elimination on its formulas. Pivots come from the
 * diagonal, as no values are known yet, in Markowitz's order, which creates the fewest new entries.
 */
final class Elimination {
  private Elimination() {}

  static List<Real> solve(Matrix matrix, List<Real> right) {
    return solve(matrix, Matrix.of(right.size(), 1, (i, j) -> right.get(i))).transpose().row(0);
  }

  static Matrix solve(Matrix matrix, Matrix right) {
    int n = right.rows();
    int width = n + right.columns();
    // Each row ends in its right-hand sides.
    Real[][] rows = new Real[n][];
    List<Integer> remaining = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      rows[i] = Stream.concat(matrix.row(i).stream(), right.row(i).stream()).toArray(Real[]::new);
      remaining.add(i);
    }
    // The entries off the diagonal that are left, in each row and each column.
    int[] inRow = new int[n];
    int[] inColumn = new int[n];
    for (int i = 0; i < n; i++) {
      count(rows[i], i, 1, inRow, inColumn);
    }
    int[] order = new int[n];
    for (int k = 0; k < n; k++) {
      Integer pivot =
          Collections.min(remaining, Comparator.comparingInt(p -> inRow[p] * inColumn[p]));
      remaining.remove(pivot);
      order[k] = pivot;
      count(rows[pivot], pivot, -1, inRow, inColumn);
      for (int i : remaining) {
        Real factor = rows[i][pivot].dividedBy(rows[pivot][pivot]);
        if (!factor.isZero()) {
          count(rows[i], i, -1, inRow, inColumn);
          for (int j = 0; j < width; j++) {
            rows[i][j] = j == pivot ? Real.ZERO : rows[i][j].minus(factor.times(rows[pivot][j]));
          }
          count(rows[i], i, 1, inRow, inColumn);
        }
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      Real[] row = rows[order[k]];
      for (int j = n; j < width; j++) {
        for (int later = k + 1; later < n; later++) {
          row[j] = row[j].minus(row[order[later]].times(rows[order[later]][j]));
        }
        row[j] = row[j].dividedBy(row[order[k]]);
      }
    }
    return Matrix.of(n, right.columns(), (i, j) -> rows[i][n + j]);
  }

  /** Adds a row's entries to the counts, or takes them away. */
  private static void count(Real[] row, int index, int sign, int[] inRow, int[] inColumn) {
    for (int j = 0; j < inColumn.length; j++) {
      if (j != index && !row[j].isZero()) {
        inRow[index] += sign;
        inColumn[j] += sign;
      }
    }
  }
}
