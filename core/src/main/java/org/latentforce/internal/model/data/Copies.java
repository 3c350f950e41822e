package org.latentforce.internal.model.data;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds a column that repeats another, some rows later or earlier. */
final class Copies {
  /** A year of daily rows, which is the longest usual season. */
  private static final int LONGEST_LAG = 366;

  /** Columns that change together fewer times than this may well do so by chance. */
  private static final int FEWEST_CHANGES = 8;

  /** A response of yes or no may follow its stimulus without fail, and be no copy of it. */
  private static final int FEWEST_VALUES = 3;

  private Copies() {}

  /**
   * By how many rows a column follows another, if it repeats over half of that one's values and
   * differs from none.
   *
   * @param series the rows of each, in order
   */
  static OptionalInt lag(Numbers copy, Numbers original, List<int[]> series) {
    long values =
        series.stream().flatMapToInt(IntStream::of).filter(row -> original.has(row)).count();
    return IntStream.rangeClosed(0, LONGEST_LAG)
        .flatMap(lag -> IntStream.of(lag, -lag))
        .filter(lag -> repeats(copy, original, series, lag, values / 2))
        .findFirst();
  }

  private static boolean repeats(
      Numbers copy, Numbers original, List<int[]> series, int lag, long fewestPairs) {
    Set<Double> distinct = new HashSet<>();
    int pairs = 0;
    int changes = 0;
    double last = Double.NaN;
    for (int[] rows : series) {
      for (int at = Math.max(0, lag); at < rows.length + Math.min(0, lag); at++) {
        double value = copy.at(rows[at]);
        if (!Double.isNaN(value) && original.has(rows[at - lag])) {
          if (value != original.at(rows[at - lag])) {
            return false;
          }
          pairs++;
          changes += value == last ? 0 : 1;
          last = value;
          distinct.add(value);
        }
      }
    }
    return pairs >= fewestPairs
        && changes >= FEWEST_CHANGES
        && (lag > 0 || distinct.size() >= FEWEST_VALUES);
  }
}
