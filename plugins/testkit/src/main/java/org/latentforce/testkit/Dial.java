package org.latentforce.testkit;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * One argument of a component, which a contract may turn.
 *
 * @param usual the value that the author gave
 * @param limits its valid values; null if nobody has said
 * @param whole whether it must stay a whole number
 */
record Dial(String name, Real variable, double usual, @Nullable Support limits, boolean whole) {
  /** A sampler's work may grow with a count, so counts are turned no further than this. */
  private static final double WHOLE_REACH = 1e3;

  /** The usual value, with its distance from a limit, or its odds between two, times a factor. */
  double turned(double factor) {
    double lower = lower();
    double upper = upper();
    double by = whole ? Math.min(factor, WHOLE_REACH) : factor;
    double value;
    if (Double.isFinite(upper - lower)) {
      double odds = by * (usual > lower && usual < upper ? (usual - lower) / (upper - usual) : 1);
      value = lower + (upper - lower) * odds / (1 + odds);
    } else {
      double origin = Double.isFinite(lower) ? lower : Double.isFinite(upper) ? upper : 0;
      double unit = Double.isFinite(upper) ? -1 : 1;
      value = origin + by * (usual == origin ? unit : usual - origin);
    }
    return whole ? Math.min(Math.ceil(value), upper) : value;
  }

  /** Whether it has no limit, so that values of the other sign are worth trying. */
  boolean isFree() {
    return Double.isInfinite(lower()) && Double.isInfinite(upper());
  }

  /** Values beyond each limit, near and far. One is the usual value's mirror image. */
  double[] invalid() {
    return DoubleStream.of(lower(), upper())
        .filter(Double::isFinite)
        .flatMap(
            limit ->
                DoubleStream.of(Math.abs(usual - limit), 0.01, 1, 100)
                    .map(distance -> whole ? Math.ceil(distance) : distance)
                    .filter(distance -> distance > 0)
                    .map(distance -> limit == lower() ? limit - distance : limit + distance))
        .toArray();
  }

  private double lower() {
    double none = Double.NEGATIVE_INFINITY;
    return limits == null ? none : limits.lower().constant().orElse(none);
  }

  private double upper() {
    double none = Double.POSITIVE_INFINITY;
    return limits == null ? none : limits.upper().constant().orElse(none);
  }
}
