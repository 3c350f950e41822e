package org.latentforce.internal.engine.refinement;

import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.search.ConditionalPaths;
import org.latentforce.internal.engine.search.Start;

/**
 * Looks for a peak that only a finer form has. A stand-in may be accurate at the highest peak that
 * it allows, and so far out at the true one that the search passed that over as too low.
 */
final class HiddenPeaks {
  private static final int LANES = Backend.BLOCK;

  /** A peak whose height changes by this share of its depth has no meaning in the coarser form. */
  private static final double UNSETTLED = 0.25;

  /** In nats below the highest. A peak of its width would hold 0.3% of the posterior. */
  private static final double NEGLIGIBLE = 6;

  /** In standard deviations: so large an error that the next form is a good deal finer. */
  private static final double GROSS = 1;

  private HiddenPeaks() {}

  /**
   * Climbs in the finer form from the search's low peaks, if it changes their heights much.
   *
   * @param top a log density in the finer form that is near its highest among the known modes
   */
  static Gap find(
      Start start,
      Probes.Block typical,
      ConditionalPaths coarse,
      ConditionalPaths fine,
      Carry carry,
      double top) {
    if (start.lesser().isEmpty()) {
      return Gap.NONE;
    }
    Lanes standard = Lanes.block(carry.coarse().parameters());
    IntStream.range(0, LANES)
        .forEach(lane -> standard.setLane(lane, start.lesser().get(lane % start.lesser().size())));
    coarse.reference().copy(0, typical.reference(), 0, typical.reference().slots());
    double[] before = coarse.settleRoughly(standard);
    carry.up(coarse.reference(), fine.reference(), coarse.scalars());
    double[] after = fine.settleRoughly(standard);
    if (IntStream.range(0, LANES)
        .noneMatch(
            lane ->
                Double.isFinite(after[lane])
                    && !(Math.abs(after[lane] - before[lane])
                        < UNSETTLED * (top - before[lane])))) {
      return Gap.NONE;
    }
    double[] heights = fine.climb(standard);
    return IntStream.range(0, LANES)
            .anyMatch(
                lane -> heights[lane] > top - NEGLIGIBLE && !start.foresees(standard.lane(lane)))
        ? Gap.ofWhole(GROSS, "show a peak that is now hidden")
        : Gap.NONE;
  }
}
