package org.latentforce.internal.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.data.DataSettings.Setting;
import org.latentforce.internal.expression.Evaluator;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.Action;
import org.latentforce.internal.model.Edition;
import org.latentforce.internal.model.Rules;
import org.latentforce.internal.model.Selection;
import org.latentforce.internal.model.Space;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Covariate;
import org.latentforce.internal.model.SymbolicModel.Input;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.registry.Spelling;
import org.latentforce.internal.table.AbsentColumns;
import org.latentforce.internal.table.Cells;
import org.latentforce.internal.table.Digits;
import org.latentforce.internal.table.Table;
import org.latentforce.spi.Real;

/** A table as a model reads it: each row's time, series, inputs, events and observed cells. */
final class Rows {
  /** What a table is for, which decides the columns that it must have. */
  enum Use {
    FIT,
    SIMULATION,
    EXTENSION
  }

  /** A row that has a time. */
  record Row(int index, BigDecimal position) {}

  /**
   * What one part of the model reads.
   *
   * @param column that of its values; −1 if there is none
   * @param covariates the values of each in every row, or NaN
   */
  record Part(BitSet rows, int column, double[] values, List<double[]> covariates) {
    double[] covariates(int row) {
      return covariates.stream().mapToDouble(each -> each[row]).toArray();
    }

    /** The rows that have a value. */
    BitSet filled() {
      BitSet filled = new BitSet();
      rows.stream().filter(row -> !Double.isNaN(values[row])).forEach(filled::set);
      return filled;
    }

    /** The first covariate that a row lacks, or −1. */
    int firstMissing(int row) {
      for (int i = 0; i < covariates.size(); i++) {
        if (Double.isNaN(covariates.get(i)[row])) {
          return i;
        }
      }
      return -1;
    }
  }

  private final SymbolicModel model;
  private final Table table;
  private final Use use;
  private final Columns columns;
  private final int timeColumn;
  private final int seriesColumn;
  private final List<Part> inputs;
  private final List<Part> observed;
  private final List<Part> acting;
  private final Map<String, List<Row>> bySeries = new HashMap<>();
  private final TimeAxis axis;
  private final Rules rules;
  private final BitSet settled;

  /**
   * The rows whose observed cells are left out, as their flags say that they hold no measurement.
   */
  private final BitSet unmeasured = new BitSet();

  /**
   * Reads a table on a given axis or, if that is null, on the axis that its times call for.
   *
   * @param settled the rows that an earlier fit took, which are not doubted again
   */
  Rows(
      SymbolicModel model,
      DataSettings settings,
      Table written,
      Use use,
      @Nullable TimeAxis given,
      BitSet settled) {
    this.model = model;
    this.table = DataFiles.asStated(written, settings);
    this.use = use;
    this.settled = settled;
    rules = settings.rules().allowing(table.allowed());
    table.remarks().doubts().forEach(each -> rules.doubt(each.doubt(), each.complaint()));
    DataFiles.raiseFlaws(model, settings.under(rules), table);
    this.columns = new Columns(table);
    this.timeColumn = columns.time(settings);
    Optional<Setting> series = settings.get(DataSettings.Key.SERIES);
    this.seriesColumn = series.map(s -> locate(s.text(), s.place(), use == Use.FIT)).orElse(-1);
    inputs = model.inputs().stream().map(this::read).toList();
    observed = model.observations().stream().map(this::read).toList();
    for (int i = 0; i < observed.size(); i++) {
      checkPositions(model.observations().get(i), observed.get(i));
    }
    acting = model.actions().stream().map(this::read).toList();
    if (IntStream.range(0, table.rows()).allMatch(this::lacksTime)) {
      throw new InputException(table.source() + ": no row has a time. Add rows under the header.");
    }
    this.axis = given != null ? given : TimeAxis.of(table, timeColumn, settings);
    for (int row = 0; row < table.rows(); row++) {
      add(row);
    }
    bySeries.values().forEach(rows -> rows.sort(Comparator.comparing(Row::position)));
  }

  Table table() {
    return table;
  }

  Use use() {
    return use;
  }

  TimeAxis axis() {
    return axis;
  }

  int timeColumn() {
    return timeColumn;
  }

  int seriesColumn() {
    return seriesColumn;
  }

  /** The names of the series in natural order; one empty name if there is no series column. */
  List<String> series() {
    return bySeries.keySet().stream().sorted(NaturalOrder::compare).toList();
  }

  /**
   * A series' rows by time, and then in the table's order. Without a series column, every series
   * has all the rows.
   */
  List<Row> of(String series) {
    return bySeries.getOrDefault(seriesColumn < 0 ? "" : series, List.of());
  }

  Part input(int input) {
    return inputs.get(input);
  }

  Part observed(int observation) {
    return observed.get(observation);
  }

  Part acting(int action) {
    return acting.get(action);
  }

  /** An error about a row's time. */
  InputException error(int row, String complaint) {
    return table.error(row, timeColumn, complaint);
  }

  List<Part> inputs() {
    return inputs;
  }

  List<Part> observations() {
    return observed;
  }

