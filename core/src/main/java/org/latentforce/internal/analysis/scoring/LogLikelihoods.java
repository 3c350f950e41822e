package org.latentforce.internal.analysis.scoring;

import java.util.List;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.system.Workers;

/** The log density of observed cells under each of some draws. */
public final class LogLikelihoods {
  private LogLikelihoods() {}

  /** Returns {@code [cell][draw]}. A density that has no value counts as zero. */
  public static double[][] of(Draws draws, List<Reading> cells, Workers workers) {
    Frame frame = draws.frame();
    CellFormulas densities = CellFormulas.ofLogDensities(frame.stepper().system());
    double[][] logs = new double[cells.size()][draws.count()];
    draws.visit(
        workers,
        block -> {
          CellFormulas.Runner runner = densities.runner(block.scalars());
          for (int i = 0; i < logs.length; i++) {
            Lanes values = runner.at(frame.mesh(), cells.get(i), block.states());
            for (int lane = 0; lane < block.count(); lane++) {
              double value = values.get(0, lane);
              logs[i][block.first() + lane] =
                  Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
            }
          }
        });
    return logs;
  }
}
