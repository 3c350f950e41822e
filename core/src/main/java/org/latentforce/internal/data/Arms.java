package org.latentforce.internal.data;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.model.Selection;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.table.Cells;
import org.latentforce.internal.table.Table;

/** Finds the rows that a model leaves out on purpose, as those of another arm of a study. */
final class Arms {
  private Arms() {}

  /** Whether a series has values to observe, but no observation selects any of its rows. */
  static boolean isOther(Rows rows, String series) {
    List<Rows.Row> own = rows.of(series);
    return rows.seriesColumn() >= 0
        && rows.observations().stream()
            .noneMatch(part -> own.stream().anyMatch(row -> part.rows().get(row.index())))
        && rows.observations().stream()
            .filter(part -> part.column() >= 0)
            .anyMatch(
                part ->
                    own.stream()
                        .anyMatch(row -> Labels.isSet(rows.table(), row.index(), part.column())));
  }

  /**
   * The rows of such series, and those that an event leaves out by a label which it shares with the
   * observations.
   */
  static BitSet others(SymbolicModel model, Rows rows, Selection event) {
    Table table = rows.table();
    BitSet others = new BitSet();
    for (Selection.Term term : event.terms()) {
      int column = table.find(term.column()).orElse(-1);
      if (column >= 0 && isShared(model, term)) {
        BitSet named = Matches.named(model, table, column);
        IntStream.range(0, table.rows())
            .filter(row -> !named.get(row) && !Cells.isMissing(table.text(row, column)))
            .forEach(others::set);
      }
    }
    rows.series().stream()
        .filter(series -> isOther(rows, series))
        .forEach(series -> rows.of(series).forEach(row -> others.set(row.index())));
    return others;
  }

  private static boolean isShared(SymbolicModel model, Selection.Term term) {
    return model.observations().stream()
        .flatMap(each -> each.where().terms().stream())
        .anyMatch(
            other ->
                other.column().equals(term.column())
                    && other.values().containsAll(term.values())
                    && term.values().containsAll(other.values()));
  }
}