  /** Whether the model reads a column, for any purpose. */
  boolean reads(int column) {
    return columns.isRead(column);
  }

  BitSet unmeasured() {
    return unmeasured;
  }

  /** The rows that some observation selects. */
  BitSet selected() {
    return union(observed.stream().map(Part::rows));
  }

  /** Those of them that have its value. */
  BitSet measured() {
    return union(observed.stream().map(Part::filled));
  }

  /** The rows that an observation selects, that set off an event, or that give an input. */
  BitSet used() {
    return union(
        Stream.concat(
            Stream.concat(observed.stream(), acting.stream()).map(Part::rows),
            inputs.stream().map(Part::filled)));
  }

  static BitSet union(Stream<BitSet> sets) {
    return sets.collect(BitSet::new, BitSet::or, BitSet::or);
  }

  /**
   * Whether an action does anything at a row. Where nothing selects its rows, a table often has a 0
   * for no dose.
   */
  boolean acts(int index, int row) {
    Action action = model.actions().get(index);
    Part part = acting.get(index);
    return part.rows.get(row)
        && (!action.where().orElseThrow().isAll()
            || IntStream.range(0, part.covariates.size())
                .noneMatch(
                    i ->
                        part.covariates.get(i)[row] == 0
                            && !model.isInput(action.covariates().get(i))
                            && !DosingColumns.isZeroWhenEmpty(action, i)));
  }

  BigDecimal first() {
    return bySeries.values().stream()
        .map(rows -> rows.get(0).position)
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  BigDecimal last() {
    return bySeries.values().stream()
        .map(rows -> rows.get(rows.size() - 1).position)
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  Rules rules() {
    return rules;
  }

  private boolean isSettled(int row) {
    return settled.get(row);
  }

  /** Raises a doubt about a row, which the complaint follows the place of. */
  void doubt(RowDoubt doubt, int row, String complaint) {
    if (!isSettled(row)) {
      rules.doubt(doubt, table.place(row) + ": " + complaint);
    }
  }

  /** The same for a complaint that names the key which settles it. */
  void refuse(int row, String complaint) {
    if (!isSettled(row)) {
      rules.refuse(table.place(row) + ": " + complaint);
    }
  }

  /** A cell in words, such as "'5' in column 'AMT'". */
  String cell(int row, int column) {
    return Cells.quote(table.text(row, column))
        + " in column "
        + Cells.quote(table.names().get(column));
  }

  /** Refuses the first observed cell that lacks a covariate or lies outside its support. */
  void checkObservations() {
    for (int i = 0; i < observed.size(); i++) {
      Part cells = observed.get(i);
      Observation observation = model.observations().get(i);
      SupportCheck check = new SupportCheck(observation);
      for (int row = 0; row < table.rows(); row++) {
        if (Double.isNaN(cells.values[row])) {
          continue;
        }
        int missing = cells.firstMissing(row);
        Optional<String> complaint =
            missing < 0
                ? check.complaint(cells.values[row], cells.covariates(row))
                : Optional.of(
                    "needs a value in column %s of its row. Fill that in, or empty this cell too."
                        .formatted(Cells.quote(observation.covariates().get(missing).column())));
        if (complaint.isPresent()) {
          throw table.error(row, cells.column, complaint.get());
        }
      }
    }
  }

  /** Refuses a position that lies outside its grid. */
  private void checkPositions(Observation observation, Part cells) {
    List<SymbolicModel.Covariate> placing = model.space().placing(observation);
    Evaluator evaluator = new Evaluator(new Tracer());
    for (int row = 0; !placing.isEmpty() && row < table.rows(); row++) {
      for (SymbolicModel.Covariate each : placing) {
        evaluator.set(
            each.symbol(), cells.covariates.get(observation.covariates().indexOf(each))[row]);
      }
      for (Space.Coordinate axis :
          Objects.requireNonNull(model.space().sensors().get(observation.name()))) {
        double position = evaluator.of(axis.value());
        if (axis.excludes(position)) {
          throw table.error(
              row,
              columns.find(Space.placing(observation, List.of(axis)).get(0).column()),
              "gives a position that is outside the grid, which runs from %s to %s. Correct it, or widen the grid."
                  .formatted(Digits.exact(axis.lower()), Digits.exact(axis.upper())));
        }
      }
    }
  }

  private Part read(Observation observation) {
    int column =
        use == Use.SIMULATION
            ? -1
            : locate(observation.column(), observation.place(), use == Use.FIT);
    BitSet rows = select(observation.where());
    BitSet marked =
        rules.edition().isBefore(Edition.THIRD)
            ? new BitSet()
            : DosingColumns.unmeasured(model, table, observation.where());
    marked.and(rows);
    marked.stream()
        .filter(row -> column >= 0 && !Cells.isMissing(table.text(row, column)))
        .forEach(unmeasured::set);
    BitSet measured = (BitSet) rows.clone();
    measured.andNot(marked);
    Part part = read(observation, measured, column);
    // Such a row is still a time to predict at.
    return use == Use.SIMULATION || marked.isEmpty()
        ? part
        : new Part(rows, column, part.values, read(observation, rows, -1).covariates);
  }

  private Part read(Observation observation, BitSet rows, int column) {
    List<Integer> covariates =
        locate(observation.covariates(), "observations." + observation.name(), observation.place());
    if (observation.distribution().censoring().isEmpty()) {
      return read(rows, column, covariates);
    }
    Part known = read(rows, -1, covariates);
    SupportCheck check = new SupportCheck(observation);
    IntToDoubleFunction cell =
        row ->
            table
                .limit(row, column)
                .map(
                    limit ->
                        check.beyond(
                            limit, known.covariates(row), text -> table.error(row, column, text)))
                .orElseGet(() -> table.number(row, column));
    return new Part(rows, column, columns.read(column, rows, cell), known.covariates);
  }

  private Part read(Input input) {
    int column = locate(input.column(), input.place(), use != Use.EXTENSION);
    BitSet rows = select(input.where());
    return new Part(
        rows,
        column,
        columns.read(column, rows, row -> Levels.of(input, table, row, column)),
        List.of());
  }

  private Part read(Action action) {
    List<Integer> own = locate(action.covariates(), "events." + action.name(), action.place());
    // An input is read as itself. Happenings finds its value where a row gives none.
    List<Real> signals = model.inputs().stream().map(Input::symbol).toList();
    List<Integer> input = action.symbols().stream().map(signals::indexOf).toList();
    Selection where = action.where().orElse(Selection.ALL);
    BitSet selected = action.where().isPresent() ? select(where) : new BitSet();
    List<double[]> covariates = new ArrayList<>();
    List<double[]> marks = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      boolean plain = input.get(i) < 0;
      covariates.add(
          plain ? columns.numbers(own.get(i), selected) : inputs.get(input.get(i)).values);
      if (plain || !input.contains(-1)) {
        marks.add(covariates.get(i));
      }
    }
    BitSet rows = (BitSet) selected.clone();
    List<String> absent = where.columns().stream().filter(name -> columns.find(name) < 0).toList();
    if (absent.size() == where.terms().size()) {
      // Nothing selects the rows, so the event is where its columns have values.
      selected.stream()
          .filter(row -> marks.stream().allMatch(values -> Double.isNaN(values[row])))
          .forEach(rows::clear);
    }
    for (int i = 0; i < covariates.size(); i++) {
      if (input.get(i) >= 0 || (own.get(i) >= 0 && DosingColumns.isZeroWhenEmpty(action, i))) {
        covariates.set(
            i,
            Arrays.stream(covariates.get(i))
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray());
      }
    }
    Part filled = new Part(rows, -1, columns.numbers(-1, rows), covariates);
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      int missing = filled.firstMissing(row);
      if (!absent.isEmpty() || missing >= 0 || lacksTime(row)) {
        String column =
            !absent.isEmpty()
                ? absent.get(0)
                : missing >= 0
                    ? action.covariates().get(missing).column()
                    : table.names().get(timeColumn);
        throw new InputException(
            "%s: events.%s, at %s, needs a value in column %s of this row. Give it one, or remove the row."
                .formatted(table.place(row), action.name(), action.place(), Cells.quote(column)));
      }
    }
    return filled;
  }

