package org.latentforce.internal.model.data;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/** Finds the rows that a model leaves out on purpose, as those of another arm of a study. */
final class Arms {
  private Arms() {}

  /**
   * The series that every observation leaves out by a label of whole series. One that only has no
   * measurements yet is not among them.
   */
  static Set<String> otherSeries(SymbolicModel model, Rows rows) {
    Table table = rows.table();
    Set<String> others = new HashSet<>(rows.seriesColumn() < 0 ? List.of() : rows.series());
    if (others.isEmpty()) {
      return others;
    }
    Map<String, Boolean> constant = new HashMap<>();
    for (Observation observation : model.observations()) {
      Map<Integer, BitSet> matching = new HashMap<>();
      for (Selection.Term term : observation.where().terms()) {
        int column = table.indexOf(term.column());
        if (column >= 0
            && constant.computeIfAbsent(term.column(), any -> labelsSeries(rows, column))) {
          matching.put(column, rows.matches().rows(term, column));
        }
      }
      others.removeIf(
          series -> {
            int row = rows.of(series).get(0).index();
            return matching.entrySet().stream()
                .allMatch(
                    each ->
                        each.getValue().get(row)
                            || Cells.isMissing(table.text(row, each.getKey())));
          });
    }
    return others;
  }

  /**
   * The rows of such series, and those that an event leaves out by a label which it shares with the
   * observations.
   */
  static BitSet others(SymbolicModel model, Rows rows, Selection event) {
    Table table = rows.table();
    BitSet others = new BitSet();
    for (Selection.Term term : event.terms()) {
      int column = table.indexOf(term.column());
      if (column >= 0 && isShared(model, term)) {
        BitSet named = rows.matches().named(model, column);
        IntStream.range(0, table.rows())
            .filter(row -> !named.get(row) && !Cells.isMissing(table.text(row, column)))
            .forEach(others::set);
      }
    }
    rows.otherArms().forEach(series -> rows.of(series).forEach(row -> others.set(row.index())));
    return others;
  }

  /**
   * Whether a column has one label in each series. A table with nothing to observe cannot show it.
   */
  private static boolean labelsSeries(Rows rows, int column) {
    Table table = rows.table();
    return !rows.selected().isEmpty()
        && rows.series().stream()
            .map(rows::of)
            .allMatch(
                own ->
                    own.stream()
                        .allMatch(
                            row ->
                                table
                                    .text(row.index(), column)
                                    .equals(table.text(own.get(0).index(), column))));
  }

  private static boolean isShared(SymbolicModel model, Selection.Term term) {
    return model.observations().stream()
        .flatMap(each -> each.where().terms().stream())
        .anyMatch(
            other ->
                other.column().equals(term.column())
                    && Set.copyOf(other.values()).equals(Set.copyOf(term.values())));
  }
}
