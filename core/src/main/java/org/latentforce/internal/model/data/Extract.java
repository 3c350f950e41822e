package org.latentforce.internal.model.data;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.model.table.TableParts;

/**
 * The part of a table that a model reads. That alone is fitted, and so nothing else can reach the
 * results: no other column, and no row of another variable or arm.
 */
final class Extract {
  private Extract() {}

  static Table of(SymbolicModel model, Rows rows) {
    Table table = rows.table();
    BitSet kept = new BitSet();
    BitSet starts = new BitSet();
    BitSet used = rows.used();
    Set<String> others = rows.otherArms();
    for (String series : rows.series()) {
      List<Rows.Row> own = others.contains(series) ? List.of() : rows.of(series);
      List<Rows.Row> wanted = own.stream().filter(row -> used.get(row.index())).toList();
      wanted.forEach(row -> kept.set(row.index()));
      // The first row says when the states start, whatever else it holds.
      if (!wanted.isEmpty()
          && !model.states().isEmpty()
          && own.get(0).position().compareTo(wanted.get(0).position()) < 0) {
        starts.set(own.get(0).index());
      }
    }
    Map<Integer, BitSet> cells = new TreeMap<>();
    BiConsumer<String, BitSet> keep =
        (name, read) ->
            cells.computeIfAbsent(table.column(name, name), column -> new BitSet()).or(read);
    for (int i = 0; i < model.observations().size(); i++) {
      Rows.Part part = rows.observed(i);
      keep.accept(model.observations().get(i).column(), part.filled());
      model
          .observations()
          .get(i)
          .covariates()
          .forEach(each -> keep.accept(each.column(), part.rows()));
    }
    for (int i = 0; i < model.inputs().size(); i++) {
      keep.accept(model.inputs().get(i).column(), rows.input(i).filled());
    }
    model.actions().stream()
        .flatMap(action -> action.covariates().stream())
        .filter(each -> !model.isInput(each))
        .forEach(each -> keep.accept(each.column(), kept));
    model.selectingColumns().forEach(name -> keep.accept(name, kept));
    // A later table's doses and measurements are held to these codes.
    Stream.concat(DosingColumns.ROUTES.stream(), DosingColumns.OUTPUTS.stream())
        .filter(name -> table.find(name).isPresent() && !rows.reads(table.column(name, name)))
        .forEach(name -> keep.accept(name, kept));
    kept.or(starts);
    cells.put(rows.timeColumn(), kept);
    if (rows.seriesColumn() >= 0) {
      cells.put(rows.seriesColumn(), kept);
    }
    return TableParts.extract(table, kept, cells, Census.skipped(rows, kept));
  }
}
