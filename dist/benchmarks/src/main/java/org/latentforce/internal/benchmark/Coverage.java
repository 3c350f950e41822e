package org.latentforce.internal.benchmark;

import java.util.List;

/**
 * How well one method's posteriors of one quantity held the truth.
 *
 * @param sets counts every data set. A flagged fit is scored as it is, and a failed one covers
 *     nothing
 * @param histogram the ranks of the fits that finished, in equal bins
 */
record Coverage(int sets, int covered, double[] histogram) {
  static final int BINS = 10;
  private static final double NOMINAL = 0.9;
  private static final double LEAST_VARIATIONAL = 0.85;

  /** An exact method is further than this many standard errors from 90% about once in 100. */
  private static final double ERRORS = 2.58;

  static Coverage of(List<Trial> trials, int quantity) {
    double[] histogram = new double[BINS];
    int covered = 0;
    for (Trial trial : trials) {
      if (trial.status() != Trial.Status.FAILED) {
        Rank rank = trial.ranks().get(quantity);
        histogram[rank.below() * BINS / (Rank.DRAWS + 1)]++;
        covered += rank.covered() ? 1 : 0;
      }
    }
    return new Coverage(trials.size(), covered, histogram);
  }

  double share() {
    return (double) covered / sets;
  }

  /** The binomial standard error of the share, for an exact method. */
  double error() {
    return Math.sqrt(NOMINAL * (1 - NOMINAL) / sets);
  }

  /** NUTS must be within binomial error of 90%, and the other methods at 85% or more. */
  boolean holds(Method method) {
    return method == Method.NUTS
        ? Math.abs(share() - NOMINAL) <= ERRORS * error()
        : share() >= LEAST_VARIATIONAL;
  }
}
