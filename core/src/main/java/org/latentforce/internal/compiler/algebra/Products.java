package org.latentforce.internal.compiler.algebra;

import static org.latentforce.internal.compiler.algebra.Schedule.ALONE;
import static org.latentforce.internal.compiler.algebra.Schedule.HEAD;

import java.util.Arrays;

/** The innermost loops, in scalar code. Threads may share it. */
class Products {
  /** Products write whole runs of this many columns, so rows are padded to it. */
  static final int RUN = 16;

  /** The rows of a tile. With four vectors each they fit the registers of any processor. */
  static final int TILE = 2;

  /** The most that a vector has. They are added up only at the end. */
  static final int PARTS = 4;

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
   * Sets rows of a panel, which is one run wide, to weighted sums of others.
   *
   * @param code as {@link Schedule} writes it
   */
  void combine(int[] code, double[] weights, double[] panel) {
    for (int k = 0; k < code.length; k = code[k + 2]) {
      int sums = code[k + 1] == ALONE ? 1 : 2;
      for (int i = 0; i < sums; i++) {
        Arrays.fill(panel, code[k + i], code[k + i] + RUN, 0);
        for (int term = k + HEAD; term < code[k + 2]; term += 1 + sums) {
          addScaled(weights[code[term + 1 + i]], panel, code[term], panel, code[k + i], RUN);
        }
      }
    }
  }

  /**
   * Adds to the adjoints of the weights in such sums, which must have no twins. Each adjoint has
   * {@link #PARTS} parts.
   *
   * @param ofSums a panel of the sums' adjoints
   */
  void correlate(int[] code, double[] panel, double[] ofSums, double[] ofWeights) {
    for (int k = 0; k < code.length; k = code[k + 2]) {
      for (int term = k + HEAD; term < code[k + 2]; term += 2) {
        ofWeights[code[term + 1] * PARTS] += dot(panel, code[term], ofSums, code[k], RUN);
      }
    }
  }
}
