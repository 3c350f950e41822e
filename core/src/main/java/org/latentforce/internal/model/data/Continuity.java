package org.latentforce.internal.model.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.data.Extension.Request;
import org.latentforce.internal.model.data.Rows.Row;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Input;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Digits;

/**
 * Holds further rows against the record that was fitted. Where rows give what the states remember,
 * a prediction is right only if the fit had the same past, and no row before it is missing.
 */
final class Continuity {
  /** Numbers that have been floats agree to about this share of their size. */
  private static final double ROUNDING = 1e-6;

  /**
   * Irregular rows seldom have a gap of this many times the longest so far. Regular ones have it
   * where one row is missing.
   */
  private static final double LONG_GAP = 1.5;

  private final SymbolicModel model;
  private final Dataset fitted;
  private final Extension extension;
  private final Rows old;
  private final Rows fresh;

  /** The inputs that move the states. */
  private final int[] drivers;

  Continuity(SymbolicModel model, Dataset fitted, Rows old, Extension extension, Rows fresh) {
    this.model = model;
    this.fitted = fitted;
    this.extension = extension;
    this.old = old;
    this.fresh = fresh;
    drivers = InputDoubts.drivers(model).toArray();
  }

  /**
   * Refuses a row that revises the past, and doubts one after a gap.
   *
   * @param startsAlike whether every series has the same first node, whatever its rows
   */
  void check(boolean startsAlike) {
    extension.requests().forEach(this::requireSamePast);
    boolean lone = fresh.table().rows() == 1;
    for (String series : extension.dataset().seriesNames()) {
      if (fresh.of(series).isEmpty()) {
        continue;
      }
      if (!old.of(series).isEmpty()) {
        Optional<Row> late = afterGap(series, lone);
        Optional<String> memory = late.flatMap(row -> memory(series));
        if (memory.isPresent()) {
          int row = late.orElseThrow().index();
          fresh.doubt(
              RowDoubt.MISSING_ROWS,
              row,
              "%s is so far after the row before that others may be missing, and the prediction depends on %s in between. Give those rows with it, or fit them without their observed values."
                  .formatted(fresh.cell(row, fresh.timeColumn()), memory.get()));
        }
      } else if (lone && !model.states().isEmpty() && !(startsAlike && memory(series).isEmpty())) {
        throw fresh.error(
            0,
            "is the only row of the new series %s, and the prediction depends on its earlier ones. Give those rows with it, or fit them without their observed values."
                .formatted(Cells.quote(series)));
      }
    }
  }

  private void requireSamePast(Request request) {
    int series = extension.dataset().series(request.node());
    int[] oldNodes = extension.oldNodes();
    if (series >= fitted.mesh().series()
        || request.node() > oldNodes[fitted.mesh().lastNode(series)]) {
      return;
    }
    double time = extension.dataset().mesh().times()[request.node()];
    int found = Arrays.binarySearch(oldNodes, request.node());
    for (int input : drivers) {
      double given = fresh.input(input).values().at(request.row());
      double assumed =
          found >= 0 ? fitted.mesh().inputs()[input][found] : within(input, -found - 1, time);
      if (Math.abs(given - assumed) > ROUNDING * Math.abs(given)
          && Math.abs(given - assumed) > ROUNDING * size(input)) {
        throw fresh
            .table()
            .error(
                request.row(),
                fresh.input(input).column(),
                "is an input within the fitted times, where the fit had no such row and took it to be %s. Fit again with this row, and leave its observed values out."
                    .formatted(Digits.exact(assumed)));
      }
    }
    if (hasRunningTotal() && splitsATotal(request, series, time)) {
      throw fresh.error(
          request.row(),
          "is between two fitted rows, so the fit took the later one's integral to cover it too. Fit again with this row, and leave its observed values out.");
    }
  }

  /** An input inside the fitted step that arrives at a node. */
  private double within(int input, int node, double time) {
    Mesh mesh = fitted.mesh();
    double start = mesh.inputs()[input][node - 1];
    double share = (time - mesh.times()[node - 1]) / mesh.steps()[node];
    return start + share * (mesh.inputsBefore()[input][node] - start);
  }

  private double size(int input) {
    return Arrays.stream(fitted.mesh().inputs()[input]).map(Math::abs).max().orElse(0);
  }

  private boolean splitsATotal(Request request, int series, double time) {
    List<Row> rows = old.of(fitted.seriesNames().get(series));
    Row asked = new Row(request.row(), extension.dataset().position(request.node()));
    return time < time(rows.get(rows.size() - 1))
        && Collections.binarySearch(rows, asked, Comparator.comparing(Row::position)) < 0;
  }

  /** A lone row must follow at the record's quickest pace, which leaves no room for another. */
  private Optional<Row> afterGap(String series, boolean lone) {
    List<Row> rows = old.of(series);
    var gaps =
        IntStream.range(1, rows.size())
            .mapToDouble(i -> gap(rows.get(i - 1), rows.get(i)))
            .filter(gap -> gap > 0);
    double allowed = lone ? gaps.min().orElse(0) : LONG_GAP * gaps.max().orElse(0);
    Row last = rows.get(rows.size() - 1);
    for (Row row : fresh.of(series)) {
      if (gap(last, row) > allowed * (1 + ROUNDING)) {
        return Optional.of(row);
      }
      last = gap(last, row) > 0 ? row : last;
    }
    return Optional.empty();
  }

  /** What a missing row could have said that matters later. */
  private Optional<String> memory(String series) {
    return Stream.of(
            model.actions().stream()
                .filter(action -> action.where().isPresent())
                .map(action -> "events." + action.name()),
            Stream.of("the rows that begin an integral").filter(any -> hasRunningTotal()),
            Arrays.stream(drivers)
                .filter(input -> !isStraight(input, series))
                .mapToObj(input -> "the input " + Cells.quote(model.inputs().get(input).name())))
        .flatMap(each -> each)
        .findFirst();
  }

  private boolean hasRunningTotal() {
    return model.totals().stream().anyMatch(total -> total.width() == null);
  }

  /** Whether three or more rows give an input, and those between the ends add nothing. */
  private boolean isStraight(int index, String series) {
    Input input = model.inputs().get(index);
    List<double[]> points =
        Stream.of(old, fresh)
            .flatMap(
                rows ->
                    rows.of(series).stream()
                        .map(
                            row ->
                                new double[] {
                                  time(row), rows.input(index).values().at(row.index())
                                }))
            .filter(point -> !Double.isNaN(point[1]))
            .toList();
    if (points.size() < 3) {
      return false;
    }
    double[] first = points.get(0);
    double[] last = points.get(points.size() - 1);
    double slope = input.held() ? 0 : (last[1] - first[1]) / (last[0] - first[0]);
    double slack = ROUNDING * Math.max(Math.abs(first[1]), Math.abs(last[1]));
    return points.stream()
        .allMatch(point -> Math.abs(first[1] + slope * (point[0] - first[0]) - point[1]) <= slack);
  }

  private double time(Row row) {
    return fitted.axis().time(row.position());
  }

  private double gap(Row from, Row to) {
    return fitted.axis().duration(to.position().subtract(from.position()));
  }
}
