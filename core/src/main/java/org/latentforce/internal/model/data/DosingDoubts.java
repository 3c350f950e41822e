package org.latentforce.internal.model.data;

import static org.latentforce.internal.model.data.DosingColumns.AMOUNT;
import static org.latentforce.internal.model.data.DosingColumns.EVENT;
import static org.latentforce.internal.model.data.DosingColumns.NO_VALUE;
import static org.latentforce.internal.model.data.DosingColumns.flag;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.Table;

/** The doubts about {@link DosingColumns} that say something which the model ignores. */
final class DosingDoubts {
  private static final List<String> CENSORING = List.of("CENS", "BLQ");

  /** The values of EVID that change no state: a measurement, and a time to predict at. */
  private static final Set<String> PASSIVE = Set.of("0", "2");

  /** Those that empty every compartment. */
  private static final Set<String> RESETS = Set.of("3", "4");

  private final SymbolicModel model;
  private final Rows fitted;
  private final Rows rows;
  private final Table table;

  private DosingDoubts(SymbolicModel model, Rows fitted, Rows rows) {
    this.model = model;
    this.fitted = fitted;
    this.rows = rows;
    table = rows.table();
  }

  /**
   * Doubts some rows.
   *
   * @param fitted those that they follow, or themselves
   */
  static void check(SymbolicModel model, Rows fitted, Rows rows) {
    DosingDoubts doubts = new DosingDoubts(model, fitted, rows);
    doubts.strays();
    IntStream.range(0, model.observations().size()).forEach(doubts::measurements);
    doubts.doses();
    doubts.codes();
    doubts.comments();
  }

  /** One mistyped code would drop its row, or hide what the whole column says. */
  private void strays() {
    for (String name : List.of(EVENT, NO_VALUE)) {
      int column = table.indexOf(name);
      DosingColumns.strays(model, table, name).stream()
          .forEach(
              row ->
                  rows.doubt(
                      RowDoubt.SIMILAR_LABELS,
                      row,
                      "%s is no code, as most of its column's cells are. Correct it, or remove the row."
                          .formatted(rows.cell(row, column))));
    }
  }

  private void measurements(int index) {
    Observation observation = model.observations().get(index);
    Rows.Part part = rows.observed(index);
    int event = flag(model, table, observation.where(), EVENT);
    int none = flag(model, table, Selection.ALL, NO_VALUE);
    if (event >= 0 && part.column() >= 0 && rows.use() == Rows.Use.FIT) {
      part.rows().stream()
          .filter(row -> Labels.isSet(table, row, event) && Labels.isSet(table, row, part.column()))
          .filter(row -> none < 0 || !Labels.isSet(table, row, none))
          .forEach(
              row ->
                  rows.refuse(
                      row,
                      "%s marks this row as no measurement, but it has %s. Say which rows are measured, as in observations.%s { where.%s = 0, likelihood = ... }."
                          .formatted(
                              rows.cell(row, event),
                              rows.cell(row, part.column()),
                              observation.name(),
                              table.names().get(event))));
    }
    if (observation.distribution().censoring().isEmpty()) {
      ignored(
          CENSORING,
          part.filled(),
          "says that this value is a limit, and no measurement. Use censored(...) with that limit");
    }
    for (String name : DosingColumns.OUTPUTS) {
      mixed(name, each -> each.observed(index).filled(), "observations." + observation.name());
    }
  }

  private void doses() {
    BitSet given = new BitSet();
    int amount = table.indexOf(AMOUNT);
    for (int row = 0; amount >= 0 && row < table.rows(); row++) {
      given.set(row, Labels.isSet(table, row, amount));
    }
    given.andNot(Arms.others(model, rows, Selection.ALL));
    BitSet doses = (BitSet) given.clone();
    for (int i = 0; i < model.actions().size(); i++) {
      int index = i;
      doses.or(dosed(rows, i));
      for (String name : DosingColumns.ROUTES) {
        mixed(name, each -> dosed(each, index), "events." + model.actions().get(i).name());
      }
    }
    ignored(
        List.of("ADDL", "II"),
        doses,
        "says that this dose is repeated. Give each dose a row of its own");
    ignored(
        List.of("SS"),
        doses,
        "says that earlier doses had reached a steady state. Give those doses their rows");
    ignored(
        DosingColumns.INFUSION,
        doses,
        "says that this dose is an infusion. Give the event a duration, as in duration = \"AMT / RATE\"");
    if (amount >= 0 && !isInitial(given, amount)) {
      ignored(
          List.of(AMOUNT), given, "is a dose. Add it to a state, as in events.dose.add.x = AMT");
    }
  }

  /** The rows at which an event gives an amount, or acts if the table has no such column. */
  private static BitSet dosed(Rows rows, int action) {
    int amount = rows.table().indexOf(AMOUNT);
    BitSet dosed = new BitSet();
    rows.acting(action).rows().stream()
        .filter(row -> amount < 0 || Labels.isSet(rows.table(), row, amount))
        .forEach(dosed::set);
    return dosed;
  }

