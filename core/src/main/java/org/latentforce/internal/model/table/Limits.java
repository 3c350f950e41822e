package org.latentforce.internal.model.table;

import java.util.Locale;
import org.latentforce.error.InputException;

/** The largest table that is accepted. A small heap lowers the limits, so it is never exhausted. */
public final class Limits {
  /** While it is read, a file is in memory as bytes, as text and as columns that are growing. */
  private static final int COPIES = 10;

  /** The memory that a cell takes besides its text, while its column grows. */
  private static final int CELL_BYTES = 24;

  /** The memory that an entry of a matrix takes, with its name and its formula. */
  private static final int ENTRY_BYTES = 2000;

  private static final int MOST_BYTES = 500_000_000;
  private static final int MOST_CELLS = 100_000_000;
  private static final int MOST_ENTRIES = 1_000_000;
  private static final int ROWS = 5_000_000;
  private static final int COLUMNS = 16_384;

  static final int BYTES = within(MOST_BYTES, COPIES);
  private static final int CELLS = within(MOST_CELLS, CELL_BYTES);
  private static final int ENTRIES = within(MOST_ENTRIES, ENTRY_BYTES);

  private Limits() {}

  static void check(String source, int rows, int columns) {
    check(source, "table", rows, ROWS, ROWS, "rows");
    check(source, "table", columns, COLUMNS, COLUMNS, "columns");
    check(source, "table", (long) rows * columns, CELLS, MOST_CELLS, "cells");
  }

  /** Judges a file by its bytes or its characters. */
  public static void checkSize(String source, long count, String things) {
    check(source, "file", count, BYTES, MOST_BYTES, things);
  }

  static void checkEntries(String source, long count) {
    check(source, "matrix", count, ENTRIES, MOST_ENTRIES, "entries");
  }

  private static void check(
      String source, String what, long count, int limit, int most, String things) {
    if (count > limit) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: the %s is over the limit of %,d %s. Make it smaller%s.",
              source,
              what,
              limit,
              things,
              limit < most ? ", or give Java more memory with -Xmx" : ""));
    }
  }

  /** As many things of some size as the heap holds, in round thousands, up to a most. */
  private static int within(int most, int bytes) {
    return (int) Math.min(most, Runtime.getRuntime().maxMemory() / bytes / 1000 * 1000);
  }
}
