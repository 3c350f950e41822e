package org.latentforce.internal.results.output;

import org.latentforce.internal.engine.statistics.Summary;

/** How many digits a number needs, so that a tiny spread on a large mean survives rounding. */
public final class Precision {
  /** These tell any double from its neighbours. */
  private static final int ALL = 17;

  /** These show no rounding error of a double. */
  static final int CLEAN = 15;

  private Precision() {}

  /** The scale of the draws' bulk, which a heavy tail does not inflate. */
  public static double spread(Summary summary) {
    double central = (summary.q95() - summary.q05()) / 3;
    return central > 0 && !(summary.sd() < central) ? central : summary.sd();
  }

  /** The significant digits with which a value of some size shows a spread to {@code wanted}. */
  public static int digits(double size, double spread, int wanted) {
    double lost = Math.floor(Math.log10(size)) - Math.floor(Math.log10(spread));
    return lost > 0 ? (int) Math.min(ALL, wanted + lost) : wanted;
  }

  /** The same for a quantity's draws. One that does not vary gets all that are free of noise. */
  static int digits(Summary summary, int wanted) {
    double spread = spread(summary);
    double size = Math.max(Math.abs(summary.q05()), Math.abs(summary.q95()));
    return spread > 0 ? digits(size, spread, wanted) : CLEAN;
  }
}
