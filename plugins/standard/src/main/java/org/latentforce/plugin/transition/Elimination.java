package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * Solves a sparse linear system by Gaussian elimination on its formulas. Pivots come from the
 * diagonal, as no values are known yet, in Markowitz's order, which creates the fewest new entries.
 */
final class Elimination {
  private Elimination() {}

  static List<Real> solve(Matrix matrix, List<Real> right) {
    int n = right.size();
    // Each row ends in its right-hand side.
    Real[][] rows = new Real[n][n + 1];
    List<Integer> remaining = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      System.arraycopy(matrix.row(i).toArray(Real[]::new), 0, rows[i], 0, n);
      rows[i][n] = right.get(i);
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
          for (int j = 0; j <= n; j++) {
            rows[i][j] = j == pivot ? Real.ZERO : rows[i][j].minus(factor.times(rows[pivot][j]));
          }
          count(rows[i], i, 1, inRow, inColumn);
        }
      }
    }
    Real[] solution = new Real[n];
    for (int k = n - 1; k >= 0; k--) {
      Real[] row = rows[order[k]];
      Real rest = row[n];
      for (int later = k + 1; later < n; later++) {
        rest = rest.minus(row[order[later]].times(solution[order[later]]));
      }
      solution[order[k]] = rest.dividedBy(row[order[k]]);
    }
    return List.of(solution);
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
