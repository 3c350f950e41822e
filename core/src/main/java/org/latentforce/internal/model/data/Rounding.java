package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells rounding error from real differences between the times of one series. Dates and whole
 * numbers are exact; other numbers may have been through floating-point arithmetic.
 *
 * @param ulp the spacing of doubles at the largest time, or zero if the times are exact
 * @param tolerance the largest difference that is taken for rounding error
 */
record Rounding(double ulp, double tolerance) {
  /** Judges sorted times, of which there is at least one. */
  static Rounding of(TimeAxis axis, List<BigDecimal> sorted) {
    if (axis.isCalendar() || sorted.stream().allMatch(Rounding::isWhole)) {
      return new Rounding(0, 0);
    }
    BigDecimal first = sorted.get(0);
    BigDecimal last = sorted.get(sorted.size() - 1);
    double ulp = Math.ulp(first.abs().max(last.abs()).doubleValue());
    double span = distance(first, last);
    // Times with more digits than a double holds are real if they are typically that close.
    double cap = span <= 2 * ulp ? span : 0.05 * span / sorted.size();
    return new Rounding(ulp, Math.max(Math.min(2 * ulp, cap), 4e-15 * span));
  }

  static double distance(BigDecimal from, BigDecimal to) {
    return to.subtract(from).doubleValue();
  }

  boolean same(BigDecimal a, BigDecimal b) {
    return a.compareTo(b) == 0 || (tolerance > 0 && Math.abs(distance(a, b)) <= tolerance);
  }

  /** One time for each cluster of sorted times: the one with the fewest digits. */
  List<BigDecimal> distinct(List<BigDecimal> sorted) {
    List<BigDecimal> distinct = new ArrayList<>();
    for (BigDecimal time : sorted) {
      int last = distinct.size() - 1;
      if (last < 0 || !same(distinct.get(last), time)) {
        distinct.add(time);
      } else if (digits(time) < digits(distinct.get(last))) {
        distinct.set(last, time);
      }
    }
    return distinct;
  }

  /** How near to a regular node a time must be to stand in for it. */
  double slack(BigDecimal step) {
    return Math.max(1e-6 * step.doubleValue(), Math.min(ulp, step.doubleValue() / 10));
  }

  private static int digits(BigDecimal time) {
    return time.signum() == 0 ? 0 : time.stripTrailingZeros().precision();
  }

  private static boolean isWhole(BigDecimal time) {
    return time.scale() <= 0 || time.stripTrailingZeros().scale() <= 0;
  }
}
