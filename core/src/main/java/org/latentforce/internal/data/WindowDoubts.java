package org.latentforce.internal.data;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.table.Digits;

/** The doubts about totals that count from the row before. */
final class WindowDoubts {
  /** Of the shortest window between two totals. February is 0.9 of a long month. */
  private static final double SHORTEST = 0.9;

  private WindowDoubts() {}

  static void check(SymbolicModel model, Rows rows, Starts starts) {
    for (int i = 0; i < model.observations().size(); i++) {
      Observation observation = model.observations().get(i);
      if (observation.totals().stream().anyMatch(total -> total.width() == null)) {
        check(observation.name(), rows.observed(i), rows, starts);
      }
    }
  }

  /**
   * A window begins at a row without a value if a total is missing, and also if that row is there
   * for another column. It is plainly the first if windows between two totals are as long.
   */
  private static void check(String name, Rows.Part part, Rows rows, Starts starts) {
    NavigableSet<BigDecimal> usual = new TreeSet<>();
    Map<Integer, BigDecimal> afterBlanks = new TreeMap<>();
    for (String series : rows.series()) {
      BigDecimal start = starts.of(series);
      NavigableMap<BigDecimal, Boolean> filled = new TreeMap<>(Map.of(start, true));
      List<Rows.Row> own =
          rows.of(series).stream().filter(row -> part.rows().get(row.index())).toList();
      own.forEach(
          row ->
              filled.merge(
                  row.position(), !Double.isNaN(part.values()[row.index()]), Boolean::logicalOr));
      for (Rows.Row row : own) {
        double value = part.values()[row.index()];
        Map.Entry<BigDecimal, Boolean> before = filled.lowerEntry(row.position());
        if (before == null && Math.abs(value) > 0) {
          rows.doubt(
              RowDoubt.SHORT_WINDOWS,
              row.index(),
              "%s is a total at the very start, where no time has passed and the integral is 0. %s"
                  .formatted(
                      rows.cell(row.index(), part.column()),
                      Starts.advice(rows.axis(), "the time from which it counts")));
        } else if (before != null && !Double.isNaN(value)) {
          BigDecimal width = row.position().subtract(before.getKey());
          if (before.getValue()) {
            usual.add(width);
          } else {
            afterBlanks.put(row.index(), width);
          }
        }
      }
    }
    afterBlanks.forEach(
        (row, width) -> {
          if (usual.isEmpty() || width.doubleValue() < SHORTEST * usual.first().doubleValue()) {
            rows.doubt(
                RowDoubt.SHORT_WINDOWS,
                row,
                "%s would be the total since the row before, which has none, so over a time of only %s. Say how long a total is in observations.%s, as in integral(f, 7), or select its rows with where."
                    .formatted(
                        rows.cell(row, part.column()),
                        Digits.significant(rows.axis().duration(width), 6),
                        name));
          }
        });
  }
}
