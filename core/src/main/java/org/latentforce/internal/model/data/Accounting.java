package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.table.AbsentColumns;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/**
 * Holds a model to accounting for every row. A {@code where} may leave out the rows of another
 * variable or arm, but nothing that looks as if it was meant to be taken.
 */
final class Accounting {
  private final SymbolicModel model;
  private final Rows rows;
  private final Table table;
  private final BitSet doses;
  private final Map<Integer, BitSet> named = new HashMap<>();
  private final Map<Integer, BitSet> takenCells = new HashMap<>();

  /**
   * For each column that selects, the rows of each label that is blank or that no selection names.
   */
  private final Map<Integer, Map<String, List<Integer>>> strays = new HashMap<>();

  private Accounting(SymbolicModel model, Rows rows) {
    this.model = model;
    this.rows = rows;
    table = rows.table();
    doses = rows.taken(-1);
  }

  static void check(SymbolicModel model, Rows rows) {
    Accounting accounting = new Accounting(model, rows);
    for (int i = 0; i < model.observations().size(); i++) {
      Observation each = model.observations().get(i);
      if (rows.observed(i).column() >= 0 || rows.use() == Rows.Use.EXTENSION) {
        accounting.labels(each.where(), rows.observed(i).column());
      }
    }
    for (int i = 0; i < model.inputs().size(); i++) {
      if (rows.input(i).column() >= 0) {
        accounting.labels(model.inputs().get(i).where(), rows.input(i).column());
      }
    }
    for (Action action : model.actions()) {
      action.where().ifPresent(where -> accounting.labels(where, -1));
      action.where().ifPresent(where -> accounting.amounts(action, where));
    }
    accounting.sharedCells();
  }

  /**
   * Doubts a row that a selection would take, but for labels that are blank or nearly its own.
   *
   * @param values the column that it reads, in which the row must have a value; −1 for none
   */
  private void labels(Selection where, int values) {
    if (where.isAll()) {
      return;
    }
    BitSet open = new BitSet();
    open.set(0, table.rows());
    Map<Integer, Integer> blank = new TreeMap<>();
    Map<Integer, String> near = new TreeMap<>();
    for (Selection.Term term : where.terms()) {
      int column = table.indexOf(term.column());
      if (column < 0) {
        continue;
      }
      BitSet matching = rows.matches().rows(term, column);
      BitSet possible = (BitSet) matching.clone();
      strays
          .computeIfAbsent(column, this::strays)
          .forEach(
              (text, own) -> {
                Optional<String> complaint =
                    named(column).get(own.get(0))
                        ? Optional.empty()
                        : nearMiss(term, text, own.size(), matching, column);
                if (complaint.isEmpty() && !Cells.isMissing(text)) {
                  return;
                }
                for (int row : own) {
                  if (open.get(row) && !matching.get(row)) {
                    possible.set(row);
                    complaint.ifPresentOrElse(
                        words -> near.put(row, words), () -> blank.put(row, column));
                  }
                }
              });
      open.and(possible);
    }
    open.andNot(takenCells.computeIfAbsent(values, rows::taken));
    IntPredicate valued = row -> values >= 0 && hasValue(row, values);
    near.forEach(
        (row, complaint) -> {
          // A later row with no value asks for a prediction.
          if (open.get(row)
              && (values < 0 || valued.test(row) || rows.use() == Rows.Use.EXTENSION)) {
            rows.doubt(RowDoubt.SIMILAR_LABELS, row, complaint);
          }
        });
    blank.forEach(
        (row, column) -> {
          if (open.get(row) && valued.test(row)) {
            rows.doubt(
                RowDoubt.BLANK_LABELS,
                row,
                "%s has no label in column %s, so %s does not take it. Give the row its label, or remove it."
                    .formatted(
                        rows.cell(row, values),
                        Cells.quote(table.names().get(column)),
                        where.terms().get(0).key()));
          }
        });
  }

  private BitSet named(int column) {
    return named.computeIfAbsent(column, key -> rows.matches().named(model, column));
  }

  private Map<String, List<Integer>> strays(int column) {
    BitSet named = named(column);
    return IntStream.range(0, table.rows())
        .filter(row -> !named.get(row) || Cells.isMissing(table.text(row, column)))
        .boxed()
        .collect(Collectors.groupingBy(row -> table.text(row, column)));
  }

