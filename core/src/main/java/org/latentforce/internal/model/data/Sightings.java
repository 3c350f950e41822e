package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.Total;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.spi.Real;

/**
 * The observed cells of one series in the latest table, with the windows of their totals, before
 * they have nodes.
 */
final class Sightings {
  /**
   * One cell.
   *
   * @param windows where each of its observation's totals begins
   * @param shared what it is given of the cells that share its errors
   */
  record Sighting(
      int observation,
      Rows.Row row,
      double value,
      double[] covariates,
      List<BigDecimal> windows,
      double[] shared) {}

  private final SymbolicModel model;
  private final Rows rows;
  private final Timeline timeline;
  private final Evaluator evaluator;
  private final List<Sighting> all = new ArrayList<>();

  /** For each observation and each of its totals, where windows begin. */
  private final List<List<NavigableSet<BigDecimal>>> beginnings = new ArrayList<>();

  /** For each observation, how many times have rows for it but no cell that can be predicted. */
  private final int[] lacking;

  /**
   * A fit has the cells with values, and other uses have all whose covariates and windows are
   * there.
   */
  Sightings(
      SymbolicModel model,
      List<Rows> tables,
      String series,
      Timeline timeline,
      Evaluator evaluator) {
    this.model = model;
    this.evaluator = evaluator;
    this.timeline = timeline;
    rows = tables.get(tables.size() - 1);
    lacking = new int[model.observations().size()];
    for (int i = 0; i < lacking.length; i++) {
      List<Total> totals = model.observations().get(i).totals();
      NavigableSet<BigDecimal> times = new TreeSet<>(List.of(timeline.position(0)));
      for (Rows table : totals.isEmpty() ? List.<Rows>of() : tables) {
        table.of(series, i).forEach(row -> times.add(timeline.standIn(row.position())));
      }
      beginnings.add(
          totals.stream().<NavigableSet<BigDecimal>>map(total -> new TreeSet<>()).toList());
      Map<BigDecimal, Boolean> served = new TreeMap<>();
      for (Rows.Row row : rows.of(series, i)) {
        boolean added = add(i, row, times);
        if (rows.use() == Rows.Use.EXTENSION) {
          served.merge(row.position(), added, Boolean::logicalOr);
        }
      }
      lacking[i] = Collections.frequency(served.values(), false);
    }
  }

  List<Sighting> all() {
    return all;
  }

  int lacking(int observation) {
    return lacking[observation];
  }

  /** Where any window begins. */
  Stream<BigDecimal> beginnings() {
    return beginnings.stream().flatMap(List::stream).flatMap(Set::stream);
  }

  /** The beginnings of windows from some time on, as actions. The first node needs none. */
  List<Happening> shifts(BigDecimal from) {
    List<Happening> shifts = new ArrayList<>();
    int action = model.actions().size();
    for (NavigableSet<BigDecimal> total : beginnings.stream().flatMap(List::stream).toList()) {
      for (BigDecimal position : total.tailSet(from, from.compareTo(timeline.position(0)) > 0)) {
        shifts.add(new Happening(action, position, position, -1, false, new double[0]));
      }
      action++;
    }
    return shifts;
  }

  /** How many windows of one of a cell's totals begin inside its own. */
  int depth(Sighting cell, int total) {
    BigDecimal from = cell.windows.get(total);
    return beginnings
        .get(cell.observation)
        .get(total)
        .subSet(from, false, timeline.standIn(cell.row.position()).max(from), false)
        .size();
  }

  private boolean add(int index, Rows.Row row, NavigableSet<BigDecimal> times) {
    Rows.Part part = rows.observed(index);
    double value = part.values().at(row.index());
    if ((rows.use() == Rows.Use.FIT && Double.isNaN(value))
        || part.firstMissing(row.index()) >= 0) {
      return false;
    }
    Observation observation = model.observations().get(index);
    double[] covariates = part.covariates(row.index());
    List<BigDecimal> windows = new ArrayList<>();
    for (Total total : observation.totals()) {
      BigDecimal end = timeline.standIn(row.position());
      Real width = total.width();
      BigDecimal from =
          width == null
              ? Objects.requireNonNullElse(times.lower(end), end)
              : rows.axis().after(end, -width(observation, width, row, covariates));
      if (timeline.precedes(from, timeline.position(0))) {
        if (rows.use() == Rows.Use.EXTENSION && Double.isNaN(value)) {
          return false;
        }
        throw rows.error(
            row.index(),
            "ends a window of observations.%s that begins at %s, before the series does. %s"
                .formatted(
                    observation.name(),
                    rows.axis().label(from),
                    Starts.advice(rows.axis(), "that time or earlier")));
      }
      windows.add(timeline.standIn(from));
    }
    for (int i = 0; i < windows.size(); i++) {
      beginnings.get(index).get(i).add(windows.get(i));
    }
    return all.add(
        new Sighting(
            index,
            row,
            value,
            covariates,
            List.copyOf(windows),
            SharedRows.knowns(observation, index, rows, row.index())));
  }

  private double width(Observation observation, Real formula, Rows.Row row, double[] covariates) {
    double width =
        evaluator.set(observation.knowns().subList(0, covariates.length), covariates).of(formula);
    if (!(width > 0 && Double.isFinite(width))) {
      throw rows.error(
          row.index(),
          "ends a window of observations.%s whose width is %s. Correct the row, since a width must be above 0."
              .formatted(observation.name(), Digits.exact(width)));
    }
    return width;
  }
}
