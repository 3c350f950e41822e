package org.latentforce.internal.engine.refinement;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.search.ConditionalPaths;
import org.latentforce.internal.engine.search.Start;

/**
 * Looks for a peak that only a finer form has. A stand-in may be accurate at the highest peak that
 * it allows, and so far out at the true one that the search passed that over as too low.
 */
record HiddenPeaks(Start search, ConditionalPaths coarse, ConditionalPaths fine, Carry carry) {
  private static final int LANES = Backend.BLOCK;

  /** A peak whose height changes by this share of its depth has no meaning in the coarser form. */
  private static final double UNSETTLED = 0.25;

  /** In nats below the highest. A peak of its width would hold 0.3% of the posterior. */
  private static final double NEGLIGIBLE = 6;

  /** In standard deviations: so large an error that the next form is a good deal finer. */
  private static final double GROSS = 1;

  /**
   * Climbs in the finer form from some parameters, if it changes their heights much.
   *
   * @param typical gives the paths to begin from
   * @param top a log density that is near the highest among the known modes
   * @param counted how much of a gain in height counts as a change
   */
  Gap among(Lanes standard, Probes.Block typical, double top, DoubleUnaryOperator counted) {
    coarse.reference().copy(0, typical.reference(), 0, typical.reference().slots());
    double[] before = coarse.settleRoughly(standard);
    carry.up(coarse.reference(), fine.reference(), coarse.scalars());
    double[] after = fine.settleRoughly(standard);
    if (IntStream.range(0, LANES)
        .noneMatch(
            lane ->
                Double.isFinite(after[lane])
                    && !(counted.applyAsDouble(after[lane] - before[lane])
                        < UNSETTLED * Math.max(NEGLIGIBLE, top - before[lane])))) {
      return Gap.NONE;
    }
    double[] heights = fine.climb(standard);
    return IntStream.range(0, LANES)
            .anyMatch(
                lane -> heights[lane] > top - NEGLIGIBLE && !search.foresees(standard.lane(lane)))
        ? Gap.ofWhole(GROSS, "show a peak that is now hidden")
        : Gap.NONE;
  }
}
