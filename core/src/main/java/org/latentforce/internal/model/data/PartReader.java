package org.latentforce.internal.model.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.data.Rows.Part;
import org.latentforce.internal.model.data.Rows.Use;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.Space;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Input;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.table.AbsentColumns;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.Table;
import org.latentforce.spi.Real;

/** Reads the cells that each input, observation and event of a model takes from a table. */
final class PartReader {
  private final SymbolicModel model;
  private final Matches matches;
  private final Table table;
  private final Columns columns;
  private final int timeColumn;
  private final Use use;
  private final Edition edition;
  private final BitSet unmeasured = new BitSet();

  PartReader(
      SymbolicModel model,
      Matches matches,
      Columns columns,
      int timeColumn,
      Use use,
      Edition edition) {
    this.model = model;
    this.matches = matches;
    table = matches.table();
    this.columns = columns;
    this.timeColumn = timeColumn;
    this.use = use;
    this.edition = edition;
  }

  /** The rows whose cells the observations read so far have left out. */
  BitSet unmeasured() {
    return unmeasured;
  }

  Part read(Observation observation) {
    int column =
        use == Use.SIMULATION
            ? -1
            : locate(observation.column(), observation.place(), use == Use.FIT);
    BitSet rows = select(observation.where());
    BitSet marked =
        edition.isBefore(Edition.THIRD)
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
    Part whole =
        use == Use.SIMULATION || marked.isEmpty()
            ? part
            : new Part(rows, column, part.values(), read(observation, rows, -1).covariates());
    checkPositions(observation, whole);
    return whole;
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
    return new Part(rows, column, columns.read(column, rows, cell), known.covariates());
  }

  Part read(Input input) {
    int column = locate(input.column(), input.place(), use != Use.EXTENSION);
    BitSet rows = select(input.where());
    return new Part(
        rows,
        column,
        columns.read(column, rows, row -> Levels.of(input, table, row, column)),
        List.of());
  }

  /** Reads the rows of an event, which may use the inputs that were read before. */
  Part read(Action action, List<Part> inputs) {
    List<Integer> own = locate(action.covariates(), "events." + action.name(), action.place());
    // An input is read as itself. Happenings finds its value where a row gives none.
    List<Real> signals = model.inputs().stream().map(Input::symbol).toList();
    List<Integer> input = action.symbols().stream().map(signals::indexOf).toList();
    Selection where = action.where().orElse(Selection.ALL);
    BitSet selected = action.where().isPresent() ? select(where) : new BitSet();
    List<Numbers> covariates = new ArrayList<>();
    List<Numbers> marks = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      boolean plain = input.get(i) < 0;
      covariates.add(
          plain ? columns.numbers(own.get(i), selected) : inputs.get(input.get(i)).values());
      if (plain || !input.contains(-1)) {
        marks.add(covariates.get(i));
      }
    }
    BitSet rows = (BitSet) selected.clone();
    List<String> absent = where.columns().stream().filter(name -> columns.find(name) < 0).toList();
    if (absent.size() == where.terms().size()) {
      // Nothing selects the rows, so the event is where its columns have values.
      selected.stream()
          .filter(row -> marks.stream().noneMatch(values -> values.has(row)))
          .forEach(rows::clear);
    }
    for (int i = 0; i < covariates.size(); i++) {
      if (input.get(i) >= 0 || (own.get(i) >= 0 && DosingColumns.isZeroWhenEmpty(action, i))) {
        Numbers given = covariates.get(i);
        covariates.set(
            i, new Numbers(matches.rows(Selection.ALL), row -> given.has(row) ? given.at(row) : 0));
      }
    }
    Part filled = new Part(rows, -1, columns.numbers(-1, rows), covariates);
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      int missing = filled.firstMissing(row);
      if (!absent.isEmpty() || missing >= 0 || Cells.isMissing(table.text(row, timeColumn))) {
        String column =
            !absent.isEmpty()
                ? absent.get(0)
                : missing >= 0
                    ? action.covariates().get(missing).column()
                    : table.names().get(timeColumn);
        throw new InputException(
            "%s: events.%s, at %s, needs a value in column %s of this row. %s"
                .formatted(
                    table.place(row),
                    action.name(),
                    action.place(),
                    Cells.quote(column),
                    table.find(column).isPresent()
                        ? "Give it one, or remove the row."
                        : "Add that column, or remove the row. "
                            + AbsentColumns.offer(table, column)));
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
    return matches.rows(where);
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

  int locate(String name, String place, boolean required) {
    return required ? columns.require(name, place) : columns.find(name);
  }

  /** Refuses a position that lies outside its grid. */
  private void checkPositions(Observation observation, Part cells) {
    List<SymbolicModel.Covariate> placing = model.space().placing(observation);
    if (placing.isEmpty()) {
      return;
    }
    Evaluator evaluator = new Evaluator(new Tracer());
    for (int row : cells.rows().stream().toArray()) {
      for (SymbolicModel.Covariate each : placing) {
        evaluator.set(
            each.symbol(), cells.covariates().get(observation.covariates().indexOf(each)).at(row));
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
}
