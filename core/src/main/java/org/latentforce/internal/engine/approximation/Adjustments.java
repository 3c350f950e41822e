package org.latentforce.internal.engine.approximation;

/**
 * What changes how an {@link Approximation} is swept and drawn from, but takes no gradient. Nobody
 * changes its arrays, so copies share them.
 *
 * @param table stands for the guide and the reference, unless it is empty
 * @param shift is added to the noise, the parameters' first; empty for none
 * @param stretch multiplies each parameter's noise before that; empty if the shift is
 * @param margin the nodes within which a path forgets, so that sweeps can be cut; zero for never
 * @param drawnFirst the slot of the path's noise from which a draw's random stream begins. It comes
 *     round to the earlier slots last
 */
public record Adjustments(
    double[] table, double[] shift, double[] stretch, int margin, int drawnFirst) {
  private static final double[] EMPTY = {};

  static final Adjustments NONE = new Adjustments(EMPTY, EMPTY, EMPTY, 0, 0);

  Adjustments withTable(double[] rows) {
    return new Adjustments(rows, shift, stretch, margin, drawnFirst);
  }

  Adjustments withShift(double[] added, double[] factors) {
    return new Adjustments(table, added, factors, margin, drawnFirst);
  }

  Adjustments withMargin(int nodes) {
    return new Adjustments(table, shift, stretch, nodes, drawnFirst);
  }
}
