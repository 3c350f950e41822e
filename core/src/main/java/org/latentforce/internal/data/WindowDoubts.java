package org.latentforce.internal.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.table.Digits;

/** The doubts about totals that count from the row before. */
final class WindowDoubts {
  /** Of the shortest window between two totals. February is 0.9 of a long month. */
  private static final double SHORTEST = 0.9;

  /** Of the usual window. One that is so much longer has room for another row. */
  private static final double LONG = 1.5;

  /**
   * A record is regular to its end if this share of its windows are the usual one. Collections that
   * lengthen after a dose, such as 4, 4, 4 and 12 hours, are not.
   */
  private static final double REGULAR = 0.85;

  private WindowDoubts() {}

  static void check(SymbolicModel model, Rows rows, Starts starts) {
    for (int i = 0; i < model.observations().size(); i++) {
      Observation observation = model.observations().get(i);
      if (isRunning(observation)) {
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

  /**
   * Doubts a total after a gap in a regular record, which may cover the gap or follow a missing
   * row.
   *
   * @param tables the last is the one to check, and the others were fitted
   * @return a warning of what a prediction covers, if one is asked for after such a gap
   */
  static List<String> longer(SymbolicModel model, List<Rows> tables) {
    Rows rows = tables.get(tables.size() - 1);
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < model.observations().size(); i++) {
      Observation observation = model.observations().get(i);
      Rows.Part part = rows.observed(i);
      int index = i;
      Rows first = tables.get(0);
      double[] widths =
          first.series().stream()
              .filter(any -> isRunning(observation))
              .map(series -> List.copyOf(times(List.of(first), index, series)))
              .flatMapToDouble(
                  times ->
                      IntStream.range(1, times.size())
                          .mapToDouble(k -> gap(times.get(k - 1), times.get(k))))
              .sorted()
              .toArray();
      if (widths.length < 2) {
        continue;
      }
      double usual = widths[(widths.length - 1) / 2];
      DoublePredicate isUsual = width -> width >= SHORTEST * usual && SHORTEST * width <= usual;
      double share = (double) Arrays.stream(widths).filter(isUsual).count() / widths.length;
      for (String series : share > 0.5 ? rows.series() : List.<String>of()) {
        NavigableSet<BigDecimal> times = times(tables, i, series);
        for (Rows.Row row : rows.of(series)) {
          BigDecimal before = times.lower(row.position());
          BigDecimal after = times.higher(row.position());
          if (!part.rows().get(row.index())
              || before == null
              || gap(before, row.position()) < LONG * usual
              || !(share >= REGULAR
                  || (after != null && isUsual.test(gap(row.position(), after))))) {
            continue;
          }
          String covers =
              "observations.%s is here the total over a time of %s, since the row before, where the usual one is %s."
                  .formatted(
                      observation.name(),
                      Digits.significant(rows.axis().duration(row.position().subtract(before)), 6),
                      Digits.significant(rows.axis().duration(BigDecimal.valueOf(usual)), 6));
          if (!Double.isNaN(part.values()[row.index()])) {
            rows.doubt(
                RowDoubt.MISSING_ROWS,
                row.index(),
                covers + " If totals are missing before it, give each an empty row.");
          } else if (warnings.isEmpty()) {
            warnings.add(
                rows.table().place(row.index())
                    + ": "
                    + covers
                    + " Ask for the times in between to get shorter ones.");
          }
        }
      }
    }
    return warnings;
  }

  private static NavigableSet<BigDecimal> times(List<Rows> tables, int observation, String series) {
    return tables.stream()
        .flatMap(
            rows ->
                rows.of(series).stream()
                    .filter(row -> rows.observed(observation).rows().get(row.index())))
        .map(Rows.Row::position)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static double gap(BigDecimal from, BigDecimal to) {
    return to.subtract(from).doubleValue();
  }

  private static boolean isRunning(Observation observation) {
    return observation.totals().stream().anyMatch(total -> total.width() == null);
  }
}
