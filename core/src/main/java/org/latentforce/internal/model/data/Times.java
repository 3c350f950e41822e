package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.Table;

/**
 * Times as people ask for them. A list has commas between its items, and an item is a time or a
 * range {@code FROM:TO:STEP}. Where times hold colons, a range is {@code FROM..TO..STEP}.
 */
public final class Times {
  private static final int MOST = 1_000_000;
  private static final Pattern DATE_WITH_CLOCK = Pattern.compile("[^:]*\\d[T ] *\\d\\d?:\\d\\d.*");
  private static final Pattern CLOCK = Pattern.compile("\\d+:\\d\\d(:\\d\\d(\\.\\d+)?)?");

  /** A range still ends on its last time if a rounded step misses that by this share of a step. */
  private static final BigDecimal SLACK = new BigDecimal("1e-9");

  private Times() {}

  /**
   * Expands a list, in the form of some data's times.
   *
   * @param place where it came from, such as {@code --times}
   */
  public static List<String> parse(String list, TimeAxis axis, String place) {
    return expand(items(list, axis.isCalendar(), place), axis, place);
  }

  /** Expands a list where there is no data, so that it may hold numbers or dates. */
  public static List<String> parse(String list, DataSettings settings, String place) {
    List<List<String>> items = items(list, false, place);
    List<String> ends = items.stream().flatMap(item -> item.stream().limit(2)).toList();
    return expand(items, TimeAxis.of(ends, settings, place), place);
  }

  /**
   * Rows that go on from each series' own last node.
   *
   * @param length how far, written as {@code mesh.step} is
   * @param step the difference of positions between rows; null for {@link Dataset#forecastStep}
   */
  public static Table horizon(
      Dataset dataset,
      DataSettings settings,
      String length,
      @Nullable BigDecimal step,
      String place) {
    TimeAxis axis = dataset.axis();
    BigDecimal reach = axis.length(length, place);
    BigDecimal gap = step != null ? step : axis.length(Digits.exact(dataset.forecastStep()), place);
    List<String> times = new ArrayList<>();
    List<String> series = new ArrayList<>();
    for (int i = 0; i < dataset.mesh().series(); i++) {
      BigDecimal last = dataset.position(dataset.mesh().seriesStarts()[i + 1] - 1);
      BigDecimal end = last.add(reach);
      addRange(
          last.add(gap), end.subtract(gap.multiply(SLACK.add(SLACK))), gap, axis, place, times);
      times.add(axis.label(end));
      series.addAll(
          Collections.nCopies(times.size() - series.size(), dataset.seriesNames().get(i)));
    }
    Table rows = table(dataset, settings, times, series, place);
    // The steps say how long each total is, unless the first also covers some of the fit.
    return WindowDoubts.reachTheEnd(dataset)
        ? rows.allowing(List.of(RowDoubt.MISSING_ROWS.key()))
        : rows;
  }

  /** Rows on some of a dataset's own nodes. */
  public static Table at(Dataset dataset, DataSettings settings, int[] nodes) {
    return table(
        dataset,
        settings,
        Arrays.stream(nodes).mapToObj(dataset::label).toList(),
        Arrays.stream(nodes)
            .mapToObj(node -> dataset.seriesNames().get(dataset.series(node)))
            .toList(),
        "the mesh");
  }

  private static Table table(
      Dataset dataset,
      DataSettings settings,
      List<String> times,
      List<String> series,
      String place) {
    Table.Builder table =
        Table.builder(place).add(dataset.timeName(), times.toArray(String[]::new));
    settings
        .get(DataSettings.Key.SERIES)
        .ifPresent(column -> table.add(column.text(), series.toArray(String[]::new)));
    return table.build();
  }

  /** Each item as one part or three. */
  private static List<List<String>> items(String list, boolean calendar, String place) {
    List<List<String>> items = new ArrayList<>();
    for (String text : list.split(",", -1)) {
      String item = text.strip();
      boolean clock =
          DATE_WITH_CLOCK.matcher(item).matches() || (calendar && CLOCK.matcher(item).matches());
      List<String> parts =
          Stream.of(item.split(item.contains("..") || clock ? "\\.\\." : ":", -1))
              .map(String::strip)
              .toList();
      if ((parts.size() != 1 && parts.size() != 3) || parts.contains("")) {
        throw new InputException(
            "%s: %s is neither a time nor a range. Write FROM:TO:STEP, as in 0:10:0.5, or FROM..TO..STEP if the times hold colons."
                .formatted(place, Cells.quote(item)));
      }
      items.add(parts);
    }
    return items;
  }

  private static List<String> expand(List<List<String>> items, TimeAxis axis, String place) {
    List<String> times = new ArrayList<>();
    for (List<String> item : items) {
      BigDecimal from = axis.position(item.get(0), place);
      if (item.size() == 1) {
        times.add(axis.label(from));
        continue;
      }
      BigDecimal to = axis.position(item.get(1), place);
      if (to.compareTo(from) < 0) {
        throw new InputException(
            "%s: the range from %s to %s runs backwards. The order is FROM, TO, STEP."
                .formatted(place, item.get(0), item.get(1)));
      }
      BigDecimal step = axis.length(item.get(2), place);
      Optional<Stream<BigDecimal>> calendar =
          axis.calendarRange(item.get(0), item.get(1), item.get(2), place);
      if (calendar.isPresent()) {
        steps(from, to, step, place, times.size());
        calendar
            .get()
            .takeWhile(time -> time.compareTo(to) <= 0)
            .map(axis::label)
            .forEach(times::add);
      } else {
        addRange(from, to, step, axis, place, times);
      }
    }
    return times;
  }

  private static void addRange(
      BigDecimal from,
      BigDecimal to,
      BigDecimal step,
      TimeAxis axis,
      String place,
      List<String> times) {
    double steps = steps(from, to, step, place, times.size());
    for (int i = 0; i <= steps; i++) {
      times.add(axis.label(from.add(step.multiply(BigDecimal.valueOf(i)))));
    }
  }

  /** The whole steps in a range, which must leave a list that has some times within its limit. */
  private static double steps(
      BigDecimal from, BigDecimal to, BigDecimal step, String place, int listed) {
    double steps =
        Math.floor(to.subtract(from).divide(step, MathContext.DECIMAL128).add(SLACK).doubleValue());
    if (listed + steps >= MOST) {
      throw new InputException(
          "%s: that is over the limit of %s times. Use a larger step.".formatted(place, MOST));
    }
    return steps;
  }
}
