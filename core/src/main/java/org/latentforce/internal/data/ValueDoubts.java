package org.latentforce.internal.data;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Pattern;
import org.latentforce.internal.table.Cells;
import org.latentforce.internal.table.Digits;
import org.latentforce.internal.table.Table;

/** The doubts about values that would be used, but may be no measurements. */
final class ValueDoubts {
  /** What loggers and archives write for a missing value, such as -99.99 and 9999. */
  private static final Pattern NINES = Pattern.compile("(-99|999)9*(\\.9+)?");

  private ValueDoubts() {}

  static void codes(Rows rows) {
    rows.observations().forEach(part -> codes(rows, part));
    rows.inputs().forEach(part -> codes(rows, part));
  }

  /** A word such as Mean that most rows have describes them, and does not sum them up. */
  static void summaries(Rows rows) {
    Table table = rows.table();
    BitSet measured = rows.measured();
    for (int i = 0; i < table.names().size(); i++) {
      int column = i;
      if (rows.reads(column) && column != rows.seriesColumn()) {
        continue;
      }
      int[] found =
          measured.stream().filter(row -> Cells.isSummary(table.text(row, column))).toArray();
      for (int row : 2 * found.length > measured.cardinality() ? new int[0] : found) {
        rows.doubt(
            RowDoubt.SUMMARY_ROWS,
            row,
            "this row has %s, so it may sum up others, and it would be fitted. Remove it and any like it."
                .formatted(rows.cell(row, column)));
      }
    }
  }

  /** A run of nines is a code if it lies further from the other values than they spread. */
  private static void codes(Rows rows, Rows.Part part) {
    double[] values = part.values();
    BitSet nines = new BitSet();
    DoubleSummaryStatistics others = new DoubleSummaryStatistics();
    part.filled().stream()
        .forEach(
            row -> {
              if (Math.abs(values[row]) >= 99
                  && NINES.matcher(Digits.exact(values[row])).matches()) {
                nines.set(row);
              } else {
                others.accept(values[row]);
              }
            });
    double spread = others.getMax() - others.getMin();
    nines.stream()
        .filter(
            row -> values[row] < others.getMin() - spread || values[row] > others.getMax() + spread)
        .filter(row -> others.getCount() > 0)
        .forEach(
            row ->
                rows.doubt(
                    RowDoubt.MISSING_CODES,
                    row,
                    "%s is far from the other values, and looks like a code for a missing one. Leave such cells empty."
                        .formatted(rows.cell(row, part.column()))));
  }
}