  /**
   * Whether a model with no events can hold the doses by itself. Each must be the only one of its
   * series and at its start, and an initial value cannot tell amounts apart.
   */
  private boolean isInitial(BitSet doses, int amount) {
    return model.actions().isEmpty()
        && (model.states().isEmpty()
            || doses.stream()
                    .mapToObj(row -> table.decimal(row, amount).map(Digits::exact))
                    .distinct()
                    .count()
                <= 1)
        && rows.series().stream()
            .map(rows::of)
            .allMatch(
                own ->
                    own.stream()
                        .filter(row -> doses.get(row.index()))
                        .map(row -> row.position().compareTo(own.get(0).position()) == 0)
                        .reduce((first, second) -> false)
                        .orElse(true));
  }

  /** A code that calls for an event must have one, and a reset one that knows it by its code. */
  private void codes() {
    int column = flag(model, table, Selection.ALL, EVENT);
    if (column < 0) {
      return;
    }
    BitSet acting = Arms.others(model, rows, Selection.ALL);
    BitSet byCode = (BitSet) acting.clone();
    for (int i = 0; i < model.actions().size(); i++) {
      Selection where = model.actions().get(i).where().orElse(Selection.ALL);
      BitSet own = Arms.others(model, rows, where);
      own.or(rows.acting(i).rows());
      acting.or(own);
      if (where.columns().stream().anyMatch(EVENT::equalsIgnoreCase)) {
        byCode.or(own);
      }
    }
    // Without events at rows, it is the amounts that show whether a dose is lost.
    boolean atRows = model.actions().stream().anyMatch(action -> action.where().isPresent());
    for (int row = 0; row < table.rows(); row++) {
      String code = table.decimal(row, column).map(Digits::exact).orElse("0");
      boolean reset = RESETS.contains(code);
      if (reset ? !byCode.get(row) : atRows && !PASSIVE.contains(code) && !acting.get(row)) {
        rows.doubt(
            RowDoubt.UNUSED_AMOUNTS,
            row,
            "%s calls for %s, and no event takes it as one. Give it an event, as in events.NAME { where.%s = %s, %s }, or remove the row."
                .formatted(
                    rows.cell(row, column),
                    reset ? "a reset" : "a dose",
                    table.names().get(column),
                    code,
                    reset ? "set.x = 0" : "add.x = AMT"));
      }
    }
  }

  /**
   * NONMEM leaves out a row that begins with C. Elsewhere that letter is a label like any other.
   */
  private void comments() {
    int named = table.indexOf("C");
    int column = Math.max(0, named);
    boolean dosing = isDosingTable() || (named == 0 && !model.actions().isEmpty());
    IntPredicate marked = row -> table.text(row, column).equalsIgnoreCase("C");
    if (dosing
        && !rows.reads(column)
        && (named >= 0
            || IntStream.range(0, table.rows())
                .allMatch(marked.or(row -> !Labels.isSet(table, row, column))))) {
      rows.used().stream()
          .filter(marked)
          .forEach(
              row ->
                  rows.doubt(
                      RowDoubt.IGNORED_COLUMNS,
                      row,
                      "%s marks this row as one to leave out, and the model would use it. Remove the row."
                          .formatted(rows.cell(row, column))));
    }
  }

  private boolean isDosingTable() {
    return Stream.of(EVENT, AMOUNT, NO_VALUE).anyMatch(name -> table.indexOf(name) >= 0);
  }

  /** In any other table a name such as rate may be a measurement's, which other rows have too. */
  private boolean isSetOnlyIn(BitSet some, int column) {
    return IntStream.range(0, table.rows())
        .allMatch(row -> some.get(row) || !Labels.isSet(table, row, column));
  }

  private void ignored(List<String> names, BitSet among, String meaning) {
    for (String name : among.isEmpty() ? List.<String>of() : names) {
      int column = table.indexOf(name);
      if (column >= 0 && !rows.reads(column) && (isDosingTable() || isSetOnlyIn(among, column))) {
        among.stream()
            .filter(row -> Labels.isSet(table, row, column))
            .forEach(
                row ->
                    rows.doubt(
                        RowDoubt.IGNORED_COLUMNS,
                        row,
                        "the model does not read %s, which %s."
                            .formatted(rows.cell(row, column), meaning)));
      }
    }
  }

  /** Doubts rows that are taken alike, although a column tells them apart. */
  private void mixed(String name, Function<Rows, BitSet> taken, String taker) {
    int column = table.indexOf(name);
    if (column < 0 || rows.reads(column)) {
      return;
    }
    String first =
        Stream.of(fitted, rows)
            .flatMap(
                each ->
                    coded(each, name, taken)
                        .mapToObj(row -> each.table().text(row, each.table().indexOf(name))))
            .findFirst()
            .orElse("");
    coded(rows, name, taken)
        .filter(row -> !Labels.whole(table.text(row, column)).equals(Labels.whole(first)))
        .forEach(
            row ->
                rows.doubt(
                    RowDoubt.IGNORED_COLUMNS,
                    row,
                    "%s takes this row, with %s, as it does those with %s. Say which it means, with where.%s."
                        .formatted(
                            taker,
                            rows.cell(row, column),
                            Cells.quote(first),
                            table.names().get(column))));
  }

  private static IntStream coded(Rows rows, String name, Function<Rows, BitSet> taken) {
    int column = rows.table().indexOf(name);
    return column < 0
        ? IntStream.empty()
        : taken.apply(rows).stream().filter(row -> Labels.isSet(rows.table(), row, column));
  }
}
