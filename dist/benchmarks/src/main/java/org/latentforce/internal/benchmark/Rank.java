package org.latentforce.internal.benchmark;

import org.latentforce.internal.engine.statistics.Summary;

/**
 * Where a true value falls in a posterior.
 *
 * @param below how many of {@link #DRAWS} evenly spaced draws are below it. Over data sets from the
 *     prior, an exact posterior makes this uniform
 * @param covered whether it is in the central 90% interval of all the draws
 */
record Rank(int below, boolean covered) {
  /** So few that a chain's are nearly independent. */
  static final int DRAWS = 99;

  static Rank of(double truth, double[] draws) {
    int below = 0;
    for (int i = 0; i < DRAWS; i++) {
      below += draws[(int) ((long) i * draws.length / DRAWS)] < truth ? 1 : 0;
    }
    Summary summary = Summary.of(draws);
    return new Rank(below, summary.q05() <= truth && truth <= summary.q95());
  }
}
