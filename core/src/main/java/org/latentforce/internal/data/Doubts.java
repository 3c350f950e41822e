package org.latentforce.internal.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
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
import org.latentforce.internal.table.TextTable;
import org.latentforce.spi.Real;

/** Warnings about a table that can be fitted but may not say what was meant. */
final class Doubts {
  private static final Pattern COMPACT_DATE =
      Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])");

  /** NONMEM's flags, which are 0 in a row that holds a measurement. */
  private static final List<String> FLAGS = List.of("EVID", "MDV");

  /** In seconds. A clock that falls by more has probably passed midnight. */
  private static final BigDecimal HALF_A_DAY = BigDecimal.valueOf(43_200);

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
                    : lateStarts(
                            model, rows.axis(), starts(rows, rows.series()), "set mesh.start to it")
                        .or(() -> emptyWindow(model, rows)))
            .flatMap(Optional::stream)
            .map(doubt -> rows.table().source() + ": " + doubt);
    return Stream.of(
            ofAnyUse(model, rows.table()).stream(),
            general,
            PopulationDoubts.about(model, rows),
            flaggedRows(model, rows).limit(1),
            summaries(model, rows).limit(1),
            midnights(model, rows).limit(1))
        .flatMap(each -> each)
        .toList();
  }

  /** A new series that begins at another time than those of the fit, where that matters. */
  static Optional<String> lateNewcomers(
      SymbolicModel model, DataSettings settings, Rows fitted, Rows extra, List<String> names) {
    Set<BigDecimal> known = starts(fitted, fitted.series());
    NavigableSet<BigDecimal> all = starts(extra, names);
    all.addAll(known);
    return settings.get(DataSettings.Key.START).isPresent() || all.size() == known.size()
        ? Optional.empty()
        : lateStarts(model, fitted.axis(), all, "give each new series a row at it")
            .map(doubt -> extra.table().source() + ": " + doubt);
  }

  /** These hold for a table of any use. */
  static List<String> ofAnyUse(SymbolicModel model, Table table) {
    return Stream.concat(
            table.remarks().warnings().stream(),
            model.selectingColumns().stream()
                .flatMap(name -> Matches.nearMiss(model, table, name).stream()))
        .toList();
  }

  private static Stream<String> flaggedRows(SymbolicModel model, Rows rows) {
    Table table = rows.table();
    List<String> doubts = new ArrayList<>();
    for (int column = 0; column < table.names().size(); column++) {
      int flag = column;
      String name = table.names().get(flag);
      for (int i = 0;
          i < model.observations().size() && FLAGS.contains(name.toUpperCase(Locale.ROOT));
          i++) {
        Observation observation = model.observations().get(i);
        int[] flagged =
            rows.observed(i).filled().stream()
                .filter(
                    row ->
                        table.decimal(row, flag).filter(value -> value.signum() != 0).isPresent())
                .toArray();
        if (flagged.length > 0
            && observation.where().columns().stream().noneMatch(name::equalsIgnoreCase)) {
          doubts.add(
              "%s: %s marks %s as no measurement, but %s is fitted there. To leave such rows out, give observations.%s a where.%s = 0."
                  .formatted(
                      table.place(flagged[0]),
                      name,
                      TextTable.count(flagged.length, "row"),
                      Cells.quote(observation.column()),
                      observation.name(),
                      name));
        }
      }
    }
    return doubts.stream();
  }

  /** The reader leaves out only those that end a file. */
  private static Stream<String> summaries(SymbolicModel model, Rows rows) {
    Table table = rows.table();
    if (rows.seriesColumn() == 0
        || model.textColumns().stream().anyMatch(table.names().get(0)::equalsIgnoreCase)) {
      return Stream.empty();
    }
    int[] found =
        IntStream.range(0, table.rows())
            .filter(row -> Cells.isSummary(table.text(row, 0)))
            .toArray();
    return Arrays.stream(found)
        .filter(
            row ->
                found.length < table.rows()
                    && IntStream.range(0, model.observations().size())
                        .anyMatch(i -> !Double.isNaN(rows.observed(i).values()[row])))
        .mapToObj(
            row ->
                "%s: the row of %s is fitted. If it sums up others, remove it and any like it."
                    .formatted(table.place(row), Cells.quote(table.text(row, 0))));
  }

  private static Stream<String> midnights(SymbolicModel model, Rows rows) {
    List<String> doubts = new ArrayList<>();
    for (int i = 0; rows.axis().isClockOnly() && i < model.observations().size(); i++) {
      BitSet own = rows.observed(i).filled();
      for (String series : rows.series()) {
        List<Rows.Row> written =
            rows.of(series).stream()
                .filter(row -> own.get(row.index()))
                .sorted(Comparator.comparingInt(Rows.Row::index))
                .toList();
        for (int k = 1; k < written.size(); k++) {
          if (written
                  .get(k - 1)
                  .position()
                  .subtract(written.get(k).position())
                  .compareTo(HALF_A_DAY)
              > 0) {
            doubts.add(
                "%s: the time falls from %s to %s, and is read as earlier on the same day. If the record runs past midnight, add dates, or count on as in 24:00 and 25:00."
                    .formatted(
                        rows.table().place(written.get(k).index()),
                        rows.axis().label(written.get(k - 1).position()),
                        rows.axis().label(written.get(k).position())));
          }
        }
      }
    }
    return doubts.stream();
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

  private static NavigableSet<BigDecimal> starts(Rows rows, List<String> names) {
    return names.stream()
        .map(name -> rows.of(name).get(0).position())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A state that starts from nothing, and waits for an event, may start at any time before it. */
  private static Optional<String> lateStarts(
      SymbolicModel model, TimeAxis axis, NavigableSet<BigDecimal> starts, String cure) {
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
                "the series begin at different times, from %s to %s, and %s takes its initial value at each one's first row. If that value belongs to one time, %s."
                    .formatted(
                        axis.label(starts.first()),
                        axis.label(starts.last()),
                        Cells.quote(state.name()),
                        cure));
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
      if (Cells.isSummary(name) && rows.of(name).size() == 1) {
        return Optional.of(
            "the row of %s is fitted as a series. If it sums up the others, remove it."
                .formatted(Cells.quote(name)));
      }
    }
    return Optional.empty();
  }
}
