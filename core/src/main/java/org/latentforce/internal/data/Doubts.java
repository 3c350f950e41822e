package org.latentforce.internal.data;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.table.Cells;
import org.latentforce.internal.table.Table;
import org.latentforce.spi.Real;

/** Warnings about a table that can be fitted but may not say what was meant. */
final class Doubts {
  private static final Pattern COMPACT_DATE =
      Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])");
  private static final Set<String> SUMMARIES = Set.of("total", "totals", "sum", "mean", "average");

  private Doubts() {}

  static List<String> about(SymbolicModel model, DataSettings settings, Rows rows) {
    boolean started = settings.get(DataSettings.Key.START).isPresent();
    Stream<String> general =
        Stream.of(
                emptyColumns(model, rows),
                compactDates(rows),
                seriesNames(rows),
                started
                    ? Optional.<String>empty()
                    : lateStarts(model, rows).or(() -> emptyWindow(model, rows)))
            .flatMap(Optional::stream)
            .map(doubt -> rows.table().source() + ": " + doubt);
    return Stream.concat(general, nearMisses(model, rows.table()).stream()).toList();
  }

  /** These hold for a table of any use. */
  static List<String> nearMisses(SymbolicModel model, Table table) {
    return model.selectingColumns().stream()
        .flatMap(name -> Matches.nearMiss(model, table, name).stream())
        .toList();
  }

  private static Optional<String> emptyColumns(SymbolicModel model, Rows rows) {
    List<String> empty =
        IntStream.range(0, model.observations().size())
            .filter(rows::isUnobserved)
            .mapToObj(i -> Cells.quote(model.observations().get(i).name()))
            .toList();
    if (empty.isEmpty()) {
      return Optional.empty();
    }
    String cause = "there are no values for " + String.join(", ", empty);
    if (empty.size() == model.observations().size()) {
      throw new InputException(
          "%s: %s, so there is nothing to fit. Fill in the observations."
              .formatted(rows.table().source(), cause));
    }
    return Optional.of(cause + ", so only the other columns are fitted.");
  }

  /** A state that starts from nothing, and waits for an event, may start at any time before it. */
  private static Optional<String> lateStarts(SymbolicModel model, Rows rows) {
    NavigableSet<BigDecimal> starts =
        rows.series().stream()
            .map(name -> rows.of(name).get(0).position())
            .collect(Collectors.toCollection(TreeSet::new));
    Tracer tracer = new Tracer();
    List<Real> parameters =
        model.parameters().stream().map(SymbolicModel.Parameter::symbol).toList();
    return model.declaredStates().stream()
        .filter(
            state ->
                starts.size() > 1
                    && state.initial() instanceof SymbolicModel.Initial.Fixed fixed
                    && tracer.usesOnly(fixed.value(), parameters)
                    && (model.actions().isEmpty() || !fixed.value().isZero()))
        .findFirst()
        .map(
            state ->
                "the series begin at different times, from %s to %s, and %s takes its initial value at each one's first row. If that value belongs to one time, set mesh.start to it."
                    .formatted(
                        rows.axis().label(starts.first()),
                        rows.axis().label(starts.last()),
                        Cells.quote(state.name())));
  }

  private static Optional<String> emptyWindow(SymbolicModel model, Rows rows) {
    for (int i = 0; i < model.observations().size(); i++) {
      Observation observation = model.observations().get(i);
      double[] values = rows.observed(i).values();
      if (observation.totals().stream().anyMatch(total -> total.width() == null)
          && rows.series().stream()
              .map(rows::of)
              .anyMatch(
                  own ->
                      own.stream()
                          .takeWhile(row -> row.position().compareTo(own.get(0).position()) == 0)
                          .anyMatch(row -> Math.abs(values[row.index()]) > 0))) {
        return Optional.of(
            "the first row has a value for %s, but no time has passed there, so its integral is 0. Set mesh.start to the time from which that row counts."
                .formatted(Cells.quote(observation.name())));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> compactDates(Rows rows) {
    Table table = rows.table();
    boolean dates =
        !rows.axis().isCalendar()
            && IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(row, rows.timeColumn()))
                .allMatch(text -> Cells.isMissing(text) || COMPACT_DATE.matcher(text).matches());
    return dates
        ? Optional.of(
            "the times look like dates but are read as numbers. If they are dates, set"
                + " data.date_format = yyyyMMdd.")
        : Optional.empty();
  }

  private static Optional<String> seriesNames(Rows rows) {
    Map<String, String> seen = new HashMap<>();
    for (String name : rows.series()) {
      String key = Cells.fold(name.endsWith(".") ? name.substring(0, name.length() - 1) : name);
      String other = seen.put(key, name);
      if (other != null) {
        return Optional.of(
            "%s and %s are fitted as two series. If they are one, spell them alike."
                .formatted(Cells.quote(other), Cells.quote(name)));
      }
      if (SUMMARIES.contains(key) && rows.of(name).size() == 1) {
        return Optional.of(
            "the row of %s is fitted as a series. If it sums up the others, remove it."
                .formatted(Cells.quote(name)));
      }
    }
    return Optional.empty();
  }
}
