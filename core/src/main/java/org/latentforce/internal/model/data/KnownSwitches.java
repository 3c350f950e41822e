package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.timing.Crossings;
import org.latentforce.internal.model.timing.Switches;

/**
 * Finds the times at which a model's equations switch whatever its parameters are, so that they can
 * be nodes.
 */
final class KnownSwitches {
  /** In each step, for a condition that turns several times in it. */
  private static final int SAMPLES = 8;

  /** They leave under 1e-13 of a step. */
  private static final int BISECTIONS = 42;

  private static final int MOST_IN_A_STEP = 10_000;

  /** Of a step. The time with the fewest digits within this of the one that was found is taken. */
  private static final double DOUBT = 1e-11;

  private KnownSwitches() {}

  /**
   * A layout with a node at each.
   *
   * @param from for each series, the position up to which it has them already
   */
  static SeriesNodes cut(
      SymbolicModel model,
      SeriesNodes layout,
      List<Rows> tables,
      List<BigDecimal> from,
      int parts) {
    Switches switches = new Switches(new Tracer(), model);
    if (switches.conditions(false).isEmpty()) {
      return layout;
    }
    Crossings.Scanner scanner =
        new Crossings(switches, false)
            .scanner(1, new Crossings.Care(SAMPLES * parts, BISECTIONS, MOST_IN_A_STEP));
    Mesh mesh = new Signals(model.inputs(), layout, tables).mesh();
    List<List<BigDecimal>> found =
        from.stream().<List<BigDecimal>>map(each -> new ArrayList<>()).toList();
    long nodes = mesh.nodes();
    for (int node = 0; node < mesh.nodes(); node++) {
      int end = node;
      List<BigDecimal> own = found.get(layout.series(node));
      if (mesh.flows(node) && layout.position(node).compareTo(from.get(layout.series(node))) > 0) {
        nodes -= own.size();
        boolean all =
            scanner.scan(
                mesh,
                node,
                (lane, elapsed, condition) -> own.add(tidy(layout, mesh, end, elapsed)));
        nodes += own.size();
        if (!all || nodes > Spacing.NODE_LIMIT) {
          throw new InputException(
              "%s: the equations switch too often for each switch to be a node, as they do before %s. Check the periods in their floor, mod, step and sign, or use a smooth form."
                  .formatted(
                      model.states().get(0).place(), layout.axis().label(layout.position(node))));
        }
      }
    }
    return layout.changed(
        (series, timeline) ->
            timeline.cut(found.get(series).stream().map(timeline::standIn).sorted().toList()));
  }

  private static BigDecimal tidy(SeriesNodes layout, Mesh mesh, int node, double elapsed) {
    double doubt = DOUBT * mesh.steps()[node] + 4 * Math.ulp(mesh.times()[node]);
    BigDecimal low = layout.axis().after(layout.position(node - 1), elapsed - doubt);
    BigDecimal high = layout.axis().after(layout.position(node - 1), elapsed + doubt);
    int scale = 0;
    while (low.setScale(scale, RoundingMode.CEILING).compareTo(high) > 0) {
      scale++;
    }
    return low.setScale(scale, RoundingMode.CEILING);
  }
}
