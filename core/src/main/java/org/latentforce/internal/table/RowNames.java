package org.latentforce.internal.table;

import java.util.List;
import java.util.stream.IntStream;

/** Recognises R's {@code write.table}, whose header leaves out the column of the rows' names. */
final class RowNames {
  private RowNames() {}

  /**
   * A delimiter at the end of each row, a decimal comma or a space in a timestamp would also give
   * each row one more cell. So the first cells must differ, and be written as R writes names.
   */
  static boolean leadRows(Line header, List<Line> head, String text, char delimiter) {
    int width = header.cells().size();
    List<Line> rows =
        head.stream().filter(line -> line.number() > header.number() && !line.isComment()).toList();
    if (rows.isEmpty()
        || rows.stream().anyMatch(line -> line.cells().size() != width + 1)
        || rows.stream().map(line -> line.cells().get(0)).distinct().count() < rows.size()) {
      return false;
    }
    String first = text.lines().skip(rows.get(0).number() - 1L).findFirst().orElse("");
    boolean filled = rows.stream().anyMatch(line -> line.fillsBeyond(width));
    boolean numbered = rows.stream().allMatch(line -> line.cells().get(0).matches("[1-9]\\d*"));
    if (!first.startsWith("\"")) {
      return filled
          && delimiter != ','
          && IntStream.range(0, rows.size())
              .allMatch(i -> rows.get(i).cells().get(0).equals(Integer.toString(i + 1)));
    }
    // R quotes no number but a name, and a program that quotes them all is another.
    boolean quotesAll = first.chars().filter(c -> c == '"').count() >= 2L * rows.get(0).filled();
    return !quotesAll && (numbered || (filled && delimiter != ','));
  }
}
