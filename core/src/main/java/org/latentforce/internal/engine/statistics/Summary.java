package org.latentforce.internal.engine.statistics;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/**
 * The moments and quantiles of one quantity's draws. Quantiles are R's type 7.
 *
 * @param mean the mean
 * @param sd the standard deviation, with divisor n − 1; zero for a single draw
 * @param q025 the 2.5% quantile
 * @param q05 the 5% quantile
 * @param q50 the median
 * @param q95 the 95% quantile
 * @param q975 the 97.5% quantile
 */
public record Summary(
    double mean, double sd, double q025, double q05, double q50, double q95, double q975) {
  static final Summary UNDEFINED =
      new Summary(
          Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Summarises draws and leaves them as they are. No draws, or any NaN, gives NaN throughout. */
  public static Summary of(double[] draws) {
    return of(draws, 0, draws.length);
  }

  /** Summarises the draws from index {@code from} up to, but not including, {@code to}. */
  public static Summary of(double[] draws, int from, int to) {
    double[] values = Arrays.copyOfRange(draws, from, to);
    if (values.length == 0 || anyNaN(values)) {
      return UNDEFINED;
    }
    double[] q = Quantiles.select(values, 0, 0.025, 0.05, 0.5, 0.95, 0.975, 1);
    // The median is within one sd of the mean, so sums about it do not cancel. In units of the
    // range, squares neither overflow nor vanish.
    double centre = Double.isFinite(q[3]) ? q[3] : 0;
    double unit = unit(q[6] - q[0]);
    double inverse = 1 / unit;
    double sum = 0;
    double squares = 0;
    for (double value : values) {
      double deviation = (value - centre) * inverse;
      sum += deviation;
      squares += deviation * deviation;
    }
    int n = values.length;
    return new Summary(
        centre + unit * (sum / n), unit * sd(sum, squares, n), q[1], q[2], q[3], q[4], q[5]);
  }

  /**
   * This summary after a small change to its distribution, which a few pairs of draws show. It
   * sorts them.
   */
  public Summary moved(double[] before, double[] after) {
    double spread = StatUtils.variance(before);
    double shift = StatUtils.mean(after) - StatUtils.mean(before);
    if (!Double.isFinite(shift)) {
      return UNDEFINED;
    }
    Arrays.sort(before);
    Arrays.sort(after);
    return new Summary(
        mean + shift,
        spread > 0 ? sd * Math.sqrt(StatUtils.variance(after) / spread) : sd,
        moved(q025, before, after),
        moved(q05, before, after),
        moved(q50, before, after),
        moved(q95, before, after),
        moved(q975, before, after));
  }

  /**
   * Beyond the draws a value moves as the nearest does, but never across zero, which may be a
   * bound.
   */
  private static double moved(double value, double[] before, double[] after) {
    int above = 0;
    while (above < before.length && before[above] < value) {
      above++;
    }
    if (above == 0 || above == before.length) {
      int end = Math.max(0, above - 1);
      double share = value / before[end];
      return value + (after[end] - before[end]) * (share >= 0 && share < 1 ? share : 1);
    }
    double share = (value - before[above - 1]) / (before[above] - before[above - 1]);
    return after[above - 1] + share * (after[above] - after[above - 1]);
  }

  /** Returns a size near the given spread that is safe to divide by. */
  static double unit(double spread) {
    return Double.isFinite(spread) ? Math.max(spread, Double.MIN_NORMAL) : 1;
  }

  /** Returns the standard deviation of n values from their sum and their sum of squares. */
  static double sd(double sum, double squares, int n) {
    return Math.sqrt(Math.max(0, squares - sum * sum / n) / Math.max(1, n - 1));
  }

  static boolean anyNaN(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }
}
