package org.latentforce.internal.results.chart;

import java.math.BigDecimal;

/**
 * What an axis shows.
 *
 * @param origin what the values of a linear axis count from, so that a large offset costs no digits
 * @param lower the least value shown, or NaN to fit the marks
 * @param upper the greatest value shown, or NaN to fit the marks
 */
public record Axis(Kind kind, String label, BigDecimal origin, double lower, double upper) {
  /** How values are placed and named. */
  public enum Kind {
    LINEAR,
    LOG,
    CALENDAR,
    BARE
  }

  public static Axis linear(String label) {
    return of(Kind.LINEAR, label);
  }

  /** Powers of ten are evenly spaced. Points that are not positive are left out. */
  public static Axis log(String label) {
    return of(Kind.LOG, label);
  }

  /** Values are seconds from the start of 1970, on the clock that the labels should show. */
  public static Axis calendar(String label) {
    return of(Kind.CALENDAR, label);
  }

  /** Linear and without ticks, as for a density. */
  public static Axis bare(String label) {
    return of(Kind.BARE, label);
  }

  /** The same axis, on which a value of 0 stands for this one. */
  public Axis from(BigDecimal zero) {
    return new Axis(kind, label, zero, lower, upper);
  }

  /** The same axis with fixed ends. An end that is NaN is still fitted to the marks. */
  public Axis between(double least, double greatest) {
    return new Axis(kind, label, origin, least, greatest);
  }

  private static Axis of(Kind kind, String label) {
    return new Axis(kind, label, BigDecimal.ZERO, Double.NaN, Double.NaN);
  }
}
