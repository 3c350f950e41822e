package org.latentforce.internal.model.system;

import java.util.Arrays;

/** A centre and a scale that heavy tails do not upset. They equal a normal's mean and sd. */
record Spread(double centre, double scale) {
  /** Ignores draws that are not finite. The result is NaN if few are left. */
  static Spread of(double[] draws) {
    double[] sorted = Arrays.stream(draws).filter(Double::isFinite).sorted().toArray();
    int n = sorted.length;
    if (n < 8) {
      return new Spread(Double.NaN, Double.NaN);
    }
    return new Spread(sorted[n / 2], (sorted[n - 1 - n * 16 / 100] - sorted[n * 16 / 100]) / 2);
  }

  boolean isUsable() {
    return scale > 0;
  }
}
