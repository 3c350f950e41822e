package org.latentforce.internal.model.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.data.Rows.Row;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel.Input;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Digits;

/** The known inputs at every node, from the rows that give them. */
final class Signals {
  private final List<Input> inputs;
  private final SeriesNodes layout;
  private final double[] steps;
  private final double[][] values;
  private final double[][] before;

  /** The inputs that had to be held outside their rows. */
  private final Set<String> held = new LinkedHashSet<>();

  /** For "before" and "after", the first time at which that happened. */
  private final Map<String, String> edges = new LinkedHashMap<>();

  Signals(List<Input> inputs, SeriesNodes layout, List<Rows> tables) {
    this.inputs = inputs;
    this.layout = layout;
    this.steps = layout.steps();
    this.values = new double[inputs.size()][steps.length];
    this.before = new double[inputs.size()][];
    for (int input = 0; input < inputs.size(); input++) {
      Arrays.fill(values[input], Double.NaN);
      for (int series = 0; series < layout.names().size(); series++) {
        for (Rows rows : tables) {
          place(input, series, rows);
        }
        fill(input, series, tables);
      }
      before[input] = values[input].clone();
      for (int node = 0; node < steps.length && inputs.get(input).held(); node++) {
        before[input][node] = values[input][steps[node] == 0 ? node : node - 1];
      }
    }
  }

  /** The layout's nodes with these inputs, as a mesh on which nothing jumps. */
  Mesh mesh() {
    double[] times = new double[steps.length];
    Arrays.setAll(times, node -> layout.axis().time(layout.position(node)));
    return Mesh.flowing(layout.starts(), times, steps, values, before);
  }

  /** One message for all inputs and series, if any input is needed where no rows give it. */
  Optional<String> warning() {
    return held.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The mesh reaches outside the rows of the %s %s (%s), so the nearest value is held there. Add rows to give other values."
                .formatted(
                    held.size() == 1 ? "input" : "inputs",
                    String.join(", ", held),
                    String.join(" and ", edges.values())));
  }

  private void place(int input, int series, Rows rows) {
    Numbers cells = rows.input(input).values();
    for (Row row : rows.of(layout.names().get(series))) {
      double value = cells.at(row.index()) + 0.0;
      if (!Double.isNaN(value)) {
        int node = layout.node(series, row.position());
        double other = values[input][node];
        if (!Double.isNaN(other) && other != value) {
          throw rows.table()
              .error(
                  row.index(),
                  rows.input(input).column(),
                  "differs from the %s that another row gives for the same time. Keep one value; an input that jumps should be held, and separate records need data.series."
                      .formatted(
                          inputs.get(input).levels().isEmpty() ? Digits.exact(other) : "level"));
        }
        values[input][node] = value;
      }
    }
  }

  private void fill(int input, int series, List<Rows> tables) {
    double[] signal = values[input];
    int start = layout.starts()[series];
    int end = layout.starts()[series + 1];
    int known = -1;
    for (int node = start; node < end; node++) {
      if (Double.isNaN(signal[node])) {
        continue;
      }
      if (known < 0) {
        hold(input, node, start, node);
      } else {
        bridge(signal, known, node, inputs.get(input).held());
      }
      known = node;
    }
    if (known < 0) {
      String name = layout.names().get(series);
      Rows owner =
          tables.stream()
              .filter(rows -> !rows.of(name).isEmpty())
              .findFirst()
              .orElse(tables.get(0));
      throw new InputException(
          "%s: column %s has no value%s, and the input at %s needs one. Fill in at least one row."
              .formatted(
                  owner.table().source(),
                  Cells.quote(inputs.get(input).column()),
                  name.isEmpty() ? "" : " for series " + Cells.quote(name),
                  inputs.get(input).place()));
    }
    hold(input, known, known + 1, end);
  }

  /** Fills the nodes between two known ones. It sums steps, which an offset in t cannot spoil. */
  private void bridge(double[] signal, int from, int to, boolean constant) {
    double length = 0;
    for (int node = from + 1; node <= to; node++) {
      length += steps[node];
    }
    double elapsed = 0;
    for (int node = from + 1; node < to; node++) {
      elapsed += steps[node];
      signal[node] = signal[from] + (constant ? 0 : elapsed / length * (signal[to] - signal[from]));
    }
  }

  private void hold(int input, int known, int from, int to) {
    if (from < to) {
      Arrays.fill(values[input], from, to, values[input][known]);
      edges.computeIfAbsent(
          from > known ? "after" : "before",
          side -> side + " " + layout.axis().label(layout.position(known)));
      held.add(Cells.quote(inputs.get(input).name()));
    }
  }
}
