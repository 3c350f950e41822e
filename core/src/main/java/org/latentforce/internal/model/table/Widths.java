package org.latentforce.internal.model.table;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;

/**
 * Holds each row of delimited text against its header, so that no cell slips into another column.
 */
final class Widths {
  private final String rowPrefix;
  private final Line header;
  private final int width;
  private final char delimiter;

  /**
   * By their number of cells, the first row that fills the header's last column, and any that
   * leaves it empty.
   */
  private final NavigableMap<Integer, Line> filling = new TreeMap<>();

  private final NavigableSet<Integer> leaving = new TreeSet<>();

  /**
   * The first row that has several cells but fewer than the header, and how many such there are.
   */
  private @Nullable Line firstShort;

  private int shortRows;
  private boolean endsEmpty;

  Widths(String rowPrefix, Line header, char delimiter) {
    this.rowPrefix = rowPrefix;
    this.header = header;
    this.delimiter = delimiter;
    width = header.cells().size();
  }

  /** Refuses a row that does not fit, and returns whether a cell of it holds what may be rows. */
  boolean check(Line line) {
    List<String> cells = line.cells();
    boolean swallows = false;
    for (String cell : cells) {
      swallows |= cell.indexOf('\n') >= 0 && holdsRows(line, cell);
    }
    if (line.fillsBeyond(width) || (delimiter == ' ' && cells.size() != width)) {
      throw misfit(line);
    }
    endsEmpty |= line.length() < cells.size();
    if (cells.size() > 1 && cells.size() < header.length() && !line.isWordy()) {
      firstShort = firstShort == null ? line : firstShort;
      shortRows++;
    }
    if (cells.size() >= width && !cells.get(width - 1).isEmpty()) {
      filling.putIfAbsent(cells.size(), line);
    } else {
      leaving.add(Math.max(width, cells.size()));
    }
    return swallows;
  }

  /**
   * Empty cells beyond the header's are harmless, unless shorter rows end in an empty cell too: a
   * stray delimiter has then pushed that one out.
   *
   * @return a short row, unless the file's habit is to leave out empty cells at the end
   */
  Optional<Line> finish() {
    Map.Entry<Integer, Line> pushed =
        leaving.isEmpty() ? null : filling.higherEntry(leaving.first());
    if (pushed != null) {
      throw misfit(pushed.getValue());
    }
    return Optional.ofNullable(firstShort).filter(any -> shortRows == 1 || endsEmpty);
  }

  /** A cell of several lines may have swallowed rows, between two stray quotes. */
  private boolean holdsRows(Line line, String cell) {
    List<String> rowLike =
        cell.lines()
            .skip(1)
            .filter(
                inner ->
                    !inner.isEmpty()
                        && inner.chars().filter(c -> c == delimiter).count() == width - 1)
            .toList();
    if (rowLike.stream().anyMatch(inner -> Character.isDigit(inner.charAt(0)))) {
      throw new InputException(
          rowPrefix
              + line.number()
              + ": a quote (\") opens in this row and is not closed. Close or remove it.");
    }
    return !rowLike.isEmpty();
  }

  private InputException misfit(Line line) {
    return new InputException(
        "%s%s: this row has %s cells, but the header on line %s has %s. %s"
            .formatted(
                rowPrefix,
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
