package org.latentforce.internal.model.data;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.data.DataSettings.Setting;
import org.latentforce.internal.model.table.AbsentColumns;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/** Finds a model's columns in a table, and reads each of them once. */
final class Columns {
  /** What the time column may be called when {@code data.time} is not given. */
  static final List<String> TIME_NAMES = List.of("time", "t");

  private final Table table;
  private final List<String> names;
  private final Map<Integer, String> claims = new HashMap<>();
  private final Map<Part, Numbers> numbers = new HashMap<>();

  private final BitSet valued = new BitSet();

  private record Part(int column, BitSet rows) {}

  Columns(Table table) {
    this.table = table;
    this.names = table.names();
  }

  /** The time column. */
  int time(DataSettings settings) {
    Optional<Setting> given = settings.get(DataSettings.Key.TIME);
    if (given.isPresent()) {
      return require(given.get().text(), given.get().place());
    }
    for (String name : TIME_NAMES) {
      OptionalInt found = table.find(name);
      if (found.isPresent()) {
        claims.put(found.getAsInt(), names.get(found.getAsInt()));
        return found.getAsInt();
      }
    }
    throw new InputException(
        "%s: no column is called 'time' or 't'. Name the time column with data.time. %s"
            .formatted(table.source(), AbsentColumns.offer(table, "time")));
  }

  /** A column, or −1. Two names that differ in case, such as t and T, never share one. */
  int find(String name) {
    int column = table.indexOf(name);
    if (column < 0) {
      return -1;
    }
    String claim = claims.computeIfAbsent(column, key -> name);
    if (!claim.equals(name)) {
      throw new InputException(
          "%s: the model reads both %s and %s, but only column %s is there. Add the other, or correct the model."
              .formatted(
                  table.source(),
                  Cells.quote(claim),
                  Cells.quote(name),
                  Cells.quote(names.get(column))));
    }
    return column;
  }

  /** Whether anything has asked for a column. */
  boolean isRead(int column) {
    return claims.containsKey(column);
  }

  int require(String name, String place) {
    table.column(name, place);
    return find(name);
  }

  /**
   * A column's numbers in some rows, with NaN for missing cells and for the others. Column −1 is
   * missing throughout.
   */
  Numbers numbers(int column, BitSet rows) {
    return numbers.computeIfAbsent(
        new Part(column, rows), key -> read(column, rows, row -> table.number(row, column)));
  }

  /** The same by another reading of its cells. */
  Numbers read(int column, BitSet rows, IntToDoubleFunction cell) {
    Numbers values = new Numbers(column < 0 ? new BitSet() : rows, cell);
    valued.or(values.filled());
    return values;
  }

  /** Whether a row has a value in any column that has been read as numbers. */
  boolean hasValues(int row) {
    return valued.get(row);
  }
}
