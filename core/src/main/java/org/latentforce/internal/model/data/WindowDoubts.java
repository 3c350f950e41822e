package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.table.Digits;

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
          row -> filled.merge(row.position(), part.values().has(row.index()), Boolean::logicalOr));
      for (Rows.Row row : own) {
        double value = part.values().at(row.index());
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
   * row. So it is for one that is to be predicted, unless the times that are asked for go on at
   * that pace.
   *
   * @param tables the last is the one to check, and the others were fitted
   */
  static void longer(SymbolicModel model, List<Rows> tables) {
    for (int i = 0; i < model.observations().size(); i++) {
      if (isRunning(model.observations().get(i))) {
        longer(model.observations().get(i).name(), i, tables);
      }
    }
  }

  private static void longer(String name, int observation, List<Rows> tables) {
    Rows rows = tables.get(tables.size() - 1);
    Rows.Part part = rows.observed(observation);
    List<Rows> first = tables.subList(0, 1);
    double[] widths =
        tables.get(0).series().stream()
            .flatMapToDouble(series -> Arrays.stream(widths(times(first, observation, series))))
            .sorted()
            .toArray();
    if (widths.length < 2) {
      return;
    }
    // On a schedule, most rows may come after a gap.
    boolean scheduled =
        tables.get(0).series().stream()
            .allMatch(series -> isSchedule(widths(times(first, observation, series)), widths[0]));
    double usual = widths[scheduled ? 0 : (widths.length - 1) / 2];
    double share =
        (double) Arrays.stream(widths).filter(width -> areAlike(width, usual)).count()
            / widths.length;
    // Rows without a series go to every fitted one.
    List<String> names = (rows.seriesColumn() < 0 ? tables.get(0) : rows).series();
    for (String series : scheduled || share > 0.5 ? names : List.<String>of()) {
      NavigableSet<BigDecimal> times = times(tables, observation, series);
      NavigableSet<BigDecimal> fitted = times(first, observation, series);
      boolean covered =
          isSchedule(widths(times), usual) && fillTheirWindows(tables, observation, series, usual);
      for (Rows.Row row : covered ? List.<Rows.Row>of() : rows.of(series)) {
        BigDecimal before = times.lower(row.position());
        if (!part.rows().get(row.index())
            || before == null
            || gap(before, row.position()) < LONG * usual) {
          continue;
        }
        double width = gap(before, row.position());
        double next = width(row.position(), times.higher(row.position()));
        boolean asked = Double.isNaN(part.values().at(row.index()));
        boolean meant =
            asked
                && (fitted.contains(row.position())
                    || areAlike(width, next)
                    || (!fitted.contains(before)
                        && areAlike(width, width(times.lower(before), before))));
        if (!meant && (share >= REGULAR || areAlike(next, usual))) {
          rows.doubt(
              RowDoubt.MISSING_ROWS,
              row.index(),
              "observations.%s is here the total over a time of %s, since the row before, where the usual one is %s. %s"
                  .formatted(
                      name,
                      Digits.significant(rows.axis().duration(row.position().subtract(before)), 6),
                      Digits.significant(rows.axis().duration(BigDecimal.valueOf(usual)), 6),
                      asked
                          ? "For the usual one, ask for the times in between too. For the longer one, give --horizon with a --step, or a table."
                          : "If totals are missing before it, give each an empty row."));
        }
      }
    }
  }

  /**
   * Whether each series ends on a row of every such total, so that the next counts from its end.
   */
  static boolean reachTheEnd(Dataset dataset) {
    List<Observation> observations = dataset.model().observations();
    for (int i = 0; i < observations.size(); i++) {
      for (int series = 0;
          isRunning(observations.get(i)) && series < dataset.mesh().series();
          series++) {
        if (!times(List.of(dataset.rows()), i, dataset.seriesNames().get(series))
            .contains(dataset.position(dataset.mesh().lastNode(series)))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the windows repeat throughout, as those of working days do. No chance gaps would. */
  private static boolean isSchedule(double[] widths, double usual) {
    return Arrays.stream(widths).filter(width -> width >= LONG * usual).count() >= 3
        && IntStream.rangeClosed(1, widths.length / 2)
            .anyMatch(
                period ->
                    IntStream.range(period, widths.length)
                        .allMatch(i -> areAlike(widths[i], widths[i - period])));
  }

  /**
   * Whether the totals after gaps are nearer, by ratio, to what their long windows would hold than
   * to what a usual one does. A Monday's total that is no larger than others may lack the weekend.
   */
  private static boolean fillTheirWindows(
      List<Rows> tables, int observation, String series, double usual) {
    NavigableSet<BigDecimal> times = times(tables, observation, series);
    DoubleSummaryStatistics ordinary = new DoubleSummaryStatistics();
    DoubleSummaryStatistics afterGaps = new DoubleSummaryStatistics();
    for (Rows rows : tables) {
      for (Rows.Row row : rows.of(series)) {
        double size = Math.abs(rows.observed(observation).values().at(row.index()));
        double ratio = width(times.lower(row.position()), row.position()) / usual;
        if (!Double.isNaN(size) && !Double.isNaN(ratio)) {
          (ratio < LONG ? ordinary : afterGaps).accept(size / Math.sqrt(ratio));
        }
      }
    }
    return afterGaps.getCount() == 0 || afterGaps.getAverage() >= ordinary.getAverage();
  }

  private static boolean areAlike(double one, double other) {
    return one >= SHORTEST * other && SHORTEST * one <= other;
  }

  private static double[] widths(NavigableSet<BigDecimal> times) {
    List<BigDecimal> all = List.copyOf(times);
    return IntStream.range(1, all.size())
        .mapToDouble(i -> gap(all.get(i - 1), all.get(i)))
        .toArray();
  }

  /** NaN if either end is missing. */
  private static double width(@Nullable BigDecimal from, @Nullable BigDecimal to) {
    return from == null || to == null ? Double.NaN : gap(from, to);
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
