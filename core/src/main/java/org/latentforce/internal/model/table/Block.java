package org.latentforce.internal.model.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.spi.TableReader.Mark;

/**
 * The rectangle of numbers in a matrix's file.
 *
 * @param start the index of its first column
 * @param headed whether names of columns have been passed over
 * @param indexed whether names of rows have been passed over
 */
record Block(OfferedGrid offer, List<Line> rows, int start, boolean headed, boolean indexed) {
  private static final Pattern NAME = Pattern.compile("(?is)(?!inf(inity)?$)[^\\d+.,#=-]*\\p{L}.*");

  /**
   * Passes over titles, and over labels that cannot be entries. All that is left must be numbers.
   */
  static Block under(OfferedGrid offer, List<Line> lines, boolean stated) {
    int first = 0;
    while (first < lines.size() - 1 && isHeading(lines.get(first), lines.get(first + 1))) {
      first++;
    }
    if (lines.isEmpty()) {
      throw empty(offer.name());
    }
    boolean cornered = hasCorner(lines.subList(first, lines.size()), stated);
    first += cornered ? 1 : 0;
    Line top = lines.get(first);
    Line above = lines.get(Math.max(0, first - 1));
    int lead = lines.stream().skip(first).mapToInt(Line::lead).min().orElseThrow();
    int width = top.length() - lead;
    boolean headed = first > 0 && above.filled() >= width - 1 && (width <= 2 || above.filled() > 1);
    boolean indexed =
        width > 1
            && (cornered
                || isName(top.cell(lead))
                || (headed && above.lead() == lead + 1 && above.length() == top.length())
                || (headed && top.has(lead, Mark.QUOTED) && !top.has(lead + 1, Mark.QUOTED)));
    Block block =
        new Block(
            offer,
            lines.subList(first, lines.size()),
            indexed ? lead + 1 : lead,
            headed && (indexed || above.filled() == width),
            indexed);
    block.rows.forEach(line -> block.check(line, isName(top.cell(lead))));
    if (headed && indexed) {
      block.requireSameOrder(above);
    }
    return block;
  }

  /** Names are passed over, so rows that have those of the columns must have their order too. */
  private void requireSameOrder(Line header) {
    List<String> across =
        header.cells().subList(Math.max(0, header.length() - width()), header.length());
    List<String> down = rows.stream().map(line -> line.cell(start - 1)).toList();
    if (!down.equals(across)
        && down.stream().sorted().toList().equals(across.stream().sorted().toList())) {
      throw error(
          rows.get(0),
          "the rows have the names of the columns, in another order. Sort both alike.");
    }
  }

  static InputException empty(String source) {
    return new InputException(source + ": the matrix has no rows. Write one on each line.");
  }

  /** Spaces may separate entries, so they never separate thousands. */
  static boolean isNumber(String cell) {
    return NumberStyle.couldBeNumber(cell) && cell.indexOf(' ') < 0 && !cell.endsWith(",");
  }

  private static boolean isName(String cell) {
    return NAME.matcher(cell).matches() && !Cells.isMissing(cell);
  }

  /** A title may hold a number, if it cannot be taken for a row like the next. */
  private static boolean isHeading(Line line, Line next) {
    return line.cells().stream().anyMatch(Block::isName)
        && (!hasNumbers(line)
            || !hasNumbers(next)
            || (line.length() != next.length() && !isName(next.cell(next.lead()))));
  }

  private static boolean hasNumbers(Line line) {
    return line.cells().stream().anyMatch(Block::isNumber);
  }

  /**
   * Whether the first line numbers the columns, after a corner that is empty or a name.
   *
   * @param stated whether it is said to be a header, and so may hold any numbers
   */
  private static boolean hasCorner(List<Line> lines, boolean stated) {
    if (lines.size() < 2) {
      return false;
    }
    Line top = lines.get(0);
    int lead = lines.get(1).lead();
    if (top.length() != lines.get(1).length() || top.length() < lead + 2) {
      return false;
    }
    List<String> across = top.cells().subList(lead + 1, top.length());
    List<String> down = lines.stream().skip(1).map(line -> line.cell(lead)).toList();
    boolean corner = top.cell(lead).isEmpty() || (isName(top.cell(lead)) && !isName(down.get(0)));
    return corner && (stated || (counts(across) && (counts(down) || isName(down.get(0)))));
  }

