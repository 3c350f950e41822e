package org.latentforce.internal.engine.checks;

import java.util.stream.Stream;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Real;

/**
 * How far a change of state moves what is predicted for a cell. That sees a hidden state, and a
 * small one that is observed on a logarithmic scale.
 */
final class PredictedShift {
  /**
   * Of the observation's noise. It would take thousands of cells, all wrong alike, for less to
   * matter.
   */
  private static final double LEAST_UNIT = 0.05;

  private final Mesh mesh;
  private final int[] terms;
  private final CellFormulas.Runner own;
  private final CellFormulas.Runner other;

  PredictedShift(JointSystem system, Mesh mesh, Lanes parameters) {
    this.mesh = mesh;
    terms =
        system.model().observations().stream()
            .mapToInt(each -> each.distribution().information(Real.variable()).size())
            .toArray();
    CellFormulas formulas =
        new CellFormulas(
            system,
            (observation, value) ->
                observation.distribution().information(value).stream()
                    .flatMap(term -> Stream.of(term.about(), term.precision()))
                    .toList());
    own = formulas.runner(parameters);
    other = formulas.runner(parameters);
  }

  /** In standard deviations of the prediction, at its worst over what the cell measures. */
  double of(Reading cell, Lanes state, Lanes changed) {
    if (Double.isNaN(cell.value())) {
      return of(
          new Reading(
              cell.node(), cell.observation(), cell.row(), 1, cell.covariates(), cell.windows()),
          state,
          changed);
    }
    Lanes before = own.at(mesh, cell, state, 0);
    Lanes after = other.at(mesh, cell, changed, 0);
    double worst = 0;
    for (int term = 0; term < terms[cell.observation()]; term++) {
      int about = 2 * term;
      double unit =
          Math.max(
              Typical.spread(lane -> before.get(about, lane)),
              LEAST_UNIT / Math.sqrt(Typical.size(lane -> before.get(about + 1, lane))));
      if (unit > 0 && Double.isFinite(unit)) {
        worst =
            Math.max(
                worst,
                Typical.size(
                    lane ->
                        Double.isFinite(before.get(about, lane))
                            ? (after.get(about, lane) - before.get(about, lane)) / unit
                            : 0));
      }
    }
    return worst;
  }
}
