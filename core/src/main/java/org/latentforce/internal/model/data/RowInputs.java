package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Cells;

/** The inputs at the rows of one series, for events that act later than their rows. */
final class RowInputs {
  private final SymbolicModel model;
  private final Rows rows;
  private final String series;
  private final Map<Integer, NavigableMap<BigDecimal, Double>> given = new HashMap<>();

  RowInputs(SymbolicModel model, Rows rows, String series) {
    this.model = model;
    this.rows = rows;
    this.series = series;
  }

  /** An input's value at a row's time. If the row gives none, it is held or interpolated. */
  double at(int input, Rows.Row row) {
    SymbolicModel.Input own = model.inputs().get(input);
    NavigableMap<BigDecimal, Double> values = given.computeIfAbsent(input, this::read);
    Map.Entry<BigDecimal, Double> before = values.floorEntry(row.position());
    Map.Entry<BigDecimal, Double> after = values.higherEntry(row.position());
    if (before == null) {
      // Further rows follow the fitted ones, which may have another value.
      if (after == null || rows.use() == Rows.Use.EXTENSION) {
        throw new InputException(
            "%s: an event needs the input at %s in this row. Give column %s a value here."
                .formatted(
                    rows.table().place(row.index()), own.place(), Cells.quote(own.column())));
      }
      return after.getValue();
    }
    if (after == null || own.held()) {
      return before.getValue();
    }
    double share =
        row.position().subtract(before.getKey()).doubleValue()
            / after.getKey().subtract(before.getKey()).doubleValue();
    return before.getValue() + share * (after.getValue() - before.getValue());
  }

  private NavigableMap<BigDecimal, Double> read(int input) {
    Numbers cells = rows.input(input).values();
    NavigableMap<BigDecimal, Double> values = new TreeMap<>();
    for (Rows.Row row : rows.of(series)) {
      if (cells.has(row.index())) {
        values.put(row.position(), cells.at(row.index()));
      }
    }
    return values;
  }
}
