package org.latentforce.plugin.distribution;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** The distributions' names, arguments and help. The arguments are Stan's. */
final class Distributions {
  private static final Support NOT_NEGATIVE = new Support(Real.of(0), Support.REAL.upper(), false);

  private static final Argument<Real> MEAN = Argument.real("mean", "the mean");
  private static final Argument<Real> SD = positive("sd", "the standard deviation");
  private static final Argument<Real> MU = Argument.real("mu", "the mean of the logarithm");
  private static final Argument<Real> SIGMA =
      positive("sigma", "the standard deviation of the logarithm");
  private static final Argument<Real> LOCATION = Argument.real("location", "the centre");
  private static final Argument<Real> SCALE = positive("scale", "the scale, in the value's units");
  private static final Argument<Real> DF =
      positive("df", "the degrees of freedom; fewer give heavier tails");
  private static final Argument<Real> SHAPE =
      positive("shape", "the shape; a larger one is more concentrated");
  private static final Argument<Real> RATE = positive("rate", "the reciprocal of the scale");
  private static final Argument<Real> ALPHA = positive("alpha", "the weight towards one");
  private static final Argument<Real> BETA = positive("beta", "the weight towards zero");
  private static final Argument<Real> LOWER = Argument.real("lower", "the lower limit");
  private static final Argument<Real> UPPER = Argument.real("upper", "the upper limit");
  private static final Argument<Real> EVENT_RATE =
      Argument.real("rate", "the expected count").in(NOT_NEGATIVE);
  private static final Argument<Real> MEAN_COUNT =
      Argument.real("mean", "the expected count").in(NOT_NEGATIVE);
  private static final Argument<Real> DISPERSION =
      positive("dispersion", "the variance is mean + mean^2 / dispersion");
  private static final Argument<Real> TRIALS =
      Argument.real("trials", "the number of trials").in(Support.COUNT);
  private static final Argument<Real> PROBABILITY =
      Argument.real("probability", "the chance of a success").in(Support.UNIT);
  private static final Argument<Distribution> BASE =
      Argument.of(Distribution.class, "distribution", "the distribution before censoring");
  private static final Argument<Real> FLOOR = LOWER.orElse("-inf");
  private static final Argument<Real> CEILING = UPPER.orElse("inf");

  private static final Argument<Real> DIRECTION =
      Argument.real("mean", "the mean direction, in radians");
  private static final Argument<Real> CONCENTRATION =
      positive("concentration", "about 1 / sd^2, where that is large");
  private static final Argument<Distribution> COUNTS =
      Argument.of(
          Distribution.class, "distribution", "that of the counts which are not extra zeros");
  private static final Argument<Real> EXTRA =
      Argument.real("probability", "the chance of an extra zero").in(Support.UNIT);

  private Distributions() {}

  static List<Factory<Distribution>> factories() {
    return List.of(
        two("normal", "The normal distribution.", MEAN, SD, Normal::new),
        two("gaussian", "Another name for normal.", MEAN, SD, Normal::new),
        two(
            "lognormal",
            "A positive number whose logarithm is normal.",
            MU,
            SIGMA,
            (mu, sigma) -> new LogNormal(new Normal(mu, sigma))),
        two("cauchy", "A bell with very heavy tails.", LOCATION, SCALE, Cauchy::new),
        Factory.of(
            "student_t",
            "A bell with heavy tails, for data with outliers.",
            List.of(DF, LOCATION, SCALE),
            given -> new StudentT(given.get(DF), given.get(LOCATION), given.get(SCALE))),
        two("laplace", "A sharp peak with exponential tails.", LOCATION, SCALE, Laplace::new),
        two("logistic", "A bell with exponential tails.", LOCATION, SCALE, Logistic::new),
        one("exponential", "A positive number with mean 1 / rate.", RATE, Exponential::new),
        two("gamma", "A positive number with mean shape / rate.", SHAPE, RATE, Gamma::new),
        two(
            "inv_gamma",
            "A positive number whose reciprocal is gamma(shape, scale).",
            SHAPE,
            SCALE,
            (shape, scale) -> new InverseGamma(new Gamma(shape, scale))),
        two(
            "weibull",
            "A lifetime whose hazard is a power of its age.",
            SHAPE,
            SCALE,
            Weibull::new),
        two("beta", "A proportion with mean alpha / (alpha + beta).", ALPHA, BETA, Beta::new),
        two("uniform", "Equal density between two limits.", LOWER, UPPER, Uniform::new),
        two(
                "loguniform",
                "Equal density of the logarithm, between two positive limits.",
                LOWER.in(Support.POSITIVE),
                UPPER.in(Support.POSITIVE),
                LogUniform::new)
            .yielding(),
        one("half_normal", "The absolute value of normal(0, scale).", SCALE, HalfNormal::new),
        one("half_cauchy", "The absolute value of cauchy(0, scale).", SCALE, HalfCauchy::new),
        one("poisson", "A count of independent events.", EVENT_RATE, Poisson::new),
        two(
            "negative_binomial",
            "A count that varies more than a Poisson's.",
            MEAN_COUNT,
            DISPERSION,
            NegativeBinomial::new),
        two(
            "binomial",
            "The number of successes in independent trials.",
            TRIALS,
            PROBABILITY,
            Binomial::new),
        one(
            "bernoulli",
            "One for a success, and zero for a failure.",
            PROBABILITY,
            probability -> new Binomial(Real.ONE, probability)),
        two(
                "von_mises",
                "An angle in radians, which wraps around the circle.",
                DIRECTION,
                CONCENTRATION,
                VonMises::new)
            .yielding(),
        Factory.<Distribution>of(
                "zero_inflated",
                "A count that is zero more often than its distribution says.",
                List.of(COUNTS, EXTRA),
                given -> ZeroInflated.of(given.get(COUNTS), given.get(EXTRA)))
            .yielding(),
        Factory.of(
            "censored",
            "A measurement with limits: a value at or beyond one counts as censored.",
            List.of(BASE, FLOOR, CEILING),
            given -> Censored.of(given.get(BASE), given.get(FLOOR), given.get(CEILING))));
  }

  private static Argument<Real> positive(String name, String help) {
    return Argument.real(name, help).in(Support.POSITIVE);
  }

  private static Factory<Distribution> one(
      String name, String help, Argument<Real> only, Function<Real, Distribution> maker) {
    return Factory.of(name, help, List.of(only), given -> maker.apply(given.get(only)));
  }

  private static Factory<Distribution> two(
      String name,
      String help,
      Argument<Real> first,
      Argument<Real> second,
      BiFunction<Real, Real, Distribution> maker) {
    return Factory.of(
        name,
        help,
        List.of(first, second),
        given -> maker.apply(given.get(first), given.get(second)));
  }
}
