package org.latentforce.internal.model.data;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/**
 * The columns that NONMEM's tables, and those of the programs after it, give a fixed meaning. Where
 * the model reads one, that is its meaning. Otherwise it is obeyed, or {@linkplain DosingDoubts
 * doubted}.
 */
final class DosingColumns {
  static final String EVENT = "EVID";
  static final String NO_VALUE = "MDV";
  static final String AMOUNT = "AMT";

  /** In these an empty cell means 0: a dose that is given at once. */
  static final List<String> INFUSION = List.of("RATE", "DUR", "TINF");

  /** These tell doses apart, and the next tell measurements apart. */
  static final List<String> ROUTES = List.of("CMT", "ADM");

  static final List<String> OUTPUTS = List.of("CMT", "DVID", "YTYPE");

  /** What each flag may hold. A column of that name with anything else in it is no flag. */
  private static final Map<String, Pattern> CODES =
      Map.of(
          EVENT, Pattern.compile("\\d+"),
          NO_VALUE, Pattern.compile("(?i)(10)?[01]|true|false"));

  private DosingColumns() {}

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

  /** The column of a flag, or −1 if it is absent or the model gives it a meaning of its own. */
  static int flag(SymbolicModel model, Table table, Selection where, String name) {
    int column = table.indexOf(name);
    if (column < 0
        || where.columns().stream().anyMatch(name::equalsIgnoreCase)
        || isValue(model, name)) {
      return -1;
    }
    return uncoded(table, name, column).isEmpty() ? column : -1;
  }

  /** The few cells that are no code, in a flag's column whose other cells are. */
  static BitSet strays(SymbolicModel model, Table table, String name) {
    int column = table.indexOf(name);
    if (column < 0 || isValue(model, name)) {
      return new BitSet();
    }
    BitSet uncoded = uncoded(table, name, column);
    long filled =
        IntStream.range(0, table.rows())
            .filter(row -> !Cells.isMissing(table.text(row, column)))
            .count();
    return 2L * uncoded.cardinality() < filled ? uncoded : new BitSet();
  }

  private static BitSet uncoded(Table table, String name, int column) {
    Predicate<String> code = Objects.requireNonNull(CODES.get(name)).asMatchPredicate();
    Map<String, Boolean> known = new HashMap<>();
    BitSet uncoded = new BitSet();
    for (int row = 0; row < table.rows(); row++) {
      uncoded.set(
          row,
          known.computeIfAbsent(
              table.text(row, column),
              text -> !Cells.isMissing(text) && !code.test(Labels.whole(text))));
    }
    return uncoded;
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
}
