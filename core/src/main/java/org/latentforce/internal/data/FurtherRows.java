package org.latentforce.internal.data;

import com.google.common.collect.Sets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.data.DataSettings.Setting;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Covariate;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.table.Cells;
import org.latentforce.internal.table.Remarks;
import org.latentforce.internal.table.Table;

/** Takes a table that comes after a fit: to predict at, to score or to add. */
final class FurtherRows {
  private FurtherRows() {}

  /**
   * The table with its times and its series' names as the fit spells them. Each is read in the
   * table's own form first.
   *
   * @param stated the keys that were given for this table alone
   */
  static Table respelt(Table table, DataSettings settings, DataSettings stated, Layout fitted) {
    Columns columns = new Columns(table);
    Table dated = fitted.axis().respelt(table, columns.time(settings), stated);
    int column =
        settings.get(DataSettings.Key.SERIES).map(name -> columns.find(name.text())).orElse(-1);
    if (column < 0) {
      return dated;
    }
    Map<String, String> known = new HashMap<>();
    fitted.names().forEach(name -> known.put(Labels.whole(name), name));
    fitted.names().forEach(name -> known.put(name, name));
    return dated.rewritten(
        column,
        row -> {
          String text = table.text(row, column);
          return known.getOrDefault(text, known.getOrDefault(Labels.whole(text), text));
        });
  }

  /** Of a table that names the groups, the rows of the one that was fitted. */
  static Table ofGroup(Table table, Remarks.@Nullable Group group) {
    int column = group == null ? -1 : table.indexOf(group.column());
    if (group == null || column < 0) {
      return table;
    }
    int[] own =
        IntStream.range(0, table.rows())
            .filter(row -> Labels.whole(table.name(row, column)).equals(Labels.whole(group.name())))
            .toArray();
    if (own.length == 0) {
      throw new InputException(
          "%s: no row has %s in column %s, and this fit is of that group alone. Use the fit of the rows' own group."
              .formatted(table.source(), Cells.quote(group.name()), Cells.quote(group.column())));
    }
    return own.length == table.rows() ? table : table.select(own);
  }

  /** A table without the series of other arms, unless it has nothing else. */
  static Table withoutArms(SymbolicModel model, Rows rows, List<String> strangers) {
    Set<String> others = Sets.intersection(Arms.otherSeries(model, rows), Set.copyOf(strangers));
    BitSet own = new BitSet();
    own.set(0, rows.table().rows());
    others.forEach(series -> rows.of(series).forEach(row -> own.clear(row.index())));
    return others.isEmpty() || own.isEmpty()
        ? rows.table()
        : rows.table().select(own.stream().toArray());
  }

  /**
   * Doubts added values that nothing takes, where the fit shows that they may have been renamed: it
   * had no such rows, it has their series, or an observation of their column gets no new row.
   */
  static void checkTaken(SymbolicModel model, Rows fitted, Rows rows) {
    if (rows.used().isEmpty()) {
      throw new InputException(
          rows.table().source()
              + ": the fitted model takes none of these rows. Give them the labels that its where keys select.");
    }
    Set<String> others = Arms.otherSeries(model, rows);
    BitSet selected = fitted.selected();
    boolean mixed = Census.leftRowsOut(model, fitted);
    for (Rows.Part part : rows.observations()) {
      BitSet taken = rows.taken(part.column());
      for (String series : part.column() < 0 ? List.<String>of() : rows.series()) {
        List<Rows.Row> earlier = fitted.of(series);
        boolean doubtful =
            others.contains(series)
                ? !earlier.isEmpty() && earlier.stream().allMatch(row -> selected.get(row.index()))
                : !mixed || part.rows().isEmpty();
        if (doubtful) {
          rows.of(series).stream()
              .mapToInt(Rows.Row::index)
              .filter(row -> !taken.get(row) && Labels.isSet(rows.table(), row, part.column()))
              .forEach(
                  row ->
                      rows.doubt(
                          RowDoubt.UNUSED_VALUES,
                          row,
                          "no where selects %s, so it would be left out. If its label has changed since the fit, write it as it was."
                              .formatted(rows.cell(row, part.column()))));
        }
      }
    }
  }

  /**
   * Such a table may lack columns. But where it also has one that nothing reads, that may be the
   * same under another name.
   *
   * @param measured whether its observed values will be used
   */
  static void checkColumns(
      SymbolicModel model,
      DataSettings settings,
      Rows rows,
      List<String> series,
      boolean measured) {
    Table table = rows.table();
    Set<String> names = Set.copyOf(series);
    Predicate<String> absent = name -> table.find(name).isEmpty();
    Optional<String> numeric =
        Stream.of(
                model.actions().stream()
                    .flatMap(action -> action.covariates().stream())
                    .map(Covariate::column),
                model.actions().stream()
                    .flatMap(action -> action.where().stream())
                    .flatMap(where -> where.columns().stream()),
                model.inputs().stream().map(SymbolicModel.Input::column),
                model.observations().stream().filter(any -> measured).map(Observation::column))
            .flatMap(each -> each)
            .filter(absent)
            .findFirst();
    Optional<String> splitting =
        settings.get(DataSettings.Key.SERIES).map(Setting::text).filter(absent);
    List<String> textual = model.textColumns().stream().filter(absent).toList();
    Set<String> labels = labels(model);
    for (int column = 0; column < table.names().size(); column++) {
      String header = table.names().get(column);
      // A column with no name holds the numbers of rows, as pandas and R write them.
      for (int row = 0; !rows.reads(column) && !header.isEmpty() && row < table.rows(); row++) {
        String text = table.text(row, column);
        Optional<String> meant =
            names.contains(Labels.whole(text)) && splitting.isPresent()
                ? splitting
                : table.looksNumeric(row, column)
                    ? numeric
                    : textual.stream().filter(any -> labels.contains(text)).findFirst();
        if (meant.isPresent()) {
          rows.doubt(
              RowDoubt.IGNORED_COLUMNS,
              row,
              "the fitted model reads a column %s, which this table lacks, and it does not read %s. If they are one, rename it. If not, add %s, even if it is empty."
                  .formatted(
                      Cells.quote(meant.get()), Cells.quote(header), Cells.quote(meant.get())));
          break;
        }
      }
    }
  }

  private static Set<String> labels(SymbolicModel model) {
    return Stream.concat(
            model.selections().stream()
                .flatMap(where -> where.terms().stream())
                .flatMap(term -> term.values().stream()),
            model.inputs().stream().flatMap(input -> input.levels().keySet().stream()))
        .collect(Collectors.toSet());
  }
}
