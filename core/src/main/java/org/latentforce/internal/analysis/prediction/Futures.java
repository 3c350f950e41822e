package org.latentforce.internal.analysis.prediction;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.system.Workers;

/**
 * Scores cells of a mesh by carrying on, under the prior, from the ends of draws that cover the
 * beginning of each of its series.
 *
 * @param mesh the whole
 */
public record Futures(Draws draws, Mesh mesh) {
  /** A future costs far less than a draw, and few may come near a precise observation. */
  private static final int PER_DRAW = 4;

  /**
   * Returns the log densities of some later cells, as {@code [cell][future]}. A future that has
   * broken down gives no probability.
   *
   * @param cells in the mesh's order
   */
  public double[][] logDensities(List<Reading> cells, Workers workers) {
    Frame frame = draws.frame();
    CellFormulas densities = CellFormulas.ofLogDensities(frame.stepper().system());
    double[][] logs = new double[cells.size()][PER_DRAW * draws.count()];
    draws
        .atEnds()
        .visit(workers, block -> follow(block, cells, densities.runner(block.scalars()), logs));
    return logs;
  }

  private void follow(
      DrawBlock block, List<Reading> cells, CellFormulas.Runner densities, double[][] logs) {
    Frame frame = draws.frame();
    int dimension = frame.stepper().dimension();
    Ranges ranges = new Ranges(frame.model());
    Stepper.Walker walker = frame.stepper().walker(block.scalars());
    ContinuousSampler normal = frame.seeds().child("futures").child(block.index()).normal();
    JointPaths states =
        new JointPaths(PathLayout.cyclic(mesh.nodes(), 2, dimension), Lanes.block(2 * dimension));
    boolean[] broken = new boolean[block.count()];
    for (int turn = 0; turn < PER_DRAW; turn++) {
      for (int i = 0, node = -1; i < cells.size(); i++) {
        int series = mesh.seriesOf(cells.get(i).node());
        if (node < mesh.seriesStarts()[series]) {
          int last = frame.mesh().lastNode(series);
          node = mesh.seriesStarts()[series] + last - frame.mesh().seriesStarts()[series];
          states.put(node, block.states(), last);
          Arrays.fill(broken, false);
        }
        while (node < cells.get(i).node()) {
          walker.advance(mesh, ++node, states, normal);
          for (int lane = 0; lane < broken.length; lane++) {
            broken[lane] |= ranges.broken(states, node, lane) >= 0;
          }
        }
        Lanes values = densities.at(mesh, cells.get(i), states);
        for (int lane = 0; lane < broken.length; lane++) {
          logs[i][PER_DRAW * (block.first() + lane) + turn] =
              broken[lane] ? Double.NEGATIVE_INFINITY : values.get(0, lane);
        }
      }
    }
  }
}
