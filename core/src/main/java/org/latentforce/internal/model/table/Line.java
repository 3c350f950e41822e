package org.latentforce.internal.model.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.latentforce.spi.TableReader.Cell;
import org.latentforce.spi.TableReader.Mark;
import org.latentforce.spi.TableReader.Row;

/**
 * A row of a file, before it is known whether it is a title, the header or data.
 *
 * @param cells without padding
 * @param row as the reader gave it
 */
record Line(List<String> cells, Row row) {
  private static final Pattern PART_OF_A_TIME = Pattern.compile("\\d[-/:.]\\d|\\d{4}");

  private static final Pattern CAPTION = Pattern.compile("\\p{L}[\\p{L} ]*+:");

  static Line of(Row row) {
    List<String> cells = new ArrayList<>(row.cells().size());
    for (Cell cell : row.cells()) {
      cells.add(Cells.unguarded(Cells.trim(cell.text())));
    }
    return new Line(cells, row);
  }

  /** Its line or its row in the sheet, from one. */
  int number() {
    return row.number();
  }

  boolean isHidden() {
    return row.hidden();
  }

  /** A cell, which is empty if the row is too short to have it. */
  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  boolean has(int index, Mark mark) {
    return index < row.cells().size() && row.cells().get(index).marks().contains(mark);
  }

  /** The number of cells that are not empty. A merged range counts once. */
  int filled() {
    int filled = 0;
    for (int i = 0; i < cells.size(); i++) {
      filled += cells.get(i).isEmpty() || has(i, Mark.MERGED) ? 0 : 1;
    }
    return filled;
  }

  /** The index of the first cell that is not empty. */
  int lead() {
    int lead = 0;
    while (lead < cells.size() - 1 && cells.get(lead).isEmpty()) {
      lead++;
    }
    return lead;
  }

  /** The number of cells up to the last that is not empty. */
  int length() {
    int length = cells.size();
    while (length > 0 && cells.get(length - 1).isEmpty()) {
      length--;
    }
    return length;
  }

  boolean fillsBeyond(int width) {
    return length() > width;
  }

  /** Whether a cell could be a number or a time. */
  boolean hasValue(int index) {
    return NumberStyle.couldBeNumber(cell(index)) || PART_OF_A_TIME.matcher(cell(index)).find();
  }

  /** Whether it has words, and no number or time. */
  boolean isWordy() {
    for (int i = cells.size() - 1; i >= 0; i--) {
      if (hasValue(i)) {
        return false;
      }
    }
    return !cells.stream().allMatch(Cells::isMissing);
  }

  /** Whether it opens with words and a colon. */
  boolean isCaptioned() {
    return cell(0).indexOf(':') > 0 && CAPTION.matcher(cell(0)).lookingAt();
  }

  /** The same header with a first column that has no name. */
  Line shifted() {
    return new Line(Stream.concat(Stream.of(""), cells.stream()).toList(), row);
  }

  /** Whether it is a code fence, or starts with a {@code #} that is not part of a value. */
  boolean isComment() {
    String first = cells.get(0);
    return first.startsWith("# ")
        || ((first.startsWith("#") || first.startsWith("```"))
            && filled() == 1
            && !isSpreadsheetError(first));
  }

  private static boolean isSpreadsheetError(String cell) {
    return cell.matches("#[A-Z/0]+[!?]");
  }
}
