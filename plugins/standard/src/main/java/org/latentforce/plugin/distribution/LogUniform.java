package org.latentforce.plugin.distribution;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Distribution.Information;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/** Equal density of the logarithm, between two positive limits. */
record LogUniform(Real lower, Real upper) implements Distribution {
  @Override
  public Real logDensity(Real value) {
    return ofLogarithm()
        .logDensity(value.log())
        .minus(value.log())
        .plus(Terms.requirePositive(lower));
  }

  @Override
  public double sample(RandomGenerator random, Values values) {
    double from = Draws.positive(values.of(lower));
    return from * Math.exp(Draws.positive(Math.log(values.of(upper) / from)) * random.nextDouble());
  }

  @Override
  public Support support() {
    return new Support(lower, upper, false);
  }

  @Override
  public Optional<Real> logCdf(Real value) {
    return ofLogarithm().logCdf(value.log());
  }

  @Override
  public Optional<Real> logSurvival(Real value) {
    return ofLogarithm().logSurvival(value.log());
  }

  @Override
  public Optional<Real> fromNormal(Real normal) {
    return ofLogarithm().fromNormal(normal).map(Real::exp);
  }

  @Override
  public List<Information> information(Real value) {
    return ofLogarithm().information(value.log());
  }

  private Uniform ofLogarithm() {
    return new Uniform(lower.log(), upper.log());
  }
}
