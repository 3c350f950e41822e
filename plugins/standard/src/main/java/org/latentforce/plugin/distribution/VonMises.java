package org.latentforce.plugin.distribution;

import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/** An angle in radians, with the density {@code exp(κ cos(x − mean)) / (2π I₀(κ))}. */
record VonMises(Real mean, Real concentration) implements Distribution {
  /** Beyond this concentration it is normal to within rounding, and the sampler would cancel. */
  private static final double NORMAL = 1e8;

  /** Below this it is as good as uniform. */
  private static final double UNIFORM = 1e-6;

  /** With {@code cos d − 1 = −2 sin²(d / 2)}, which keeps its digits for a sharp peak. */
  @Override
  public Real logDensity(Real angle) {
    return angle
        .minus(mean)
        .times(0.5)
        .sin()
        .square()
        .times(concentration)
        .times(-2)
        .minus(Real.apply(Bessel.LOG_SCALED, concentration))
        .minus(Math.log(2 * Math.PI));
  }

  /** By Best and Fisher's rejection from a wrapped Cauchy (1979). */
  @Override
  public double sample(RandomGenerator random, Values values) {
    double centre = values.of(mean);
    double kappa = values.of(concentration);
    if (!(kappa > 0)) {
      return Double.NaN;
    }
    if (kappa > NORMAL || kappa < UNIFORM) {
      return centre
          + (kappa > NORMAL
              ? random.nextGaussian() / Math.sqrt(kappa)
              : random.nextDouble(-Math.PI, Math.PI));
    }
    double tau = 1 + Math.sqrt(1 + 4 * kappa * kappa);
    double rho = (tau - Math.sqrt(2 * tau)) / (2 * kappa);
    double r = (1 + rho * rho) / (2 * rho);
    while (true) {
      double z = Math.cos(Math.PI * random.nextDouble());
      double cosine = (1 + r * z) / (r + z);
      double c = kappa * (r - cosine);
      if (random.nextDouble() <= c * Math.exp(1 - c)) {
        return centre
            + (random.nextBoolean() ? 1 : -1) * Math.acos(Math.max(-1, Math.min(1, cosine)));
      }
    }
  }

  @Override
  public Support support() {
    return new Support(mean.minus(Math.PI), mean.plus(Math.PI), false);
  }

  @Override
  public OptionalDouble period() {
    return OptionalDouble.of(2 * Math.PI);
  }

  /** Exact for the mean. For log κ it rises from κ² / 2 to ½, as the true one does. */
  @Override
  public List<Information> information(Real angle) {
    Real resultant = Real.ONE.minus(Real.apply(Bessel.DISPERSION, concentration));
    return List.of(
        new Information(mean, concentration.times(resultant)),
        new Information(
            concentration.log(),
            concentration.square().dividedBy(concentration.square().plus(1)).times(0.5)));
  }
}
