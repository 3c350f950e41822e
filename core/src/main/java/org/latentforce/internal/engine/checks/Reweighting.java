package org.latentforce.internal.engine.checks;

import org.apache.commons.numbers.gamma.InverseErfc;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.statistics.WeightedMoments;

/**
 * How far the importance weights would move the reported medians and 90% intervals. Where the
 * weights are good, that is the approximation's own error.
 *
 * <p>The weighted share of the draws below a reported quantile, as a normal score, places that
 * quantile in the posterior. So nothing is sorted, and the scale of a quantity does not matter.
 */
final class Reweighting {
  /** The width of a 90% interval, in standard deviations. */
  static final double SPAN = 3.29;

  /** From the normal's 95% quantile to its 97.5% one. */
  static final double OUTER_SCORES = 0.315;

  private Reweighting() {}

  /**
   * Looks at every scalar, and at every point of every path. Where the paths' draws were too many
   * to keep, their means and standard deviations stand for their quantiles.
   */
  static Errors measure(Fitted fit, double[] weights) {
    Reported all = new Reported(fit);
    WeightedMoments moments = fit.marginals().weighted().orElse(null);
    Errors worst = Errors.NONE;
    for (int i = 0; i < all.count(); i++) {
      Summary reported = all.summary(i);
      if (Errors.varies(reported) && all.hasDraws(i)) {
        double[] draws = all.draws(i);
        double width =
            width(
                reported,
                move(draws, weights, reported.q05()),
                move(draws, weights, reported.q95()));
        worst =
            worst.with(Math.abs(move(draws, weights, reported.q50())), width, width, all.name(i));
      } else if (Errors.varies(reported) && moments != null) {
        double sd = moments.sd(i - all.scalars());
        double moved = Math.abs(moments.mean(i - all.scalars()) - reported.mean()) / sd;
        double width = reported.sd() / sd;
        worst =
            worst.with(
                Double.isNaN(moved) ? Double.POSITIVE_INFINITY : moved, width, width, all.name(i));
      }
    }
    return worst;
  }

  /**
   * An interval's width over the posterior's, from the moves of its ends' scores. Each move is
   * turned into a distance by the slope of the quantiles beyond that end, so that a long tail
   * counts in full.
   */
  private static double width(Summary reported, double lower, double upper) {
    double span = reported.q95() - reported.q05();
    double stretch = 1 + (upper - lower) / SPAN;
    double missing =
        (lower * (reported.q05() - reported.q025()) - upper * (reported.q975() - reported.q95()))
            / OUTER_SCORES;
    return stretch > 0 ? span / Math.max(span / stretch / 2, span + missing / stretch) : 0;
  }

  /** How much the weights raise the normal score of a value. */
  private static double move(double[] draws, double[] weights, double value) {
    double weighted = 0;
    double count = 0;
    for (int i = 0; i < draws.length; i++) {
      if (draws[i] <= value) {
        weighted += weights[i];
        count++;
      }
    }
    return score(weighted, draws.length) - score(count / draws.length, draws.length);
  }

  private static double score(double share, int draws) {
    double least = 0.5 / draws;
    return -Math.sqrt(2) * InverseErfc.value(2 * Math.max(least, Math.min(1 - least, share)));
  }
}
