package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/** The doubts about rows that would be fitted, but may sum up others. */
final class SummaryDoubts {
  /** Small counts may add up by chance at fewer times than this. */
  private static final int FEWEST_SUMS = 4;

  /** Of a sum of values that were rounded to some four digits. */
  private static final double ROUNDING = 1e-3;

  private SummaryDoubts() {}

  /** A word such as Mean that most rows have describes them, and does not sum them up. */
  static void check(Rows rows) {
    if (rows.series().size() > 2) {
      IntStream.range(0, rows.observations().size()).forEach(i -> sums(rows, i));
    }
    Table table = rows.table();
    BitSet measured = rows.measured();
    for (int i = 0; i < table.names().size(); i++) {
      int column = i;
      if (rows.reads(column) && column != rows.seriesColumn()) {
        continue;
      }
      int[] found =
          measured.stream().filter(row -> Cells.isSummary(table.text(row, column))).toArray();
      // Elsewhere than in the first column or the series', such a word is a category like any
      // other.
      BitSet adding =
          found.length == 0 || column == 0 || column == rows.seriesColumn()
              ? measured
              : addingUp(rows);
      for (int row :
          2 * found.length > measured.cardinality()
              ? new int[0]
              : Arrays.stream(found).filter(adding::get).toArray()) {
        rows.doubt(
            RowDoubt.SUMMARY_ROWS,
            row,
            "this row has %s, so it may sum up others, and it would be fitted. Remove it and any like it."
                .formatted(rows.cell(row, column)));
      }
    }
  }

  /** The rows with a value that is the sum or the mean of several others at its time. */
  private static BitSet addingUp(Rows rows) {
    BitSet found = new BitSet();
    for (Rows.Part part : rows.observations()) {
      Map<BigDecimal, List<Integer>> byTime = new TreeMap<>();
      rows.series().stream()
          .flatMap(series -> rows.of(series).stream())
          .filter(row -> part.values().has(row.index()))
          .forEach(
              row ->
                  byTime
                      .computeIfAbsent(row.position(), any -> new ArrayList<>())
                      .add(row.index()));
      for (List<Integer> own : byTime.values()) {
        double all = own.stream().mapToDouble(row -> part.values().at(row)).sum();
        for (int row : own.size() > 2 ? own : List.<Integer>of()) {
          if (IntStream.of(2, own.size())
              .anyMatch(
                  times ->
                      Math.abs(all - times * part.values().at(row)) <= ROUNDING * Math.abs(all))) {
            found.set(row);
          }
        }
      }
    }
    return found;
  }

  /** Whatever it is called, a series may be the sum of all the others. */
  private static void sums(Rows rows, int observation) {
    Rows.Part part = rows.observed(observation);
    Map<BigDecimal, DoubleSummaryStatistics> totals = new TreeMap<>();
    Map<String, List<Rows.Row>> measured = new LinkedHashMap<>();
    for (String series : rows.series()) {
      List<Rows.Row> own =
          rows.of(series, observation).stream()
              .filter(row -> Math.abs(part.values().at(row.index())) > 0)
              .toList();
      own.forEach(
          row ->
              totals
                  .computeIfAbsent(row.position(), any -> new DoubleSummaryStatistics())
                  .accept(part.values().at(row.index())));
      measured.put(series, own);
    }
    measured.forEach(
        (series, own) -> {
          if (own.size() >= FEWEST_SUMS
              && own.stream()
                  .allMatch(
                      row -> {
                        double all = Objects.requireNonNull(totals.get(row.position())).getSum();
                        return Math.abs(all - 2 * part.values().at(row.index()))
                            <= ROUNDING * Math.abs(all);
                      })) {
            rows.doubt(
                RowDoubt.SUMMARY_ROWS,
                own.get(0).index(),
                "the series %s is the sum of the others at every time, and it would be fitted. Remove its rows."
                    .formatted(Cells.quote(series)));
          }
        });
  }
}
