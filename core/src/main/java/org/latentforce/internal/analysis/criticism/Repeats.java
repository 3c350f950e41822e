package org.latentforce.internal.analysis.criticism;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.latentforce.internal.model.data.RowDoubt;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.table.Table;

/** Finds fitted rows in a table that is said to be held out. They would flatter its score. */
final class Repeats {
  /** Replicates of small counts often agree by chance, but seldom in this share of their cells. */
  private static final double NEARLY_ALL = 0.9;

  private Repeats() {}

  /** Doubts a table that gives back nearly all that was fitted at its own times. */
  static void doubt(List<Reading> fitted, List<Reading> heldOut, Table table, Rules rules) {
    Set<List<Integer>> places = heldOut.stream().map(Repeats::place).collect(Collectors.toSet());
    Set<List<?>> values = heldOut.stream().map(Repeats::value).collect(Collectors.toSet());
    List<Reading> met = fitted.stream().filter(cell -> places.contains(place(cell))).toList();
    List<List<?>> repeated =
        met.stream().<List<?>>map(Repeats::value).filter(values::contains).toList();
    if (repeated.size() > NEARLY_ALL * met.size()) {
      Reading first =
          heldOut.stream()
              .filter(cell -> value(cell).equals(repeated.get(0)))
              .findFirst()
              .orElseThrow();
      rules
          .allowing(table.allowed())
          .doubt(
              RowDoubt.FITTED_CELLS,
              "%s: this value was fitted at the same time, and so were %s more, which would make the score too good. Leave out the rows that were fitted."
                  .formatted(table.place(first.row()), repeated.size() - 1));
    }
  }

  private static List<Integer> place(Reading cell) {
    return List.of(cell.node(), cell.observation());
  }

  private static List<?> value(Reading cell) {
    return List.of(place(cell), cell.value());
  }
}
