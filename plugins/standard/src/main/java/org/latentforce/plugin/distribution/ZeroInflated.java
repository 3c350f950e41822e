package org.latentforce.plugin.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/** A count that is zero with some probability, and otherwise comes from a base distribution. */
record ZeroInflated(Distribution base, Real extra) implements Distribution {
  /** Keeps the information finite where a zero is certain or impossible. */
  private static final double TINY = 1e-12;

  static ZeroInflated of(Distribution base, Real extra) {
    if (!base.support().integer() || !base.support().lower().isZero()) {
      throw new IllegalArgumentException(
          "only a count from zero can have extra zeros. Choose one, such as poisson or negative_binomial.");
    }
    return new ZeroInflated(base, extra);
  }

  /** Each branch is given harmless values where it is not taken. */
  @Override
  public Real logDensity(Real count) {
    Real own = base.logDensity(count);
    Real above = own.plus(count.ifPositive(extra, Real.ZERO).negate().log1p());
    Real zero = count.ifPositive(Real.ONE, withExtra(own)).log();
    return count
        .ifPositive(above, zero)
        .plus(Terms.refuseNegative(extra))
        .plus(Terms.refuseNegative(Real.ONE.minus(extra)));
  }

  @Override
  public double sample(RandomGenerator random, Values values) {
    double chance = values.of(extra);
    double count = base.sample(random, values);
    return chance >= 0 && chance <= 1
        ? (random.nextDouble() < chance ? 0 * count : count)
        : Double.NaN;
  }

  @Override
  public Support support() {
    return base.support();
  }

  @Override
  public Optional<Real> logCdf(Real count) {
    return base.logCdf(count).map(below -> withExtra(below).log());
  }

  @Override
  public Optional<Real> logSurvival(Real count) {
    return base.logSurvival(count).map(above -> above.plus(extra.negate().log1p()));
  }

  /** A zero tells of the base only as far as it may have come from there. */
  @Override
  public List<Information> information(Real count) {
    Real logZero = base.logDensity(Real.ZERO);
    Real zero = withExtra(logZero).plus(TINY);
    Real share = count.ifPositive(Real.ONE, Real.ONE.minus(extra.dividedBy(zero)));
    List<Information> terms = new ArrayList<>();
    base.information(count)
        .forEach(term -> terms.add(new Information(term.about(), term.precision().times(share))));
    if (!terms.isEmpty()) {
      terms.add(
          new Information(
              extra,
              logZero.expm1().negate().dividedBy(Real.ONE.minus(extra).plus(TINY).times(zero))));
    }
    return terms;
  }

  /** The probability of an extra zero, or else of something whose log probability is given. */
  private Real withExtra(Real logProbability) {
    return extra.plus(Real.ONE.minus(extra).times(logProbability.exp()));
  }
}
