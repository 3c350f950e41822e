package org.latentforce.internal.model.table;

import com.google.common.base.CharMatcher;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column's cells, packed into one string, since a string for each would take five times the room.
 *
 * @param ends where each cell ends in {@code characters}
 * @param open whether nobody has stated its decimal mark
 * @param flaws what a model that reads it must be told
 */
record Column(
    String name, String characters, int[] ends, NumberStyle style, boolean open, List<Flaw> flaws) {
  Column(String name, String characters, int[] ends, NumberStyle style, boolean open) {
    this(name, characters, ends, style, open, List.of());
  }

  String text(int row) {
    return characters.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
  }

  /** The same in another style, if its own is open. */
  Column with(NumberStyle other, boolean stillOpen) {
    return open ? new Column(name, characters, ends, other, stillOpen, flaws) : this;
  }

  Column flawed(List<Flaw> more) {
    return new Column(
        name, characters, ends, style, open, Stream.concat(flaws.stream(), more.stream()).toList());
  }

  boolean hasCellsOf(Column other) {
    return name.equals(other.name)
        && style.equals(other.style)
        && characters.equals(other.characters)
        && Arrays.equals(ends, other.ends);
  }

  /** Whether any cell has a point or a comma. */
  boolean hasMarks() {
    return characters.indexOf('.') >= 0 || characters.indexOf(',') >= 0;
  }

  /** Columns that came from no file, with the decimal marks that their cells show. */
  static List<Column> detected(List<Column> columns) {
    return DecimalMarks.detected(columns, false, null);
  }

  /** As many cells as it has, with other text. */
  Builder rewritten(IntFunction<String> text) {
    Builder builder = new Builder();
    IntStream.range(0, ends.length).forEach(row -> builder.add(text.apply(row)));
    return builder;
  }

  /** Other text for some rows, whose numbers are spelt as before. */
  Column rewritten(IntStream rows, IntFunction<String> text) {
    Builder builder = new Builder();
    rows.forEach(row -> builder.add(text.apply(row)));
    return builder.build(name, style);
  }

  static Column empty(String name, int rows) {
    return new Column(name, "", new int[rows], NumberStyle.PLAIN, true);
  }

  Column select(int[] rows) {
    Builder builder = new Builder();
    for (int row : rows) {
      builder.add(text(row));
    }
    return builder.build(name, null).with(style, open).flawed(flaws);
  }

  /** Its cells and then another's, whose numbers are spelt in its own style. */
  Column followedBy(Column more) {
    Builder builder = rewritten(this::text);
    IntStream.range(0, more.ends.length)
        .forEach(
            row ->
                builder.add(
                    more.style.equals(style) ? more.text(row) : more.spelt(row, style.decimal())));
    return builder.build(name, style).flawed(flaws).flawed(more.flaws);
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
