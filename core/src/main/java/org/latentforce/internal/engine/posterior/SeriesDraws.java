package org.latentforce.internal.engine.posterior;

import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Workers;

/**
 * The draws of what each series has one value of. They need only the ends of the paths, which every
 * fit keeps.
 */
public final class SeriesDraws {
  private SeriesDraws() {}

  /**
   * Returns {@code [series][draw]}.
   *
   * @param path its index among the model's paths
   */
  public static double[][] of(Draws all, int path, Workers workers) {
    Draws draws = all.atEnds();
    Frame frame = draws.frame();
    Mesh mesh = frame.mesh();
    double[][] found = new double[mesh.series()][draws.count()];
    draws.visit(
        workers,
        block -> {
          Formulas.Runner report = frame.stepper().paths().runner(block.scalars());
          Lanes values = Lanes.block(frame.model().paths().size());
          for (int series = 0; series < found.length; series++) {
            report.at(mesh, mesh.lastNode(series), block.states()).run(values.values(), 0);
            values.copySlot(path, block.count(), found[series], block.first());
          }
        });
    return found;
  }
}
