package org.latentforce.internal.model.data;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.data.DataSettings.Setting;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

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
   */
  record Part(BitSet rows, int column, Numbers values, List<Numbers> covariates) {
    double[] covariates(int row) {
      double[] own = new double[covariates.size()];
      for (int i = 0; i < own.length; i++) {
        own[i] = covariates.get(i).at(row);
      }
      return own;
    }

    Part in(int other) {
      return new Part(rows, other, values, covariates);
    }

    /** The rows that have a value. Each caller gets a copy. */
    BitSet filled() {
      return values.filled();
    }

    /** The first covariate that a row lacks, or −1. */
    int firstMissing(int row) {
      for (int i = 0; i < covariates.size(); i++) {
        if (!covariates.get(i).has(row)) {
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
  private final Matches matches;
  private final int timeColumn;
  private final int seriesColumn;
  private final List<Part> inputs;
  private final List<Part> observed;
  private final List<Part> acting;
  private final Map<String, List<Row>> bySeries;

  /** The same for the rows that each observation selects. */
  private final Supplier<List<Map<String, List<Row>>>> selections =
      Suppliers.memoize(this::selections);

  private final TimeAxis axis;
  private final Rules rules;
  private final BitSet settled;
  private final BitSet unmeasured;
  private final DataSettings settings;
  private final List<String> series;
  private final Supplier<Set<String>> otherArms;
  private final Supplier<Starts> starts;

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
    this.settings = settings;
    rules = settings.rules().allowing(table.allowed());
    table.remarks().doubts().forEach(each -> rules.doubt(each.doubt(), each.complaint()));
    DataFiles.raiseFlaws(model, settings.under(rules), table);
    this.columns = new Columns(table);
    this.timeColumn = columns.time(settings);
    Optional<Setting> splitting = settings.get(DataSettings.Key.SERIES);
    matches = new Matches(table);
    PartReader reader = new PartReader(model, matches, columns, timeColumn, use, rules.edition());
    this.seriesColumn =
        splitting.map(s -> reader.locate(s.text(), s.place(), use == Use.FIT)).orElse(-1);
    inputs = model.inputs().stream().map(reader::read).toList();
    observed =
        SharedRows.completed(
            model, model.observations().stream().map(reader::read).toList(), table, use);
    acting = model.actions().stream().map(action -> reader.read(action, inputs)).toList();
    unmeasured = reader.unmeasured();
    if (IntStream.range(0, table.rows()).allMatch(this::lacksTime)) {
      throw new InputException(table.source() + ": no row has a time. Add rows under the header.");
    }
    TimeAxis.Placed times =
        given != null ? given.place(table, timeColumn) : TimeAxis.of(table, timeColumn, settings);
    this.axis = times.axis();
    bySeries = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      add(row, times);
    }
    bySeries.values().forEach(rows -> rows.sort(Comparator.comparing(Row::position)));
    series = bySeries.keySet().stream().sorted(NaturalOrder::compare).toList();
    otherArms = Suppliers.memoize(() -> Set.copyOf(Arms.otherSeries(model, this)));
    starts = Suppliers.memoize(() -> new Starts(model, settings, this));
  }

  /** What was read of a table, as that of an {@link Extract} which has all its rows. */
  Rows(Rows whole, Table extract) {
    model = whole.model;
    settings = whole.settings;
    use = whole.use;
    axis = whole.axis;
    bySeries = whole.bySeries;
    series = whole.series;
    acting = whole.acting;
    table = extract;
    rules = settings.rules();
    settled = new BitSet();
    unmeasured = new BitSet();
    columns = new Columns(extract);
    matches = new Matches(extract);
    List<String> names = whole.table.names();
    int[] moved =
        IntStream.range(0, names.size())
            .map(column -> whole.reads(column) ? columns.find(names.get(column)) : -1)
            .toArray();
    timeColumn = moved[whole.timeColumn];
    seriesColumn = whole.seriesColumn < 0 ? -1 : moved[whole.seriesColumn];
    inputs = whole.inputs.stream().map(part -> part.in(moved[part.column])).toList();
    observed = whole.observed.stream().map(part -> part.in(moved[part.column])).toList();
    otherArms = whole.otherArms;
    starts = whole.starts;
  }

  Table table() {
    return table;
  }

  Matches matches() {
    return matches;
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
    return series;
  }

  /** Those of them that {@linkplain Arms#otherSeries belong to another arm}. */
  Set<String> otherArms() {
    return otherArms.get();
  }

  Starts starts() {
    return starts.get();
  }

  DataSettings settings() {
    return settings;
  }

  /**
   * A series' rows by time, and then in the table's order. Without a series column, every series
   * has all the rows.
   */
  List<Row> of(String name) {
    return bySeries.getOrDefault(seriesColumn < 0 ? "" : name, List.of());
  }

  /** Those of them that an observation selects. */
  List<Row> of(String name, int observation) {
    return selections.get().get(observation).getOrDefault(seriesColumn < 0 ? "" : name, List.of());
  }

  private List<Map<String, List<Row>>> selections() {
    Row[] placed = new Row[table.rows()];
    bySeries.values().forEach(own -> own.forEach(row -> placed[row.index] = row));
    return observed.stream()
        .map(
            part ->
                part.rows.cardinality() == placed.length
                    ? bySeries
                    : part.rows.stream()
                        .mapToObj(row -> placed[row])
                        .filter(Objects::nonNull)
                        .sorted(Comparator.comparing(Row::position))
                        .collect(Collectors.groupingBy(row -> seriesOf(row.index))))
        .toList();
  }

  private String seriesOf(int row) {
    return seriesColumn < 0 ? "" : table.name(row, seriesColumn);
  }

  /** All of a series' rows in the table's order. */
  List<Row> asWritten(String name) {
    return of(name).stream().sorted(Comparator.comparingInt(Row::index)).toList();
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

  /** The rows whose observed cells are left out, as their flags mark them as no measurement. */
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

  /** The rows from which something takes a column's cell or, for column −1, an event. */
  BitSet taken(int column) {
    BitSet taken = new BitSet();
    for (int i = 0; i < model.actions().size(); i++) {
      if (column < 0
          || model.actions().get(i).covariates().stream()
              .anyMatch(each -> table.indexOf(each.column()) == column)) {
        taken.or(acting(i).rows());
      }
    }
    for (Part part : column < 0 ? List.<Part>of() : Iterables.concat(observed, inputs)) {
      if (part.column() == column) {
        taken.or(part.rows());
      }
    }
    return taken;
  }

  private static BitSet union(Stream<BitSet> sets) {
    BitSet all = new BitSet();
    sets.forEach(all::or);
    return all;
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
                        part.covariates.get(i).at(row) == 0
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

  /** Whether some of its rows were fitted before. */
  boolean hasSettled() {
    return !settled.isEmpty();
  }

  /** Raises a doubt about a row, which the complaint follows the place of. */
  void doubt(RowDoubt doubt, int row, String complaint) {
    if (!settled.get(row)) {
      rules.doubt(doubt, table.place(row) + ": " + complaint);
    }
  }

  /** The same for a complaint that names the key which settles it. */
  void refuse(int row, String complaint) {
    if (!settled.get(row)) {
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
      for (int row : cells.filled().stream().toArray()) {
        int missing = cells.firstMissing(row);
        Optional<String> complaint =
            missing < 0
                ? check.complaint(cells.values.at(row), cells.covariates(row))
                : Optional.of(
                    "needs a value in column %s of its row. Fill that in, or empty this cell too."
                        .formatted(Cells.quote(observation.covariates().get(missing).column())));
        if (complaint.isPresent()) {
          throw table.error(row, cells.column, complaint.get());
        }
        complaint = check.saturation(cells.values.at(row), cells.covariates(row));
        if (complaint.isPresent()) {
          refuse(row, cell(row, cells.column) + " " + complaint.get());
        }
      }
    }
  }

  private boolean lacksTime(int row) {
    return Cells.isMissing(table.text(row, timeColumn));
  }

  private void add(int row, TimeAxis.Placed times) {
    if (lacksTime(row)) {
      if (columns.hasValues(row)) {
        throw error(
            row, "is not a time, but the row has values. Give its time, or remove the row.");
      }
      return;
    }
    BigDecimal position = times.positions().apply(row);
    bySeries.computeIfAbsent(seriesOf(row), key -> new ArrayList<>()).add(new Row(row, position));
  }
}