  /** Says which of a term's own labels another, which some rows have, may stand for. */
  private Optional<String> nearMiss(
      Selection.Term term, String text, int count, BitSet matching, int column) {
    boolean rare = matching.isEmpty() || 2 * count < matching.cardinality();
    return term.values().stream()
        .filter(value -> standsFor(text, value, rare, matching, column))
        .findFirst()
        .map(
            value ->
                "%s in column %s is not the %s that %s selects, so this row is not taken. If they are one, spell them alike.%s"
                    .formatted(
                        Cells.quote(text),
                        Cells.quote(term.column()),
                        Cells.quote(value),
                        term.key(),
                        AbsentColumns.encoding(List.of(text))));
  }

  /**
   * A slip of one letter is rare beside the right spelling, or else fills its gaps. Another
   * variable shares its times, and one letter in the place of another is how arms are named.
   */
  private boolean standsFor(String text, String value, boolean rare, BitSet matching, int column) {
    if (Labels.areAlike(value, text) || Misreadings.areOne(value, text)) {
      return true;
    }
    if (Labels.isSlip(value, text)) {
      return Labels.isSubstitution(value, text)
          ? rare && !meets(matching, column, text)
          : rare || !meets(matching, column, text);
    }
    return rare && Labels.isTwoSlips(value, text) && fillsGaps(matching, column, text);
  }

  /** Whether a label's rows are all in series that have some rows, at times that those lack. */
  private boolean fillsGaps(BitSet some, int column, String label) {
    return !meets(some, column, label)
        && rows.series().stream()
            .map(rows::of)
            .filter(own -> own.stream().noneMatch(row -> some.get(row.index())))
            .flatMap(List::stream)
            .noneMatch(row -> table.text(row.index(), column).equals(label));
  }

  /** Whether a row with some label has the series and the time of one of some rows. */
  private boolean meets(BitSet some, int column, String label) {
    for (String series : rows.series()) {
      Set<BigDecimal> times = new TreeSet<>();
      rows.of(series).stream()
          .filter(row -> some.get(row.index()))
          .forEach(row -> times.add(row.position()));
      if (rows.of(series).stream()
          .anyMatch(
              row ->
                  times.contains(row.position())
                      && table.text(row.index(), column).equals(label))) {
        return true;
      }
    }
    return false;
  }

  private void amounts(Action action, Selection where) {
    for (Covariate covariate : action.covariates()) {
      int column = table.indexOf(covariate.column());
      if (column < 0 || !holdsAmounts(column)) {
        continue;
      }
      BitSet taken = rows.taken(column);
      taken.or(Arms.others(model, rows, where));
      for (int row = taken.nextClearBit(0); row < table.rows(); row = taken.nextClearBit(row + 1)) {
        if (Labels.isSet(table, row, column)) {
          rows.doubt(
              RowDoubt.UNUSED_AMOUNTS,
              row,
              "%s is an amount that no event takes: events.%s takes only rows with %s. Add this row's label there, give it an event of its own, or remove the row."
                  .formatted(rows.cell(row, column), action.name(), where.text()));
        }
      }
    }
  }

  /**
   * Whether an event's column is its alone. A long table's values are not, and nor is a weight or a
   * nominal dose that every measurement's row repeats.
   */
  private boolean holdsAmounts(int column) {
    BitSet measured = new BitSet();
    for (int i = 0; i < model.observations().size(); i++) {
      Observation each = model.observations().get(i);
      if (table.indexOf(each.column()) == column) {
        return false;
      }
      measured.or(each.where().isAll() ? rows.observed(i).filled() : rows.observed(i).rows());
    }
    return rows.inputs().stream().noneMatch(input -> input.column() == column)
        && (measured.isEmpty()
            || !measured.stream().allMatch(row -> Labels.isSet(table, row, column)));
  }

  private void sharedCells() {
    Map<Integer, BitSet> counted = new HashMap<>();
    for (int i = 0; i < model.observations().size(); i++) {
      Rows.Part part = rows.observed(i);
      String name = model.observations().get(i).name();
      BitSet before = counted.computeIfAbsent(part.column(), column -> new BitSet());
      BitSet twice = part.filled();
      twice.and(before);
      twice.stream()
          .forEach(
              row ->
                  rows.doubt(
                      RowDoubt.SHARED_CELLS,
                      row,
                      "%s is taken by observations.%s and by another, so it would count twice. Give each a where that takes its own rows."
                          .formatted(rows.cell(row, part.column()), name)));
      before.or(part.filled());
    }
  }

  private boolean hasValue(int row, int column) {
    // A dose's row often has a 0 where a measurement would stand.
    return doses.get(row)
        ? Labels.isSet(table, row, column)
        : !Cells.isMissing(table.text(row, column));
  }
}
