package org.latentforce.internal.model.table;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out from a table's cells which mark is the decimal one in each column. */
final class DecimalMarks {
  /** The number of telling cells that settle a column's decimal mark. */
  private static final int QUORUM = 25;

  private static final double THOUSAND = 1000;
  private static final Pattern DOTTED_DATE = Pattern.compile("\\d\\d?\\. ?\\d\\d?\\. ?\\d\\d");

  /** No cell with a point is a number in this style, so each asks for {@code data.decimal}. */
  private static final NumberStyle POINTS_IN_DOUBT = new NumberStyle(',', false);

  private DecimalMarks() {}

  /**
   * A column's own cells settle its decimal mark where they can, and otherwise the other columns
   * do. That 1.234 means over a thousand is believed only on the column's own evidence.
   *
   * @param semicolons whether the file has the delimiter that goes with decimal commas
   * @param earlier what an earlier file suggests, for a table of which no cell tells
   */
  static List<Column> detected(
      List<Column> columns, boolean semicolons, @Nullable NumberStyle earlier) {
    int[] votes = columns.stream().mapToInt(column -> column.open() ? vote(column) : 0).toArray();
    boolean points = IntStream.of(votes).anyMatch(vote -> vote > 0);
    boolean commas = IntStream.of(votes).anyMatch(vote -> vote < 0);
    if (!points && !commas) {
      boolean continental = semicolons || columns.stream().anyMatch(DecimalMarks::hasDottedDates);
      return columns.stream()
          .map(
              column ->
                  column.open()
                      ? column.with(unproven(column, continental, earlier), true)
                      : column)
          .toList();
    }
    NumberStyle common = new NumberStyle(points ? '.' : ',', !commas);
    return IntStream.range(0, votes.length)
        .mapToObj(
            i ->
                columns
                    .get(i)
                    .with(
                        votes[i] == 0 ? common : new NumberStyle(votes[i] > 0 ? '.' : ',', true),
                        true))
        .toList();
  }

  /** Positive if the cells show a decimal point, negative for a comma, zero if they do not tell. */
  private static int vote(Column column) {
    int vote = 0;
    int rows = column.hasMarks() ? column.ends().length : 0;
    for (int row = 0; row < rows && Math.abs(vote) < QUORUM; row++) {
      String text = column.text(row);
      vote += NumberStyle.proves(text, '.') ? 1 : NumberStyle.proves(text, ',') ? -1 : 0;
    }
    return vote;
  }

  /** The style of a column in which every point could separate thousands. */
  private static NumberStyle unproven(
      Column column, boolean continental, @Nullable NumberStyle earlier) {
    if (earlier != null && (earlier.grouped() || earlier.decimal() == ',')) {
      return earlier;
    }
    DoubleSummaryStatistics pointed = new DoubleSummaryStatistics();
    double whole = 0;
    boolean bare = false;
    boolean padded = false;
    int rows = column.hasMarks() ? column.ends().length : 0;
    for (int row = 0; row < rows; row++) {
      String text = column.text(row);
      String number = NumberStyle.PLAIN.canonical(text);
      double size = number == null ? 0 : Math.abs(Double.parseDouble(number));
      if (number != null && text.indexOf('.') >= 0) {
        pointed.accept(size);
        padded |= text.endsWith("00");
      } else if (size < THOUSAND) {
        whole = Math.max(whole, size);
        bare |= number != null;
      }
    }
    boolean nearerThousands = whole > 0 && gap(whole / THOUSAND, pointed) < gap(whole, pointed);
    // What pads decimals with zeros would pad the whole numbers too.
    return pointed.getCount() > 0
            && (nearerThousands || (bare && padded) || (continental && earlier == null))
        ? POINTS_IN_DOUBT
        : NumberStyle.PLAIN;
  }

  /** The factor by which a number lies outside a range, or 1 within it. */
  private static double gap(double number, DoubleSummaryStatistics range) {
    return Math.max(1, Math.max(range.getMin() / number, number / range.getMax()));
  }

  private static boolean hasDottedDates(Column column) {
    return column.ends().length > 0 && DOTTED_DATE.matcher(column.text(0)).lookingAt();
  }
}
