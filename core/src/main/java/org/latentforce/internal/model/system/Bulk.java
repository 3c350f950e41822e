package org.latentforce.internal.model.system;

import java.util.List;
import java.util.function.UnaryOperator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Angle;
import org.latentforce.spi.Real;

/**
 * The peak of a density and its width there, as formulas in whatever the density depends on. They
 * only place a change of variable, so an error in them costs efficiency and nothing else.
 */
record Bulk(Real centre, Real scale) {
  private static final int STEPS = 6;

  /** On a logarithmic scale, Newton's step from far out is far too long. */
  private static final double LONGEST_LOG_STEP = 2;

  /**
   * Newton's step overshoots in a heavy tail. These shares of it are tried, and the last that does
   * no harm is taken.
   */
  private static final double[] SHARES = {0.25, 1};

  /**
   * In nats. Without it, rounding would choose the step at the peak, and make the formulas jitter.
   */
  private static final double HARMLESS = 0.01;

  /** Where the density is level, the width is this many times that of the guess. */
  private static final double WIDEST = 4;

  static Bulk of(Tracer tracer, UnaryOperator<Real> logDensity, Spread guess, boolean logarithmic) {
    Real x = Real.variable();
    Real slope = tracer.gradient(logDensity.apply(x), List.of(x)).get(0);
    Real bend = tracer.gradient(slope, List.of(x)).get(0).abs();
    Real newton = slope.dividedBy(bend.plus(Double.MIN_NORMAL));
    Real step =
        logarithmic
            ? newton.min(Real.of(LONGEST_LOG_STEP)).max(Real.of(-LONGEST_LOG_STEP))
            : newton;
    Real next = x;
    for (double share : SHARES) {
      Real tried = x.plus(step.times(share));
      next =
          logDensity.apply(tried).minus(logDensity.apply(x)).plus(HARMLESS).ifPositive(tried, next);
    }
    Real centre = Real.of(guess.centre());
    for (int i = 0; i < STEPS; i++) {
      centre = tracer.substitute(List.of(next), List.of(x), List.of(centre)).get(0);
    }
    Real precision = tracer.substitute(List.of(bend), List.of(x), List.of(centre)).get(0);
    return new Bulk(
        centre, Real.ONE.dividedBy(precision.plus(Math.pow(WIDEST * guess.scale(), -2)).sqrt()));
  }

  /**
   * For an angle whose turn is chosen. Its prior's peak may cross the seam, where Newton's method
   * would jump, so this takes one step from the middle. In radians, {@code hypot(ℓ′, ℓ″)} is a von
   * Mises concentration wherever it is read.
   */
  static Bulk ofTurn(Tracer tracer, Angle prior, Bounds bounds) {
    Real free = Real.variable();
    Real radians = Real.variable();
    double unit = prior.turn() / (2 * Math.PI);
    Real slope =
        tracer
            .gradient(prior.logDensity(prior.middle().plus(radians.times(unit))), List.of(radians))
            .get(0);
    Real bend = tracer.gradient(slope, List.of(radians)).get(0);
    Real stretch = tracer.gradient(bounds.value(free), List.of(free)).get(0).dividedBy(unit);
    Real edges =
        tracer
            .gradient(
                tracer.gradient(bounds.logSlope(tracer, free), List.of(free)).get(0), List.of(free))
            .get(0);
    Real precision = slope.square().plus(bend.square()).sqrt().times(stretch.square()).minus(edges);
    List<Real> both =
        tracer.substitute(
            List.of(slope.times(stretch).dividedBy(precision), precision.pow(-0.5)),
            List.of(free, radians),
            List.of(Real.ZERO, Real.ZERO));
    return new Bulk(both.get(0), both.get(1));
  }
}
