package org.latentforce.internal.analysis.prediction;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.Table;

/** Puts simulated cells beside the times, series, inputs and covariates that they were made for. */
final class SimulatedTable {
  private SimulatedTable() {}

  /**
   * Makes the table.
   *
   * @param cells {@code [observation][row]}
   */
  static Table of(SymbolicModel model, DataSettings settings, Dataset dataset, double[][] cells) {
    Table source = dataset.table();
    Table.Builder table = Table.builder("the simulated table");
    Set<Integer> written = new HashSet<>();
    int time = source.column(dataset.timeName(), source.source());
    written.add(time);
    table.add(
        dataset.timeName(),
        dataset.axis().isCalendar() ? texts(source, time) : plain(source, time));
    Optional<DataSettings.Setting> series = settings.get(DataSettings.Key.SERIES);
    if (series.isPresent()) {
      int column = source.indexOf(series.get().text());
      written.add(column);
      table.add(series.get().text(), texts(source, column));
    }
    for (String name : model.textColumns()) {
      int column = source.column(name, source.source());
      if (written.add(column)) {
        table.add(name, plain(source, column));
      }
    }
    Map<String, String[]> values = new LinkedHashMap<>();
    for (String name : model.knownColumns()) {
      int column = source.column(name, source.source());
      if (written.add(column)) {
        values.put(name, plain(source, column));
      }
    }
    for (int i = 0; i < cells.length; i++) {
      String[] own =
          values.computeIfAbsent(
              model.observations().get(i).column(),
              name -> Collections.nCopies(source.rows(), "").toArray(String[]::new));
      for (int row = 0; row < own.length; row++) {
        own[row] = Double.isNaN(cells[i][row]) ? own[row] : Digits.exact(cells[i][row]);
      }
    }
    values.forEach(table::add);
    return table.build();
  }

  /** A column's cells, in which a decimal comma becomes a point and no digit is lost. */
  private static String[] plain(Table table, int column) {
    String[] texts = new String[table.rows()];
    Arrays.setAll(
        texts,
        row ->
            table.decimal(row, column).map(Digits::exact).orElseGet(() -> table.text(row, column)));
    return texts;
  }

  /** A column's cells. Rows without a series column make one series, called 1. */
  private static String[] texts(Table table, int column) {
    String[] texts = new String[table.rows()];
    Arrays.setAll(texts, row -> column < 0 ? "1" : table.text(row, column));
    return texts;
  }
}
