package org.latentforce.internal.engine.statistics;

import java.util.Arrays;

/** Sample quantiles by selection, which orders only as much as the wanted ranks need. */
final class Quantiles {
  private static final int SHORT_RANGE = 12;

  private Quantiles() {}

  /**
   * Returns the quantiles of R's type 7, at ascending probabilities. The values, of which none may
   * be NaN, are reordered.
   */
  static double[] select(double[] values, double... probabilities) {
    int last = values.length - 1;
    int[] ranks = new int[2 * probabilities.length];
    for (int i = 0; i < probabilities.length; i++) {
      ranks[2 * i] = (int) (last * probabilities[i]);
      ranks[2 * i + 1] = Math.min(last, ranks[2 * i] + 1);
    }
    place(values, 0, values.length, ranks, 2 * (32 - Integer.numberOfLeadingZeros(last)));
    double[] quantiles = new double[probabilities.length];
    for (int i = 0; i < quantiles.length; i++) {
      double low = values[ranks[2 * i]];
      double high = values[ranks[2 * i + 1]];
      double share = last * probabilities[i] - ranks[2 * i];
      quantiles[i] = share == 0 || low == high ? low : (1 - share) * low + share * high;
    }
    return quantiles;
  }

  /** Quickselect for several ranks. It sorts instead once poor pivots have used up its depth. */
  private static void place(double[] values, int from, int to, int[] ranks, int depth) {
    if (!holdsAny(from, to, ranks)) {
      return;
    }
    double a = values[from];
    double b = values[(from + to) >>> 1];
    double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[to - 1]));
    if (to - from <= SHORT_RANGE || depth == 0 || Math.abs(pivot) >= Double.MAX_VALUE) {
      Arrays.sort(values, from, to);
      return;
    }
    int split = partition(values, from, to, pivot);
    if (split == from) {
      // The pivot is the least value. Its copies are in place once they are at the front.
      split = partition(values, from, to, Math.nextUp(pivot));
    } else {
      place(values, from, split, ranks, depth - 1);
    }
    place(values, split, to, ranks, depth - 1);
  }

  private static boolean holdsAny(int from, int to, int[] ranks) {
    for (int rank : ranks) {
      if (rank >= from && rank < to) {
        return true;
      }
    }
    return false;
  }

  /** Moves the values below the pivot to the front, and returns where they end. */
  private static int partition(double[] values, int from, int to, double pivot) {
    int split = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[split];
      values[split] = value;
      // The sign bit stands in for a branch that would be mispredicted half of the time.
      split += (int) (Double.doubleToRawLongBits(value - pivot) >>> 63);
    }
    return split;
  }
}
