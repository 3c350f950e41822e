package org.latentforce.internal.model.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A number for some of a table's rows, and NaN for the others. It takes room for those rows alone,
 * as each observation of a long table has few of them. It is immutable.
 */
final class Numbers {
  private final BitSet filled = new BitSet();
  private final int[] rows;
  private final double[] values;

  /** Reads the cells of some rows, in order. */
  Numbers(BitSet wanted, IntToDoubleFunction cell) {
    rows = wanted.stream().toArray();
    values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = cell.applyAsDouble(rows[i]);
      filled.set(rows[i], !Double.isNaN(values[i]));
    }
  }

  boolean has(int row) {
    return filled.get(row);
  }

  boolean isEmpty() {
    return filled.isEmpty();
  }

  double at(int row) {
    if (!has(row)) {
      return Double.NaN;
    }
    return values[row < rows.length && rows[row] == row ? row : Arrays.binarySearch(rows, row)];
  }

  /** The rows that have a number. Each caller gets a copy. */
  BitSet filled() {
    return (BitSet) filled.clone();
  }

  /** Their numbers, in the table's order. */
  DoubleStream stream() {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value));
  }
}
