package org.latentforce.models;

import static java.lang.Math.exp;

import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.latentforce.Model;
import org.latentforce.internal.model.table.Table;
import org.latentforce.models.Fits.Moments;

/**
 * Each likelihood, against quadrature over a force's value u and a parameter a. Four rows at one
 * time have a value y and a covariate c. {@link Fits} gives the false alarms.
 */
class LikelihoodsTest {
  private static final double[] COVARIATE = {1, 2, 3, 5};
  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);
  private static final double CELL = 0.1;

  interface Density {
    double of(double y, double c, double u, double a);
  }

  record Case(String likelihood, Density density, double... values) {
    @Override
    public String toString() {
      return likelihood;
    }
  }

  static Stream<Case> cases() {
    TDistribution student = TDistribution.of(4);
    return Stream.of(
        new Case(
            "normal(u + a * c, c / 4)",
            (y, c, u, a) -> NormalDistribution.of(u + a * c, c / 4).density(y),
            new double[] {0.8, 1.5, 0.9, 3}),
        new Case(
            "student_t(4, u, exp(a))",
            (y, c, u, a) -> student.density((y - u) / exp(a)) / exp(a),
            new double[] {0.8, 1.1, 0.2, 7}),
        new Case(
            "poisson(c * exp(u + a))",
            (y, c, u, a) -> PoissonDistribution.of(c * exp(u + a)).probability((int) y),
            new double[] {0, 3, 9, 11}),
        new Case(
            "negative_binomial(c * exp(u), 3 * exp(a))",
            (y, c, u, a) -> negativeBinomial(y, c * exp(u), 3 * exp(a)),
            new double[] {0, 9, 2, 21}),
        new Case(
            "binomial(4 * c, sigmoid(u + a * c))",
            (y, c, u, a) ->
                BinomialDistribution.of(4 * (int) c, sigmoid(u + a * c)).probability((int) y),
            new double[] {0, 5, 7, 20}),
        new Case(
            "bernoulli(sigmoid(u + a * c))",
            (y, c, u, a) -> BinomialDistribution.of(1, sigmoid(u + a * c)).probability((int) y),
            new double[] {0, 1, 1, 1}),
        new Case(
            "gamma(3 * exp(a), c * exp(u))",
            (y, c, u, a) -> GammaDistribution.of(3 * exp(a), exp(-u) / c).density(y),
            new double[] {1.2, 0.4, 0.9, 0.2}),
        new Case(
            "beta(6 * exp(a) * sigmoid(u), 6 * exp(a) * sigmoid(-u))",
            (y, c, u, a) ->
                BetaDistribution.of(6 * exp(a) * sigmoid(u), 6 * exp(a) * sigmoid(-u)).density(y),
            new double[] {0.7, 0.95, 0.6, 0.82}),
        new Case(
            "censored(lognormal(u, exp(a)), lower = c / 4)",
            (y, c, u, a) -> censored(LogNormalDistribution.of(u, exp(a)), y, c / 4, 1e300),
            new double[] {0.6, 0.5, 1.4, 0}),
        new Case(
            "censored(gamma(3 * exp(a), exp(u)), 1, 4)",
            (y, c, u, a) -> censored(GammaDistribution.of(3 * exp(a), exp(-u)), y, 1, 4),
            new double[] {1, 2.5, 4, 4}));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void matchesQuadrature(Case given) {
    Fits fits =
        Fits.approximate(
            Model.builder()
                .meshStep(1)
                .set("mesh.end", 1)
                .parameter("a", "normal(0, 0.5)")
                .force("u", "matern12(1, 2)")
                .observation("y", given.likelihood()),
            Table.builder("data")
                .add("t", new double[COVARIATE.length])
                .add("c", COVARIATE)
                .add("y", given.values())
                .build());
    Weighted grid = quadrature(given);

    fits.hasLogEvidence(grid.logTotal(), 1e-3);
    fits.hasParameter("a", grid.moments(0));
    Moments now = grid.moments(1);
    fits.hasPath("u", 0, now);
    double kept = exp(-0.5);
    double later = Math.sqrt(1 + kept * kept * (now.sd() * now.sd() - 1));
    fits.hasPath("u", 1, new Moments(kept * now.mean(), later));
  }

  /** The trapezium rule over six prior standard deviations either way. */
  private static Weighted quadrature(Case given) {
    Weighted grid = new Weighted(2);
    for (int i = -60; i <= 60; i++) {
      for (int j = -60; j <= 60; j++) {
        double u = i * CELL;
        double a = 0.5 * j * CELL;
        double weight = STANDARD.density(u) * STANDARD.density(j * CELL) * CELL * CELL;
        for (int row = 0; row < COVARIATE.length; row++) {
          weight *= given.density().of(given.values()[row], COVARIATE[row], u, a);
        }
        grid.add(weight, a, u);
      }
    }
    return grid;
  }

  private static double censored(ContinuousDistribution of, double y, double lower, double upper) {
    if (y <= lower) {
      return of.cumulativeProbability(lower);
    }
    return y >= upper ? of.survivalProbability(upper) : of.density(y);
  }

  /** The library's Pascal distribution takes only whole dispersions. */
  private static double negativeBinomial(double count, double mean, double dispersion) {
    double share = dispersion / (dispersion + mean);
    return exp(Gamma.logGamma(count + dispersion) - Gamma.logGamma(dispersion))
        / Gamma.gamma(count + 1)
        * Math.pow(share, dispersion)
        * Math.pow(1 - share, count);
  }

  private static double sigmoid(double x) {
    return 1 / (1 + exp(-x));
  }
}
