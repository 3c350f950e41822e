package org.latentforce.internal.model.symbolic;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/**
 * A continuous distribution, as far as numbers can hold its values. Under a shape such as {@code
 * gamma(0.001, 1)} half of them are too small to write, and the last number inside the support
 * stands for them all. That number has the probability of the whole tail, and no density.
 *
 * @param least the number that stands for the lower tail, or −∞ if none does
 * @param most the same for the upper tail, or ∞
 */
public record Saturated(Distribution base, double least, double most) implements Distribution {
  /** The largest number whose reciprocal has all its digits. */
  private static final double LARGEST = 1 / Double.MIN_NORMAL;

  /** The first number above a support's lower limit that has all its digits. */
  public static double above(double limit) {
    return Math.max(-LARGEST, Math.max(Math.nextUp(limit), limit + Double.MIN_NORMAL));
  }

  /** The last such number below an upper limit. */
  public static double below(double limit) {
    return -above(-limit);
  }

  /**
   * A distribution for some data. It stays as it is if they reach neither end of its support, or if
   * it cannot give the probability of a tail.
   *
   * @param occurs whether the data may have a number
   */
  public static Distribution of(Distribution base, DoublePredicate occurs) {
    Support support = base.support();
    if (support.integer() || base.period().isPresent()) {
      return base;
    }
    double least =
        support.lower().constant().stream()
            .map(Saturated::above)
            .filter(occurs)
            .findAny()
            .orElse(Double.NEGATIVE_INFINITY);
    double most =
        support.upper().constant().stream()
            .map(Saturated::below)
            .filter(occurs)
            .findAny()
            .orElse(Double.POSITIVE_INFINITY);
    return (Double.isFinite(least) || Double.isFinite(most))
            && base.logCdf(Real.variable()).isPresent()
        ? new Saturated(base, least, most)
        : base;
  }

  @Override
  public Real logDensity(Real value) {
    Real between = base.logDensity(value);
    Real notLow =
        Double.isFinite(most)
            ? Real.of(most)
                .minus(value)
                .ifPositive(between, base.logSurvival(Real.of(most)).orElseThrow())
            : between;
    return Double.isFinite(least)
        ? value.minus(least).ifPositive(notLow, base.logCdf(Real.of(least)).orElseThrow())
        : notLow;
  }

  @Override
  public double sample(RandomGenerator random, Values values) {
    return Math.min(Math.max(base.sample(random, values), least), most);
  }

  @Override
  public Support support() {
    return base.support();
  }

  @Override
  public Optional<Support> censoring() {
    return Optional.of(new Support(Real.of(least), Real.of(most), false));
  }

  @Override
  public List<Information> information(Real value) {
    return base.information(value);
  }
}
