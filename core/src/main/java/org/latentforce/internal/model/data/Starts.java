package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.data.DataSettings.Setting;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Rest;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Initial;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.spi.Real;

/** When each series begins, which is when its states have their initial values. */
final class Starts {
  private final SymbolicModel model;
  private final DataSettings settings;
  private final Rows rows;

  /** The earliest time that the model gives for an event. */
  private final Optional<Happening> opening;

  Starts(SymbolicModel model, DataSettings settings, Rows rows) {
    this.model = model;
    this.settings = settings;
    this.rows = rows;
    opening =
        settings.rules().edition().isBefore(Edition.THIRD)
            ? Optional.empty()
            : new Happenings(model, rows)
                .atTimes().stream()
                    .filter(each -> hasKnownTrigger(model.actions().get(each.action())))
                    .min(Comparator.comparing(Happening::trigger));
  }

  /**
   * At {@code mesh.start}, or else at its first row. A series whose states are all given is there
   * for every event, and so starts at the first one if that is earlier.
   */
  BigDecimal of(String series) {
    Optional<Setting> given = settings.get(DataSettings.Key.START);
    if (given.isPresent()) {
      return rows.axis().position(given.get().text(), given.get().place());
    }
    BigDecimal first = rows.of(series).get(0).position();
    return opening.filter(any -> isGiven()).map(each -> first.min(each.trigger())).orElse(first);
  }

  /**
   * The advice to move the start, with what else that would move.
   *
   * @param when such as "that time or earlier"
   */
  static String advice(TimeAxis axis, String when) {
    return "Set mesh.start to %s; the initial values then belong to it.%s"
        .formatted(
            when,
            axis.isCalendar()
                ? " Keep t = 0 where it is with data.time_origin = \"%s\"."
                    .formatted(axis.label(axis.positionAt(0)))
                : "");
  }

  /**
   * Doubts some series that begin at other times than the rest, or after an event, if that matters.
   *
   * @param beginnings the times at which a fit's series began, if these are further ones
   * @param cure what to do if they should begin alike
   */
  void check(List<String> names, Collection<BigDecimal> beginnings, String cure) {
    if (settings.get(DataSettings.Key.START).isPresent()) {
      return;
    }
    Set<BigDecimal> known = new TreeSet<>(beginnings);
    NavigableSet<BigDecimal> all = new TreeSet<>(known);
    names.forEach(name -> all.add(of(name)));
    Optional<String> reason = all.size() > 1 ? whyTheStartMatters() : Optional.empty();
    for (String name : names) {
      int row = rows.of(name).get(0).index();
      BigDecimal start = of(name);
      BigDecimal other = start.compareTo(all.first()) > 0 ? all.first() : all.last();
      boolean odd = known.isEmpty() ? start.compareTo(all.first()) > 0 : !known.contains(start);
      if (reason.isPresent() && odd) {
        rows.doubt(
            RowDoubt.LATE_STARTS,
            row,
            "the states would start here at %s, and elsewhere at %s, although %s. %s"
                .formatted(rows.axis().label(start), rows.axis().label(other), reason.get(), cure));
      }
      if (opening.isPresent()
          && all.first().compareTo(opening.get().trigger()) <= 0
          && opening.get().trigger().compareTo(start) < 0) {
        rows.doubt(
            RowDoubt.LATE_STARTS,
            row,
            "this series begins after events.%s, at %s, which its uncertain initial values may or may not include. %s"
                .formatted(
                    model.actions().get(opening.get().action()).name(),
                    rows.axis().label(opening.get().trigger()),
                    advice(rows.axis(), "that time or earlier")));
      }
    }
  }

  /** A state that is at rest may start at any time. */
  private Optional<String> whyTheStartMatters() {
    Rest rest = new Rest(model);
    Tracer tracer = new Tracer();
    List<Real> shared = model.parameters().stream().map(SymbolicModel.Parameter::symbol).toList();
    Stream<String> values =
        model.declaredStates().stream()
            .filter(
                state ->
                    state.initial() instanceof Initial.Fixed fixed
                        && tracer.usesOnly(fixed.value(), shared))
            .filter(state -> !rest.holds(state))
            .map(state -> Cells.quote(state.name()) + " has one initial value for all");
    Stream<String> events =
        model.actions().stream()
            .filter(action -> action.where().isEmpty() && !hasKnownTrigger(action))
            .map(action -> "events." + action.name() + " may happen in between");
    return Stream.concat(values, events).findFirst();
  }

  private boolean isGiven() {
    return model.declaredStates().stream()
        .allMatch(state -> state.initial() instanceof Initial.Fixed);
  }

  /** An event at an uncertain time is set off at t = 0, and has that time for its delay. */
  private static boolean hasKnownTrigger(Action action) {
    return !action.uncertain()
        || (action.trigger() instanceof Action.AtTimes times
            && times.moments().stream().noneMatch(moment -> moment.text().isEmpty()));
  }
}
