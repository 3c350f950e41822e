package org.latentforce.internal.engine.statistics;

import java.util.Arrays;

/** Sorts indices by their values: a stable radix sort, as the JDK has none without boxing. */
final class Ordering {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private final long[] keys;
  private final int[] starts = new int[DIGIT_MASK + 2];
  private int[] order;
  private int[] spare;

  Ordering(int size) {
    keys = new long[size];
    order = new int[size];
    spare = new int[size];
  }

  /** Returns the indices from least value to greatest, in an array that the next call reuses. */
  int[] ascending(double[] values) {
    for (int i = 0; i < keys.length; i++) {
      // Doubles order as unsigned integers once the sign, and all of a negative, are flipped.
      long bits = Double.doubleToRawLongBits(values[i]);
      keys[i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
      order[i] = i;
    }
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      findStarts(shift);
      scatter(shift);
    }
    return order;
  }

  private void findStarts(int shift) {
    Arrays.fill(starts, 0);
    for (long key : keys) {
      starts[((int) (key >>> shift) & DIGIT_MASK) + 1]++;
    }
    int total = 0;
    for (int digit = 0; digit < starts.length; digit++) {
      total += starts[digit];
      starts[digit] = total;
    }
  }

  private void scatter(int shift) {
    int[] sorted = spare;
    for (int index : order) {
      sorted[starts[(int) (keys[index] >>> shift) & DIGIT_MASK]++] = index;
    }
    spare = order;
    order = sorted;
  }
}
