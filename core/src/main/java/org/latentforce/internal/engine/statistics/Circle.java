package org.latentforce.internal.engine.statistics;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** Values that are the same if they differ by a period. Those that are not finite are passed by. */
public record Circle(double period) {

  /** That of a distribution, if it has a period. */
  public static Optional<Circle> of(OptionalDouble period) {
    return period.stream().mapToObj(Circle::new).findAny();
  }

  /** The direction of their mean, within half a period of zero. */
  public double mean(double[] values) {
    return Math.atan2(sum(values, Math.PI / 2), sum(values, 0)) * period / (2 * Math.PI);
  }

  /** The length of their mean, from 0 if they are spread evenly to 1 if they are all alike. */
  public double resultant(double[] values) {
    return Math.hypot(sum(values, Math.PI / 2), sum(values, 0)) / values.length;
  }

  /** The direction that is opposite the middle of the widest gap between them. */
  public double awayFromGap(double[] values) {
    double[] sorted = around(0, values);
    Arrays.sort(sorted);
    double widest = sorted[0] + period - sorted[sorted.length - 1];
    double end = sorted[0];
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > widest) {
        widest = sorted[i] - sorted[i - 1];
        end = sorted[i];
      }
    }
    return nearest(0, end + (period - widest) / 2);
  }

  /** A value in the turn that is nearest to a centre. */
  public double nearest(double centre, double value) {
    return Double.isFinite(value) ? value - period * Math.rint((value - centre) / period) : value;
  }

  /** The same for each of some values. */
  public double[] around(double centre, double[] values) {
    return Arrays.stream(values).map(value -> nearest(centre, value)).toArray();
  }

  /**
   * Their mean, in the turn that is nearest to a value.
   *
   * @param near NaN for the turn that the middle one of them is in
   */
  public double centre(double[] values, double near) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    double middle = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    return nearest(Double.isNaN(near) ? middle : near, mean(values));
  }

  /** All of them in the one turn around that {@link #centre}, where they can be summarised. */
  public double[] gathered(double[] values, double near) {
    return around(centre(values, near), values);
  }

  private double sum(double[] values, double direction) {
    return Arrays.stream(values)
        .filter(Double::isFinite)
        .map(value -> Math.cos(2 * Math.PI * value / period - direction))
        .sum();
  }
}
