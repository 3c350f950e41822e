package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Real;

/** What every {@link Bijector} must do. */
public abstract class BijectorContract {
  private static final double[] FREE = {-5, -2, -0.3, 0, 0.7, 2, 5};

  /** The far values go out to about a million, as a distribution's arguments do. */
  private static final int DOUBLINGS = 20;

  /** A map that overflows by its nature is at least this large just before. */
  private static final double HUGE = 1e150;

  /** Enough to find the last number before an overflow. */
  private static final int BISECTIONS = 100;

  /** For subclasses. */
  protected BijectorContract() {}

  /** {@return the bijector to test} */
  protected abstract Bijector bijector();

  @Test
  void inverseUndoesForward() {
    Bijector bijector = bijector();
    for (double free : FREE) {
      // A number stands between the two, so that they cannot cancel symbolically.
      double value = new Point().of(bijector.forward(Real.of(free)));
      assertThat(new Point().of(bijector.inverse(Real.of(value))))
          .as("the inverse of forward(%s)", free)
          .isCloseTo(free, within(1e-7));
    }
  }

  @Test
  void risesWithinItsRange() {
    Bijector bijector = bijector();
    double last = limit(bijector.range().lower());
    for (double free : FREE) {
      double value = new Point().of(bijector.forward(Real.of(free)));
      assertThat(value)
          .as("forward(%s)", free)
          .isStrictlyBetween(last, limit(bijector.range().upper()));
      last = value;
    }
  }

  @Test
  void coversItsRange() {
    Bijector bijector = bijector();
    double lower = limit(bijector.range().lower());
    double upper = limit(bijector.range().upper());
    double from = Double.isFinite(lower) ? lower : Math.min(upper, 0) - 100;
    double to = Double.isFinite(upper) ? upper : Math.max(lower, 0) + 100;
    for (double share : new double[] {1e-4, 0.3, 1 - 1e-4}) {
      double value = from + share * (to - from);
      double free = new Point().of(bijector.inverse(Real.of(value)));
      assertThat(new Point().of(bijector.forward(Real.of(free))))
          .as("forward of inverse(%s)", value)
          .isCloseTo(value, within(1e-8 * (to - from)));
    }
  }

  @Test
  void slopeMatchesFiniteDifferences() {
    Bijector bijector = bijector();
    for (double at : FREE) {
      Point point = new Point();
      Real free = point.variable(at);
      Real value = bijector.forward(free);
      point.assertDerivatives("forward", value, 1);
      bijector
          .logSlope(free)
          .ifPresent(
              logSlope ->
                  assertThat(point.of(logSlope))
                      .as("the log slope at %s", at)
                      .isFinite()
                      .isCloseTo(Math.log(point.derivative(value, free)), within(1e-7)));
    }
  }

  /** The search and the samplers' first steps go far out, where a formula may overflow midway. */
  @Test
  void holdsFarFromZero() {
    Bijector bijector = bijector();
    Seed.run(
        this,
        random -> {
          for (int sign : new int[] {-1, 1}) {
            double last = 0;
            for (int doubling = 0; doubling < DOUBLINGS; doubling++) {
              double free = sign * Math.scalb(random.nextDouble(1, 2), doubling);
              if (!holdsAt(bijector, last, free)) {
                break;
              }
              last = free;
            }
          }
        });
  }

  /** Returns false once the map has overflowed as it should. */
  private static boolean holdsAt(Bijector bijector, double last, double at) {
    double lower = limit(bijector.range().lower());
    double upper = limit(bijector.range().upper());
    double before = forward(bijector, last);
    double value = forward(bijector, at);
    assertThat(value)
        .as("forward(%s), where forward(%s) is %s", at, last, before)
        .isBetween(at > 0 ? before : lower, at > 0 ? upper : before);
    if (Double.isInfinite(value)) {
      double finite = lastFinite(bijector, last, at);
      assertThat(Math.abs(forward(bijector, finite)))
          .as("the size of forward(%s), just before a part of its formula overflows", finite)
          .isGreaterThan(HUGE);
      return false;
    }
    double room = Math.min(value - lower, upper - value);
    // Nearer to a limit than this, the value has too few digits left to invert.
    if (room > Math.max(1e-6 * Math.abs(value), 1 / HUGE) && Math.abs(value) < HUGE) {
      Point point = new Point();
      Real free = point.variable(at);
      assertThat(point.derivative(bijector.forward(free), free))
          .as("the slope at %s", at)
          .isFinite()
          .isNotNegative();
      bijector
          .logSlope(free)
          .ifPresent(log -> assertThat(point.of(log)).as("the log slope at %s", at).isFinite());
      assertThat(point.of(bijector.inverse(Real.of(value))))
          .as("the inverse of forward(%s)", at)
          .isCloseTo(at, within(1e-3 * Math.abs(at)));
    }
    return true;
  }

  private static double lastFinite(Bijector bijector, double finite, double infinite) {
    double good = finite;
    double bad = infinite;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (good + bad) / 2;
      if (Double.isFinite(forward(bijector, middle))) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  private static double forward(Bijector bijector, double at) {
    Point point = new Point();
    return point.of(bijector.forward(point.variable(at)));
  }

  private static double limit(Real limit) {
    assertThat(limit.constant()).as("a limit of the range, as a constant").isPresent();
    return limit.constant().orElseThrow();
  }
}
