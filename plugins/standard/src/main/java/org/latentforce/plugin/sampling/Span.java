package org.latentforce.plugin.sampling;

/** What the U-turn criterion needs of a stretch of trajectory: its end momenta and their sum. */
final class Span {
  private final double[] sum;
  private double[] first;
  private double[] last;

  Span(int dimension) {
    sum = new double[dimension];
    first = new double[dimension];
    last = new double[dimension];
  }

  /** Becomes a single point. */
  void reset(double[] momentum) {
    System.arraycopy(momentum, 0, sum, 0, sum.length);
    System.arraycopy(momentum, 0, first, 0, sum.length);
    System.arraycopy(momentum, 0, last, 0, sum.length);
  }

  /** Makes the other end the one that grows. */
  void reverse() {
    double[] oldFirst = first;
    first = last;
    last = oldFirst;
  }

  /**
   * Absorbs the next stretch, and tells whether the whole is still free of U-turns. Each half is
   * also checked with the nearest point of the other, which catches a turn that falls on the seam.
   */
  boolean extend(Span next) {
    boolean onward =
        isOnward(first, next.last, sum, next.sum)
            && isOnward(first, next.first, sum, next.first)
            && isOnward(last, next.last, last, next.sum);
    for (int i = 0; i < sum.length; i++) {
      sum[i] += next.sum[i];
    }
    System.arraycopy(next.last, 0, last, 0, sum.length);
    return onward;
  }

  /** Betancourt's criterion: both end momenta point along the summed momentum, here a + b. */
  private static boolean isOnward(double[] start, double[] end, double[] a, double[] b) {
    double alongStart = 0;
    double alongEnd = 0;
    for (int i = 0; i < a.length; i++) {
      double total = a[i] + b[i];
      alongStart += start[i] * total;
      alongEnd += end[i] * total;
    }
    return alongStart > 0 && alongEnd > 0;
  }
}
