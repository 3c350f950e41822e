package org.latentforce.internal.engine.checks;

import java.util.List;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.symbolic.Space.Lattice;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;

/**
 * Says where a grid's cells are too wide for the states on it, or do not reach a sensor. A straight
 * line between two cells misses a curve by an eighth of its second difference, and the stencils err
 * by about as much.
 *
 * <p>The cells are part of the model, whose posterior may still be right, so their width is no
 * fault.
 */
public final class GridCheck implements Diagnostic {
  /** In posterior standard deviations. More could move an interval visibly. */
  private static final double LARGEST_BEND = 0.3;

  @Override
  public Findings inspect(Fitted fit) {
    Findings findings = new Findings();
    fit.positions()
        .firstStray()
        .ifPresent(
            stray ->
                findings.fault(
                    "With the parameters at their medians, %s. Such cells are read at its edge. Widen the grid, or narrow the priors."
                        .formatted(fit.dataset().words(stray))));
    for (Lattice lattice : fit.model().space().lattices()) {
      for (int axis = 0; lattice.ofCells() && axis < lattice.axes().size(); axis++) {
        double bend = bend(fit, lattice, axis);
        findings.measured(new Measurement.Bend(lattice.name(), lattice.axes().get(axis), bend));
        if (bend > LARGEST_BEND) {
          // The error falls as the square of a cell's width. This aims at half the limit.
          double cells = lattice.shape().get(axis) * Math.sqrt(2 * bend / LARGEST_BEND);
          findings.note(
              "The grid may be too coarse: between its cells, %s bends by %s posterior standard deviations. Set grid.%s.cells = %s, and see whether the results change."
                  .formatted(
                      lattice.name(),
                      Words.figure(bend, 2),
                      lattice.axes().get(axis),
                      (long) Math.ceil(cells)));
        }
      }
    }
    return findings;
  }

  /** The root mean square of the medians' bend, over that of the standard deviations. */
  private static double bend(Fitted fit, Lattice lattice, int axis) {
    List<String> names = fit.model().paths().stream().map(Quantity::name).toList();
    int[] paths = lattice.members().stream().mapToInt(names::indexOf).toArray();
    int stride = axis == 0 ? paths.length / lattice.shape().get(0) : 1;
    Marginals marginals = fit.marginals();
    double bends = 0;
    double variances = 0;
    for (int node : fit.dataset().mesh().shown()) {
      for (int i = 0; i < paths.length; i++) {
        int cell = i / stride % lattice.shape().get(axis);
        if (cell > 0 && cell < lattice.shape().get(axis) - 1) {
          double difference =
              marginals.path(paths[i - stride], node).q50()
                  - 2 * marginals.path(paths[i], node).q50()
                  + marginals.path(paths[i + stride], node).q50();
          bends += Math.pow(difference / 8, 2);
          variances +=
              Errors.varies(marginals.path(paths[i], node))
                  ? Math.pow(marginals.path(paths[i], node).sd(), 2)
                  : 0;
        }
      }
    }
    return variances > 0 ? Math.sqrt(bends / variances) : 0;
  }
}
