package org.latentforce.internal.engine.checks;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.engine.posterior.SeriesDraws;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.system.Workers;

/**
 * How many independent draws a pool is worth, from how well its independent groups agree.
 *
 * <p>For each quantity it takes each group's share of the draws below the 5%, 50% and 95%
 * quantiles. The spread of those shares is the error itself, however slowly the sampler mixes.
 * Groups that began apart and never met are worth one draw each.
 */
public final class Agreement {
  /** Beyond this many values of paths, an even spread of nodes stands for the rest. */
  private static final int MOST_VALUES = 1000;

  /**
   * In tails of a normal. That of an exponential is this long, and costs a width 7% at the least
   * size that passes.
   */
  private static final double USUAL_TAIL = 2.5;

  /**
   * A pool is too small to be asked for more, and a quantile between two modes would ask without
   * end.
   */
  private static final double MOST_DISCOUNT = 3;

  private Agreement() {}

  /**
   * The least effective size over the scalars and the paths.
   *
   * @param fromPrior whether the groups came from the whole prior, and so each holds its own share
   *     of a far, low tail
   */
  public static double leastEffectiveSize(
      Draws draws, int[] groupEnds, boolean fromPrior, Workers workers) {
    // If a few groups hold most of the draws, they agree with the whole because they are the whole.
    // One draw may even hold so many that no quantity seems to vary.
    if (concentration(groupEnds) * groupEnds.length > 2) {
      return 1 / concentration(groupEnds);
    }
    Frame frame = draws.frame();
    int scalars = frame.model().scalars().size();
    int paths = frame.model().paths().size();
    int[] shown = frame.mesh().shown();
    int[] nodes =
        Arrays.stream(Draws.evenly(shown.length, Math.max(2, MOST_VALUES / Math.max(1, paths))))
            .map(point -> shown[point])
            .toArray();
    double[][] values = new double[scalars + nodes.length * paths][draws.count()];
    draws.visitPaths(
        workers,
        nodes,
        (block, k, own) -> {
          for (int i = 0; k == 0 && i < scalars; i++) {
            block.scalars().copySlot(i, block.count(), values[i], block.first());
          }
          for (int i = 0; i < paths; i++) {
            own.copySlot(i, block.count(), values[scalars + k * paths + i], block.first());
          }
        });
    double least = least(values, groupEnds, workers);
    for (int i = 0; i < scalars && fromPrior; i++) {
      least = Math.min(least, worthForWidth(values[i], groupEnds));
    }
    // No series can stand for another's own parameters, which are the last of the paths.
    for (int i = paths - frame.model().effects().size();
        i < paths && nodes.length < shown.length;
        i++) {
      least = Math.min(least, least(SeriesDraws.of(draws, i, workers), groupEnds, workers));
    }
    return Math.max(1, Math.min(draws.count(), least));
  }

  private static double least(double[][] values, int[] groupEnds, Workers workers) {
    double[] sizes = new double[values.length];
    workers.run(values.length, (i, worker) -> sizes[i] = effectiveSize(values[i], groupEnds));
    return Arrays.stream(sizes).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Where a tail is long and low, a small error in its mass moves the end of an interval far. */
  static double worthForWidth(double[] values, int[] groupEnds) {
    Summary summary = Summary.of(values);
    if (!Errors.varies(summary)) {
      return Double.POSITIVE_INFINITY;
    }
    double unit =
        USUAL_TAIL * (summary.q95() - summary.q05()) * Reweighting.OUTER_SCORES / Reweighting.SPAN;
    DoubleBinaryOperator worth =
        (end, outer) ->
            effectiveSize(values, groupEnds, end)
                / Math.min(MOST_DISCOUNT, Math.max(1, Math.pow((outer - end) / unit, 2)));
    return Math.min(
        worth.applyAsDouble(summary.q05(), summary.q025()),
        worth.applyAsDouble(summary.q95(), summary.q975()));
  }

  static double effectiveSize(double[] values, int[] groupEnds) {
    Summary summary = Summary.of(values);
    return Errors.varies(summary)
        ? DoubleStream.of(summary.q05(), summary.q50(), summary.q95())
            .map(quantile -> effectiveSize(values, groupEnds, quantile))
            .min()
            .orElseThrow()
        : Double.POSITIVE_INFINITY;
  }

  /** The variance of a ratio of sums over groups, of which the larger count for more. */
  private static double effectiveSize(double[] values, int[] groupEnds, double quantile) {
    double[] below = new double[groupEnds.length];
    for (int group = 0, draw = 0; group < groupEnds.length; group++) {
      for (; draw < groupEnds[group]; draw++) {
        below[group] += values[draw] <= quantile ? 1 : 0;
      }
    }
    double share = Arrays.stream(below).sum() / values.length;
    double variance = 0;
    for (int group = 0; group < groupEnds.length; group++) {
      variance += Math.pow(below[group] / values.length - weight(groupEnds, group) * share, 2);
    }
    return variance > 0
        ? share * (1 - share) * (1 - concentration(groupEnds)) / variance
        : Double.POSITIVE_INFINITY;
  }

  private static double concentration(int[] groupEnds) {
    return IntStream.range(0, groupEnds.length)
        .mapToDouble(group -> Math.pow(weight(groupEnds, group), 2))
        .sum();
  }

  private static double weight(int[] groupEnds, int group) {
    return (double) (groupEnds[group] - (group == 0 ? 0 : groupEnds[group - 1]))
        / groupEnds[groupEnds.length - 1];
  }
}
