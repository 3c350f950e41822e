package org.latentforce.internal.data;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.Action;
import org.latentforce.internal.model.Selection;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Covariate;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.table.Cells;
import org.latentforce.internal.table.Digits;
import org.latentforce.internal.table.Table;

/**
 * The columns that NONMEM's tables, and those of the programs after it, give a fixed meaning. Where
 * the model reads one, that is its meaning. Otherwise it is obeyed, or the table is doubted.
 */
final class DosingColumns {
  private static final String EVENT = "EVID";
  private static final String NO_VALUE = "MDV";
  private static final String AMOUNT = "AMT";

  /** In these an empty cell means 0: a dose that is given at once. */
  private static final List<String> INFUSION = List.of("RATE", "DUR", "TINF");

  private static final String INFUSED =
      "says that this dose is an infusion. Give the event a duration, as in duration = \"AMT / RATE\"";
  private static final String REPEATED =
      "says that this dose is repeated. Give each dose a row of its own";

  /** What each says of a dose, with the cure. */
  private static final Map<String, String> OF_A_DOSE =
      ImmutableMap.of(
          "ADDL", REPEATED,
          "SS", "says that earlier doses had reached a steady state. Give those doses their rows",
          "II", REPEATED,
          "RATE", INFUSED,
          "DUR", INFUSED,
          "TINF", INFUSED);

  private static final List<String> CENSORING = List.of("CENS", "BLQ");
  private static final List<String> ROUTES = List.of("CMT", "ADM");
  private static final List<String> OUTPUTS = List.of("CMT", "DVID", "YTYPE");

  /** The values of EVID that change no state: a measurement, and a time to predict at. */
  private static final Set<String> PASSIVE = Set.of("0", "2");

  /** Those that empty every compartment. */
  private static final Set<String> RESETS = Set.of("3", "4");

  private final SymbolicModel model;
  private final Rows rows;
  private final Table table;

  private DosingColumns(SymbolicModel model, Rows rows) {
    this.model = model;
    this.rows = rows;
    table = rows.table();
  }

  /** Whether one of an action's covariates gives its duration, and is 0 where it is empty. */
  static boolean isZeroWhenEmpty(Action action, int covariate) {
    return action.role() != Action.Role.INSTANT
        && INFUSION.contains(action.covariates().get(covariate).column().toUpperCase(Locale.ROOT));
  }

  /** The rows that are marked as no measurement, by a flag that a selection leaves unread. */
  static BitSet unmeasured(SymbolicModel model, Table table, Selection where) {
    BitSet marked = new BitSet();
    for (String name : List.of(EVENT, NO_VALUE)) {
      int column = flag(model, table, where, name);
      for (int row = 0; column >= 0 && row < table.rows(); row++) {
        if (Labels.isSet(table, row, column)) {
          marked.set(row);
        }
      }
    }
    return marked;
  }

  static void check(SymbolicModel model, Rows rows) {
    DosingColumns columns = new DosingColumns(model, rows);
    for (int i = 0; i < model.observations().size(); i++) {
      columns.measurements(model.observations().get(i), rows.observed(i));
    }
    if (!model.states().isEmpty()) {
      columns.doses();
      columns.codes();
    }
    columns.comments();
  }

  private void measurements(Observation observation, Rows.Part part) {
    int event = flag(model, table, observation.where(), EVENT);
    int none = flag(model, table, observation.where(), NO_VALUE);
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
    for (String name :
        observation.distribution().censoring().isEmpty() ? CENSORING : List.<String>of()) {
      ignored(
          name,
          part.filled(),
          "says that this value is a limit, and no measurement. Use censored(...) with that limit");
    }
    OUTPUTS.forEach(name -> mixed(name, part.filled(), "observations." + observation.name()));
  }

