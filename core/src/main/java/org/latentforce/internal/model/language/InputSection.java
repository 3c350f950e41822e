package org.latentforce.internal.model.language;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.SymbolicModel.Input;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.spi.Real;

/** The known signals, each read from a column. */
final class InputSection {
  private static final String LEVELS = "levels";

  private InputSection() {}

  static Input read(Entry entry, Context context) {
    Entry column = entry;
    Input.Interpolation interpolation = Input.Interpolation.UNSTATED;
    Map<String, Double> levels = new LinkedHashMap<>();
    if (entry.isBlock()) {
      column =
          entry
              .allowing(List.of("column", "interpolation", LEVELS, ColumnNames.WHERE))
              .find("column")
              .orElse(entry);
      for (Entry level : entry.section(LEVELS).children()) {
        levels.put(
            level.name(),
            Digits.parse(level.text().strip())
                .orElseThrow(() -> level.fault("is not a number", "Write levels { F = 1, M = 0 }."))
                .doubleValue());
      }
      interpolation =
          entry
              .find("interpolation")
              .map(choice -> choice.oneOf(List.of("linear", "hold")).toUpperCase(Locale.ROOT))
              .map(Input.Interpolation::valueOf)
              .orElse(levels.isEmpty() ? interpolation : Input.Interpolation.HOLD);
    }
    String name =
        column.isBlock() && column.equals(entry) ? entry.name() : ColumnNames.plain(column.text());
    Real symbol = context.define(entry.name(), Real.variable(), Level.SIGNAL);
    return new Input(
        entry.name(),
        symbol,
        context.column(name, column, /* ofEvent= */ false),
        ColumnNames.where(entry, context, /* ofEvent= */ false),
        interpolation,
        Collections.unmodifiableMap(levels),
        entry.place());
  }
}
