package org.latentforce.internal.table;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column's cells, packed into one string, since a string for each would take five times the room.
 *
 * @param ends where each cell ends in {@code characters}
 * @param open whether nobody has stated its decimal mark
 */
record Column(String name, String characters, int[] ends, NumberStyle style, boolean open) {
  /** The number of telling cells that settle a column's decimal mark. */
  private static final int QUORUM = 25;

  String text(int row) {
    return characters.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
  }

  /** The same in another style, if its own is open. */
  Column with(NumberStyle other, boolean stillOpen) {
    return open ? new Column(name, characters, ends, other, stillOpen) : this;
  }

  /**
   * A column's own cells settle its decimal mark where they can, and otherwise the other columns
   * do. That 1.234 means over a thousand is believed only on the column's own evidence.
   */
  static List<Column> detected(List<Column> columns) {
    int[] votes = columns.stream().mapToInt(column -> column.open ? column.vote() : 0).toArray();
    boolean points = IntStream.of(votes).anyMatch(vote -> vote > 0);
    boolean commas = IntStream.of(votes).anyMatch(vote -> vote < 0);
    NumberStyle common = new NumberStyle(commas && !points ? ',' : '.', points && !commas);
    List<Column> styled = new ArrayList<>();
    for (int i = 0; i < votes.length; i++) {
      NumberStyle own = new NumberStyle(votes[i] > 0 ? '.' : ',', true);
      styled.add(columns.get(i).with(votes[i] == 0 ? common : own, true));
    }
    return styled;
  }

  Column select(int[] rows) {
    Builder builder = new Builder();
    for (int row : rows) {
      builder.add(text(row));
    }
    return builder.build(name, null).with(style, open);
  }

  static Column empty(int rows) {
    return new Column("", "", new int[rows], NumberStyle.PLAIN, true);
  }

  /** Its cells and then another's, whose numbers are spelt in its own style. */
  Column followedBy(Column more) {
    Builder builder = new Builder();
    IntStream.range(0, ends.length).forEach(row -> builder.add(text(row)));
    IntStream.range(0, more.ends.length)
        .forEach(
            row ->
                builder.add(
                    more.style.equals(style) ? more.text(row) : more.spelt(row, style.decimal())));
    return builder.build(name, style);
  }

  /** A cell with another decimal mark and no separators, if it is a number or a limit. */
  private String spelt(int row, char decimal) {
    String text = text(row);
    String number = CharMatcher.anyOf("<>=≤≥ ").trimLeadingFrom(text);
    String canonical = style.canonical(number);
    return canonical == null
        ? text
        : text.substring(0, text.length() - number.length()) + canonical.replace('.', decimal);
  }

  /** Positive if the cells show a decimal point, negative for a comma, zero if they do not tell. */
  private int vote() {
    int vote = 0;
    boolean marked = characters.indexOf('.') >= 0 || characters.indexOf(',') >= 0;
    for (int row = 0; marked && row < ends.length && Math.abs(vote) < QUORUM; row++) {
      String text = text(row);
      vote += NumberStyle.proves(text, '.') ? 1 : NumberStyle.proves(text, ',') ? -1 : 0;
    }
    return vote;
  }

  /** Collects cells. */
  static final class Builder {
    private final StringBuilder characters = new StringBuilder();
    private int[] ends = new int[16];
    private int rows;

    void add(String text) {
      if (rows == ends.length) {
        ends = Arrays.copyOf(ends, 2 * rows);
      }
      ends[rows++] = characters.append(text).length();
    }

    /** Without a style it is open. */
    Column build(String name, @Nullable NumberStyle style) {
      return new Column(
          name,
          characters.toString(),
          Arrays.copyOf(ends, rows),
          style == null ? NumberStyle.PLAIN : style,
          style == null);
    }
  }
}