  private static boolean counts(List<String> cells) {
    return counts(cells, 0) || counts(cells, 1);
  }

  private static boolean counts(List<String> cells, int from) {
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(from + i)));
  }

  private void check(Line line, boolean named) {
    if (line.isHidden()) {
      throw error(line, "this row is hidden or filtered out. Show it, or delete it.");
    }
    if (named && indexed && !isName(line.cell(start - 1))) {
      throw notANumber(rows.get(0), start - 1);
    }
    for (int i = start; i < line.length(); i++) {
      if (!isNumber(line.cell(i))) {
        throw notANumber(line, i);
      }
    }
    if (line.length() - start != width()) {
      throw error(
          line,
          "this row has %s, and the first has %s. Give every row the same number."
              .formatted(TextTable.count(line.length() - start, "number"), width()));
    }
  }

  private InputException notANumber(Line line, int index) {
    return error(
        line,
        line.has(index, Mark.UNCALCULATED)
            ? "a formula was never worked out. Open the workbook in a spreadsheet, recalculate it and save it."
            : Cells.quote(line.cell(index))
                + " is not a number. Give the matrix one in every cell."
                + (line.equals(rows.get(0)) && index == start
                    ? " If this is the corner of its labels, set data.header to true."
                    : ""));
  }

  int width() {
    return rows.get(0).length() - start;
  }

  boolean isSquare() {
    return rows.size() == width();
  }

  long size() {
    return (long) rows.size() * width();
  }

  List<List<String>> cells() {
    return rows.stream().map(line -> line.cells().subList(start, line.length())).toList();
  }

  InputException error(Line line, String complaint) {
    return new InputException(offer.rowPrefix() + line.number() + ": " + complaint);
  }

  /** Passes over labels that are numbers, such as pandas writes. Null is for what is not stated. */
  Block withoutLabels(@Nullable Boolean header, @Nullable Boolean index) {
    Block block = this;
    if (!headed && (header == null ? startsWithHeader() : header)) {
      block = new Block(offer, rows.subList(1, rows.size()), start, true, indexed);
    }
    if (!indexed && !block.rows.isEmpty() && (index == null ? block.startsWithIndex() : index)) {
      block = new Block(offer, block.rows, start + 1, block.headed, true);
    }
    if (block.rows.isEmpty() || block.width() == 0) {
      throw empty(offer.name());
    }
    return block;
  }

  /**
   * A first row of 0, 1, 2 is a header if it tops a square of decimals, and entries if it ends one.
   */
  private boolean startsWithHeader() {
    List<List<String>> cells = cells();
    int width = width();
    boolean tops = rows.size() == width + 1;
    if (rows.size() < 2
        || !(counts(cells.get(0), 0) || (tops && width > 1 && counts(cells.get(0), 1)))) {
      return false;
    }
    boolean decimals =
        cells.stream()
            .skip(1)
            .flatMap(List::stream)
            .allMatch(cell -> cell.contains(".") || cell.contains(","));
    if (tops && width > 1 && decimals && counts(cells.get(0), 0)) {
      return true;
    }
    if (width == 1 ? !decimals : rows.size() == width && (width == 2 || !decimals)) {
      return false;
    }
    throw error(
        rows.get(0),
        "this row may number the columns, as pandas does, or hold entries. Set data.header to true or false.");
  }

  /**
   * A first column that counts the rows is in doubt if it has a name, or stands beside a square.
   */
  private boolean startsWithIndex() {
    int width = width();
    if (rows.size() > 1
        && width > 1
        && (width == rows.size() + 1 || (headed && width != rows.size()))
        && counts(rows.stream().map(line -> line.cell(start)).toList())) {
      throw error(
          rows.get(0),
          "the first column may number the rows, or hold entries. Set data.index to true or false.");
    }
    return false;
  }
}
