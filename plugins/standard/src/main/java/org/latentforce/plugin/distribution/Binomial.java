package org.latentforce.plugin.distribution;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/** The number of successes in independent trials. */
record Binomial(Real trials, Real probability) implements Distribution {
  /** Below this variance the information's derivatives would overflow. */
  private static final double LEAST_VARIANCE = 1e-100;

  @Override
  public Real logDensity(Real count) {
    Real failures = trials.minus(count);
    return Terms.countTimesLog(count, probability)
        .plus(Terms.countTimesLog(failures, Real.ONE.minus(probability)))
        .plus(logWays(count, failures).plus(Terms.refuseNegative(failures)))
        .plus(Terms.refuseNegative(variance()));
  }

  @Override
  public double sample(RandomGenerator random, Values values) {
    // Trials that are not whole are rounded, but no count above them has a probability.
    double most = values.of(trials);
    return Math.min(Draws.binomial(random, most, values.of(probability)), Math.floor(most));
  }

  @Override
  public Support support() {
    return new Support(Real.ZERO, trials, true);
  }

  @Override
  public Optional<Real> logCdf(Real count) {
    return tail(IncompleteBeta.UPPER, count, 0);
  }

  @Override
  public Optional<Real> logSurvival(Real count) {
    return tail(IncompleteBeta.LOWER, count, Double.NEGATIVE_INFINITY);
  }

  @Override
  public List<Information> information(Real count) {
    Real uncertain = variance().minus(LEAST_VARIANCE);
    Real precision = trials.dividedBy(uncertain.ifPositive(variance(), Real.ONE));
    return List.of(new Information(probability, uncertain.ifPositive(precision, Real.ZERO)));
  }

  /** The variance of one trial. It is negative just where the probability is invalid. */
  private Real variance() {
    return probability.times(Real.ONE.minus(probability));
  }

  /** A single trial has one way to give each result, which spares it the gamma functions. */
  private Real logWays(Real count, Real failures) {
    Real general =
        trials
            .plus(1)
            .logGamma()
            .minus(count.plus(1).logGamma())
            .minus(failures.plus(1).logGamma());
    return trials.constant().orElse(0) == 1 ? Real.ZERO : general;
  }

  private Optional<Real> tail(IncompleteBeta side, Real count, double atTheTop) {
    Real failures = trials.minus(count);
    Real inside = side.of(count.plus(1), failures.ifPositive(failures, Real.ONE), probability);
    return Optional.of(
        failures
            .ifPositive(inside, Real.of(atTheTop))
            .plus(Terms.refuseNegative(variance()).plus(Terms.refuseNegative(trials))));
  }
}