  private void doses() {
    BitSet doses = new BitSet();
    for (int i = 0; i < model.actions().size(); i++) {
      BitSet own = rows.acting(i).rows();
      String name = "events." + model.actions().get(i).name();
      int amount = find(table, AMOUNT);
      BitSet given = new BitSet();
      own.stream()
          .filter(row -> amount < 0 || Labels.isSet(table, row, amount))
          .forEach(given::set);
      ROUTES.forEach(route -> mixed(route, given, name));
      doses.or(given);
    }
    OF_A_DOSE.forEach((name, meaning) -> ignored(name, doses, meaning));
    if (!model.actions().isEmpty() || find(table, EVENT) >= 0) {
      BitSet all = new BitSet();
      all.set(0, table.rows());
      ignored(AMOUNT, all, "is a dose. Add it to a state, as in events.dose.add.x = AMT");
    }
  }

  /** A code that calls for an event must have one, and a reset one that knows it by its code. */
  private void codes() {
    int column = find(table, EVENT);
    if (column < 0 || isValue(model, EVENT)) {
      return;
    }
    BitSet acting = new BitSet();
    BitSet byCode = new BitSet();
    for (int i = 0; i < model.actions().size(); i++) {
      Selection where = model.actions().get(i).where().orElse(Selection.ALL);
      BitSet own = (BitSet) rows.acting(i).rows().clone();
      own.or(Arms.others(model, rows, where));
      acting.or(own);
      if (where.columns().stream().anyMatch(EVENT::equalsIgnoreCase)) {
        byCode.or(own);
      }
    }
    // A model with no events at rows has said elsewhere what it does with the doses.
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
    boolean dosing =
        find(table, EVENT) >= 0 || find(table, AMOUNT) >= 0 || find(table, NO_VALUE) >= 0;
    int named = find(table, "C");
    int column = named >= 0 ? named : 0;
    if (rows.reads(column) || !(dosing || (named == 0 && !model.actions().isEmpty()))) {
      return;
    }
    for (int row = 0; row < table.rows(); row++) {
      String text = table.text(row, column);
      if ((named >= 0 || hasOnly(column, text))
          && text.equalsIgnoreCase("C")
          && rows.used().get(row)) {
        rows.doubt(
            RowDoubt.IGNORED_COLUMNS,
            row,
            "%s marks this row as one to leave out, and the model would use it. Remove the row."
                .formatted(rows.cell(row, column)));
      }
    }
  }

  private boolean hasOnly(int column, String text) {
    return text.equalsIgnoreCase("C")
        && IntStream.range(0, table.rows())
            .allMatch(
                row -> !Labels.isSet(table, row, column) || table.text(row, column).equals(text));
  }

  private void ignored(String name, BitSet among, String meaning) {
    int column = find(table, name);
    if (column >= 0 && !rows.reads(column)) {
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

  /** Doubts rows that are taken alike, although a column tells them apart. */
  private void mixed(String name, BitSet taken, String taker) {
    int column = find(table, name);
    if (column < 0 || rows.reads(column)) {
      return;
    }
    int[] set = taken.stream().filter(row -> Labels.isSet(table, row, column)).toArray();
    for (int row : set) {
      String first = table.text(set[0], column);
      if (!Labels.whole(table.text(row, column)).equals(Labels.whole(first))) {
        rows.doubt(
            RowDoubt.IGNORED_COLUMNS,
            row,
            "%s takes this row, with %s, as it does those with %s. Say which it means, with where.%s."
                .formatted(
                    taker, rows.cell(row, column), Cells.quote(first), table.names().get(column)));
      }
    }
  }

  /** The column of a flag, or −1 if it is absent or the model gives it a meaning of its own. */
  private static int flag(SymbolicModel model, Table table, Selection where, String name) {
    int column = find(table, name);
    return column < 0
            || where.columns().stream().anyMatch(name::equalsIgnoreCase)
            || isValue(model, name)
        ? -1
        : column;
  }

  private static boolean isValue(SymbolicModel model, String name) {
    return Stream.concat(
            model.observations().stream()
                .flatMap(
                    each ->
                        Stream.concat(
                            Stream.of(each.column()),
                            each.covariates().stream().map(Covariate::column))),
            model.inputs().stream().map(SymbolicModel.Input::column))
        .anyMatch(name::equalsIgnoreCase);
  }

  private static int find(Table table, String name) {
    return Iterables.indexOf(table.names(), name::equalsIgnoreCase);
  }
}
