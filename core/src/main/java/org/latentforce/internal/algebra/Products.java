package org.latentforce.internal.algebra;

import java.util.Arrays;
import org.latentforce.internal.compile.Backend;

/** The innermost loops, in scalar code. Threads may share it. */
class Products {
  /** Products write whole runs of this many columns, so rows are padded to it. */
  static final int RUN = 16;

  /** A sparse map takes this many columns at a time, which keeps its rows in the cache. */
  static final int PANEL = 2 * RUN;

  /** The rows of a tile. With two vectors each they keep both multipliers of a core busy. */
  static final int TILE = 4;

  /** The widest vector, whose parts are summed only at the end. */
  static final int PARTS = 8;

  static final Products FASTEST =
      Backend.fastest(Backend.BLOCK) == Backend.VECTOR ? VectorProducts.create() : new Products();

  /**
   * Adds {@code sign · left · right} to {@link #TILE} rows of a target.
   *
   * @param at the place in {@code left} of the first row's first factor
   * @param down from a row's factor to the next row's
   * @param along from a row's factor to its next, of which it has one for each row of {@code right}
   */
  void tile(
      double sign, double[] left, int at, int down, int along, Dense right, Dense target, int row) {
    for (int i = 0; i < TILE; i++) {
      row(sign, left, at + i * down, along, right, target, row + i);
    }
  }

  /** The same for one row. */
  void row(double sign, double[] left, int at, int along, Dense right, Dense target, int row) {
    for (int k = 0; k < right.rows(); k++) {
      addScaled(
          sign * left[at + k * along],
          right.values(),
          right.start(k),
          target.values(),
          target.start(row),
          target.columns());
    }
  }

  void addScaled(double factor, double[] source, int from, double[] target, int to, int length) {
    for (int i = 0; i < length; i++) {
      target[to + i] += factor * source[from + i];
    }
  }

  double dot(double[] one, int from, double[] other, int otherFrom, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += one[from + i] * other[otherFrom + i];
    }
    return sum;
  }

  /**
   * Sets rows of a panel to weighted sums of others.
   *
   * @param code for each sum, its row's place and the end of its terms; then for each term, its
   *     row's place and the index of its weight
   * @param width how many columns matter
   */
  void combine(int[] code, double[] weights, double[] panel, int width) {
    int k = 0;
    while (k < code.length) {
      int target = code[k];
      int end = code[k + 1];
      Arrays.fill(panel, target, target + width, 0);
      for (k += 2; k < end; k += 2) {
        addScaled(weights[code[k + 1]], panel, code[k], panel, target, width);
      }
    }
  }

  /**
   * Adds products of two panels' rows to some sums, each of which has {@link #PARTS} parts.
   *
   * @param code for each product, the places of its two rows and the index of its sum
   */
  void correlate(int[] code, double[] one, double[] other, double[] sums, int width) {
    for (int k = 0; k < code.length; k += 3) {
      sums[code[k + 2] * PARTS] += dot(one, code[k], other, code[k + 1], width);
    }
  }
}
