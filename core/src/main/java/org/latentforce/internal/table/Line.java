package org.latentforce.internal.table;

import java.util.List;

/**
 * A row of a file, before it is known whether it is a title, the header or data.
 *
 * @param number its line or its row in the sheet, from one
 * @param cells without padding
 */
record Line(int number, List<String> cells) {
  /** The number of cells that are not empty. */
  int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** The first cell that is not empty. */
  String first() {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  boolean fillsBeyond(int width) {
    return cells.size() > width && cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty());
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
