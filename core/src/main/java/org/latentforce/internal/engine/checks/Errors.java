package org.latentforce.internal.engine.checks;

import java.util.function.Supplier;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Extreme;

/**
 * The worst errors of an approximation, over the scalars and the points of the paths.
 *
 * @param shift the largest error of a centre, in posterior standard deviations
 * @param narrowest the least ratio of an interval's width to the posterior's
 * @param widest the greatest
 */
record Errors(Extreme shift, Extreme narrowest, Extreme widest) {
  static final Errors NONE = new Errors(new Extreme(0, ""), new Extreme(1, ""), new Extreme(1, ""));

  /** With one more quantity, whose width lies in some range. */
  Errors with(double moved, double least, double greatest, Supplier<String> where) {
    if (moved <= shift.value() && least >= narrowest.value() && greatest <= widest.value()) {
      return this;
    }
    return new Errors(
        moved > shift.value() ? new Extreme(moved, where.get()) : shift,
        least < narrowest.value() ? new Extreme(least, where.get()) : narrowest,
        greatest > widest.value() ? new Extreme(greatest, where.get()) : widest);
  }

  /** A quantity that is constant but for rounding has no interval to be wrong. */
  static boolean varies(Summary reported) {
    return reported.q95() - reported.q05() > 1e-10 * Math.abs(reported.q50());
  }

  Measurement.Worst worst() {
    return new Measurement.Worst(shift.value(), narrowest.value(), widest.value());
  }
}
