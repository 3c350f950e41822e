package org.latentforce.internal.benchmark.known;

import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** The ways to measure a signal {@code x}, each with one positive setting {@code s}. */
enum Sensor {
  NORMAL("normal(x, s)"),
  OUTLIERS("student_t(3, x, s)"),
  LAPLACE("laplace(x, s)"),
  SQUARE("normal((x + 0.5)^2, s)"),
  SATURATED("normal(2 * tanh(x), s)"),
  SPREAD("normal(0, s * exp(x))"),
  COUNTS("poisson(4 * s * exp(x))"),
  SWITCH("bernoulli(sigmoid(x / s))");

  static final List<Sensor> ADDITIVE = List.of(NORMAL, OUTLIERS, LAPLACE);

  private final String call;

  Sensor(String call) {
    this.call = call;
  }

  /** Its distribution in a model file, with a name or a number for the setting. */
  String text(Object setting) {
    return call.replaceAll("\\bs\\b", setting.toString());
  }

  /** Up to a constant. */
  double logDensity(double y, double x, double s) {
    double z = (y - centre(x)) / s;
    return switch (this) {
      case NORMAL, SQUARE, SATURATED -> -z * z / 2 - Math.log(s);
      case OUTLIERS -> -2 * Math.log1p(z * z / 3) - Math.log(s);
      case LAPLACE -> -Math.abs(z) - Math.log(s);
      case SPREAD -> -Math.pow(y / s, 2) * Math.exp(-2 * x) / 2 - x - Math.log(s);
      case COUNTS -> y * (x + Math.log(4 * s)) - 4 * s * Math.exp(x) - LogGamma.value(y + 1);
      case SWITCH -> -Math.log1p(Math.exp((1 - 2 * y) * x / s));
    };
  }

  double draw(double x, double s, RandomGenerator random) {
    UniformRandomProvider source = random::nextLong;
    return switch (this) {
      case NORMAL, SQUARE, SATURATED -> centre(x) + s * random.nextGaussian();
      case OUTLIERS -> x + s * TDistribution.of(3).createSampler(source).sample();
      case LAPLACE -> x + s * random.nextExponential() * (random.nextBoolean() ? 1 : -1);
      case SPREAD -> s * Math.exp(x) * random.nextGaussian();
      case COUNTS -> PoissonDistribution.of(4 * s * Math.exp(x)).createSampler(source).sample();
      case SWITCH -> random.nextDouble() < 1 / (1 + Math.exp(-x / s)) ? 1 : 0;
    };
  }

  private double centre(double x) {
    return switch (this) {
      case SQUARE -> (x + 0.5) * (x + 0.5);
      case SATURATED -> 2 * Math.tanh(x);
      default -> x;
    };
  }
}
