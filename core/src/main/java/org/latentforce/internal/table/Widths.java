package org.latentforce.internal.table;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.latentforce.error.InputException;

/**
 * Holds each row of delimited text against its header, so that no cell slips into another column.
 */
final class Widths {
  private final String source;
  private final Line header;
  private final int width;
  private final char delimiter;
  private final Body body;

  /**
   * By their number of cells, the first row that fills the header's last column, and any that
   * leaves it empty.
   */
  private final NavigableMap<Integer, Line> filling = new TreeMap<>();

  private final NavigableSet<Integer> leaving = new TreeSet<>();
  private final Set<Integer> counts = new HashSet<>();

  Widths(String source, Line header, char delimiter, Body body) {
    this.source = source;
    this.header = header;
    this.delimiter = delimiter;
    this.body = body;
    width = header.cells().size();
  }

  void check(Line line) {
    List<String> cells = line.cells();
    for (String cell : cells) {
      if (cell.indexOf('\n') >= 0) {
        checkLongCell(line, cell);
      }
    }
    if (line.fillsBeyond(width) || (delimiter == ' ' && cells.size() != width)) {
      throw misfit(line);
    }
    counts.add(cells.size());
    if (cells.size() >= width && !cells.get(width - 1).isEmpty()) {
      filling.putIfAbsent(cells.size(), line);
    } else {
      leaving.add(Math.max(width, cells.size()));
    }
  }

  /**
   * Empty cells beyond the header's are harmless, unless shorter rows end in an empty cell too: a
   * stray delimiter has then pushed that one out.
   *
   * @return whether all rows had as many cells
   */
  boolean finish() {
    Map.Entry<Integer, Line> pushed =
        leaving.isEmpty() ? null : filling.higherEntry(leaving.first());
    if (pushed != null) {
      throw misfit(pushed.getValue());
    }
    return counts.size() <= 1;
  }

  static InputException openQuote(String source, int line) {
    return new InputException(
        source
            + ":"
            + line
            + ": a quote (\") opens in this row and is not closed. Close or remove it.");
  }

  /** A cell of several lines may have swallowed rows, between two stray quotes. */
  private void checkLongCell(Line line, String cell) {
    List<String> rowLike =
        cell.lines()
            .skip(1)
            .filter(
                inner ->
                    !inner.isEmpty()
                        && inner.chars().filter(c -> c == delimiter).count() == width - 1)
            .toList();
    if (rowLike.stream().anyMatch(inner -> Character.isDigit(inner.charAt(0)))) {
      throw openQuote(source, line.number());
    }
    if (!rowLike.isEmpty()) {
      body.warn(
          "long",
          line.number(),
          "a quoted cell holds %s that would fit the header. If those are rows, remove the quotes (\")."
              .formatted(TextTable.count(rowLike.size(), "further line")));
    }
  }

  private InputException misfit(Line line) {
    return new InputException(
        "%s:%s: this row has %s cells, but the header on line %s has %s. %s"
            .formatted(
                source,
                line.number(),
                line.cells().size(),
                header.number(),
                width,
                delimiter == ' '
                    ? "Write NA for a missing value, and quote text that has spaces."
                    : "Name every column, and quote any cell that holds a "
                        + (delimiter == ',' ? "comma, such as a decimal comma." : "delimiter.")));
  }
}