  /** Reads cells now, so that nothing changes once the rows are shared between threads. */
  private Part read(BitSet rows, int column, List<Integer> covariates) {
    return new Part(
        rows,
        column,
        columns.numbers(column, rows),
        covariates.stream().map(each -> columns.numbers(each, rows)).toList());
  }

  private BitSet select(Selection where) {
    where.terms().forEach(term -> locate(term.column(), term.place(), use != Use.EXTENSION));
    return Matches.rows(where, table);
  }

  private List<Integer> locate(List<Covariate> covariates, String key, String place) {
    List<Integer> found = covariates.stream().map(each -> columns.find(each.column())).toList();
    if (found.contains(-1) && use != Use.EXTENSION) {
      String name = covariates.get(found.indexOf(-1)).column();
      throw new InputException(
          "%s: unknown name %s in %s: the model does not declare it, and it is not a column of %s. %s"
              .formatted(
                  place,
                  Cells.quote(name),
                  key,
                  table.source(),
                  Spelling.suggest(name, declaredNames(), AbsentColumns.offer(table, name))));
    }
    return found;
  }

  private List<String> declaredNames() {
    return Stream.concat(model.scalars().stream(), model.paths().stream())
        .map(SymbolicModel.Quantity::name)
        .toList();
  }

  private int locate(String name, String place, boolean required) {
    return required ? columns.require(name, place) : columns.find(name);
  }

  private boolean lacksTime(int row) {
    return Cells.isMissing(table.text(row, timeColumn));
  }

  private void add(int row) {
    if (lacksTime(row)) {
      if (columns.hasValues(row)) {
        throw error(
            row, "is not a time, but the row has values. Give its time, or remove the row.");
      }
      return;
    }
    BigDecimal position = axis.position(table, row, timeColumn);
    String series = seriesColumn < 0 ? "" : table.name(row, seriesColumn);
    bySeries.computeIfAbsent(series, key -> new ArrayList<>()).add(new Row(row, position));
  }
}
