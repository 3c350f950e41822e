package org.latentforce.internal.engine.refinement;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;

/**
 * The errors that steps share with their parts, so that no comparison of the two shows them: the
 * noise of a state that is too fast for both, and a pulse that both step over. They are worked out
 * from the equations, along a block of paths.
 */
public final class Unseen {
  private Unseen() {}

  /** Takes which nodes' steps count. The paths have both ends of each. */
  public static Gap along(
      Stepper stepper, Mesh mesh, int parts, DrawBlock block, IntPredicate counted) {
    int[] nodes = IntStream.range(0, mesh.nodes()).filter(mesh::flows).filter(counted).toArray();
    double[] gains = stepper.pulses().hidden(mesh, parts, block.scalars(), block.states(), counted);
    double[] variances =
        stepper.lostNoise().variances(mesh, parts, block.scalars(), block.states(), nodes);
    Gap gap = Gap.NONE;
    for (int i = 0; i < gains.length; i++) {
      if (gains[i] > 0 || variances[i] > 0) {
        String name = stepper.model().states().get(i).name();
        double unit = unit(block.states(), i, nodes);
        gap =
            gap.max(
                new Gap(
                    new Gap.Change(gains[i] / unit, "meet a narrow pulse, and move " + name),
                    new Gap.Change(
                        Math.hypot(1, Math.sqrt(variances[i]) / unit) - 1, "widen " + name),
                    Gap.Change.NONE));
      }
    }
    return gap;
  }

  /** A state's mean standard deviation among the lanes, with a floor. */
  static double unit(JointPaths paths, int state, int[] nodes) {
    DoubleSummaryStatistics centres = new DoubleSummaryStatistics();
    DoubleSummaryStatistics spreads = new DoubleSummaryStatistics();
    for (int node : nodes) {
      Summary among =
          Summary.of(
              IntStream.range(0, Backend.BLOCK)
                  .mapToDouble(lane -> paths.get(node, state, lane))
                  .filter(Double::isFinite)
                  .toArray());
      if (Double.isFinite(among.sd())) {
        centres.accept(among.q50());
        spreads.accept(among.sd());
      }
    }
    return Math.max(spreads.getAverage(), PathContrast.leastUnit(spreads.getAverage(), centres, 0));
  }
}
