package org.latentforce.plugin.distribution;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/**
 * A measurement that stops at limits. A value at or beyond a limit says only that the truth is at
 * or beyond it.
 *
 * <p>Every branch is evaluated for every value, so each is given the value clamped to the limits.
 * The branch of a limit that is constant and infinite folds away.
 */
record Censored(Distribution base, Real lower, Real upper) implements Distribution {
  /**
   * Refuses a base without a distribution function, and moves a count's limits outwards to whole
   * numbers.
   */
  static Censored of(Distribution base, Real lower, Real upper) {
    if (base.logCdf(Real.variable()).isEmpty()) {
      throw new IllegalArgumentException(
          "this distribution has no distribution function, so it cannot be censored. Choose another, and give both limits in one call.");
    }
    if (upper.minus(lower).constant().orElse(1) <= 0) {
      throw new IllegalArgumentException("the lower limit must be below the upper one. Swap them.");
    }
    return base.support().integer()
        ? new Censored(base, lower.floor(), upper.negate().floor().negate())
        : new Censored(base, lower, upper);
  }

  @Override
  public Real logDensity(Real value) {
    return byLimit(value, base.logDensity(clamp(value)))
        .plus(Terms.requirePositive(upper.minus(lower)));
  }

  @Override
  public double sample(RandomGenerator random, Values values) {
    double least = values.of(lower);
    double most = values.of(upper);
    return least < most ? Math.min(Math.max(base.sample(random, values), least), most) : Double.NaN;
  }

  @Override
  public Optional<Support> censoring() {
    return Optional.of(new Support(lower, upper, base.support().integer()));
  }

  /** Tables often write 0 for a value below a detection limit, even where the base excludes it. */
  @Override
  public Support support() {
    Support own = base.support();
    return own.integer()
        ? own
        : new Support(
            hasLower().ifPositive(Support.REAL.lower(), own.lower()),
            hasUpper().ifPositive(Support.REAL.upper(), own.upper()),
            false);
  }

  /**
   * A censored value that had probability P keeps √(1 − P) of the information. That follows the
   * curvature of log Φ, which fades as the censoring becomes certain.
   */
  @Override
  public List<Information> information(Real value) {
    Real logProbability = byLimit(value, Real.of(Double.NEGATIVE_INFINITY));
    Real share = Real.ONE.minus(logProbability.exp()).max(Real.ZERO).sqrt();
    return base.information(clamp(value)).stream()
        .map(term -> new Information(term.about(), term.precision().times(share)))
        .toList();
  }

  /**
   * The log probability of the tail in which a value lies, or a given formula if it is in neither.
   */
  private Real byLimit(Real value, Real between) {
    Real at = clamp(value);
    Real notLow =
        hasUpper().ifPositive(upper.minus(value).ifPositive(between, logAtLeast(at)), between);
    return hasLower()
        .ifPositive(value.minus(lower).ifPositive(notLow, base.logCdf(at).orElseThrow()), notLow);
  }

  private Real logAtLeast(Real value) {
    if (!base.support().integer()) {
      return base.logSurvival(value).orElseThrow();
    }
    Real room = value.minus(base.support().lower());
    return room.ifPositive(
        base.logSurvival(room.ifPositive(value.minus(1), value)).orElseThrow(), Real.ZERO);
  }

  private Real clamp(Real value) {
    return value.max(lower).min(upper);
  }

  private Real hasLower() {
    return Terms.aboveMinusInfinity(lower);
  }

  private Real hasUpper() {
    return Terms.aboveMinusInfinity(upper.negate());
  }
}
