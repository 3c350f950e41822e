package org.latentforce.internal.results.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.latentforce.internal.engine.statistics.NonFinite;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.results.chart.Axis;

/**
 * The upright axis of a forecast. One that blows up passes through every size on its way, so an
 * axis that held all of it would show nothing of the rest.
 */
final class Outlook {
  /** The share of a forecast's finite quantiles that count as its ordinary course. */
  private static final double ORDINARY = 0.8;

  /** The axis reaches this many times as far as that course, to show the forecast leaving it. */
  private static final double REACH = 3;

  private Outlook() {}

  /**
   * An axis that fits its marks, unless the forecast ceases to be finite.
   *
   * @param past values that must be seen
   */
  static Axis axis(double[] past, List<Summary> forecast) {
    double[] all = drawn(forecast).toArray();
    double[] finite = Arrays.stream(all).filter(Double::isFinite).toArray();
    if (finite.length == all.length || finite.length == 0) {
      return Axis.linear("");
    }
    double centre = NonFinite.quantile(finite, 0.5);
    double[] distances = Arrays.stream(finite).map(value -> Math.abs(value - centre)).toArray();
    double reach =
        REACH
            * Arrays.stream(past)
                .filter(Double::isFinite)
                .map(value -> Math.abs(value - centre))
                .reduce(NonFinite.quantile(distances, ORDINARY), Math::max);
    return Axis.linear("")
        .between(
            Arrays.stream(all).anyMatch(value -> value < centre - reach)
                ? centre - reach
                : Double.NaN,
            Arrays.stream(all).anyMatch(value -> value > centre + reach)
                ? centre + reach
                : Double.NaN);
  }

  /** The quantiles that a plot shows. */
  static DoubleStream drawn(List<Summary> summaries) {
    return summaries.stream()
        .flatMapToDouble(each -> DoubleStream.of(each.q025(), each.q50(), each.q975()));
  }
}
