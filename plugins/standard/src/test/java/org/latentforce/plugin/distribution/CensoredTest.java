package org.latentforce.plugin.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Real;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.Point;

class CensoredTest {
  private final Point point = new Point();

  private Distribution censored(Distribution base, double lower, double upper) {
    return Named.distribution("censored", base, point.variable(lower), point.variable(upper));
  }

  private double probability(Distribution distribution, double value) {
    return Math.exp(point.of(distribution.logDensity(point.variable(value))));
  }

  @Test
  void aValueAtOrBeyondALimitHasItsTailsProbability() {
    Real mu = point.variable(0.2);
    Distribution censored = censored(Named.distribution("lognormal", mu, 0.8), 0.5, 3);
    DoubleFunction<double[]> expected =
        centre -> {
          LogNormalDistribution reference = LogNormalDistribution.of(centre, 0.8);
          double low = reference.cumulativeProbability(0.5);
          double high = reference.survivalProbability(3);
          return new double[] {low, low, low, reference.density(1), high, high};
        };
    double[] values = {-1, 0, 0.5, 1, 3, 1e300};
    for (int i = 0; i < values.length; i++) {
      assertThat(probability(censored, values[i])).isCloseTo(expected.apply(0.2)[i], within(1e-14));
      double slope = Math.log(expected.apply(0.2 + 1e-5)[i] / expected.apply(0.2 - 1e-5)[i]) / 2e-5;
      assertThat(point.derivative(censored.logDensity(point.variable(values[i])), mu))
          .isCloseTo(slope, within(1e-8));
    }
    assertThat(point.of(censored.support().lower())).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void everyDistributionHasFiniteGradientsWithOneLimitOrTwo() {
    double far = Double.POSITIVE_INFINITY;
    for (Factory<Distribution> factory : Named.PLUGIN.distributions()) {
      // An angle has no ends to censor, and the other two are made of a distribution.
      if (List.of("von_mises", "censored", "zero_inflated").contains(factory.name())) {
        continue;
      }
      Real last = point.variable(0.9);
      List<Object> arguments =
          new ArrayList<>(
              factory.arguments().stream()
                  .map(argument -> argument.name().equals("lower") ? 0.1 : 3.0)
                  .toList());
      arguments.set(arguments.size() - 1, last);
      Distribution base = Components.create(factory, arguments.toArray());
      double[] limits = base.support().integer() ? new double[] {0, 1} : new double[] {0.2, 0.7};
      for (Distribution each :
          List.of(
              censored(base, limits[0], far),
              censored(base, -far, limits[1]),
              censored(base, limits[0], limits[1]))) {
        for (double x : limits) {
          Real value = point.variable(x);
          assertThat(point.of(each.logDensity(value))).as(factory.name()).isFinite();
          assertThat(point.derivative(each.logDensity(value), last, last))
              .as(factory.name())
              .isFinite();
          for (Distribution.Information term : each.information(value)) {
            assertThat(point.of(term.precision())).as(factory.name()).isFinite().isNotNegative();
            assertThat(point.derivative(term.precision(), last)).as(factory.name()).isFinite();
          }
        }
      }
    }
  }

  /**
   * Each of the five shares is 0.02 out for under one seed in 100 million, by Hoeffding's bound.
   */
  @Test
  void countsIncludeTheLimitsAndMatchTheirSampler() {
    PoissonDistribution reference = PoissonDistribution.of(4);
    for (Distribution censored :
        List.of(
            censored(Named.at(point, "poisson", 4), 2, 6),
            censored(Named.at(point, "poisson", 4), 2.5, 5.5))) {
      SplittableRandom random = new SplittableRandom(1);
      double[] draws =
          DoubleStream.generate(() -> censored.sample(random, point)).limit(25_000).toArray();
      for (int k : new int[] {2, 3, 4, 5, 6}) {
        double expected =
            k == 2
                ? reference.cumulativeProbability(2)
                : k == 6 ? reference.survivalProbability(5) : reference.probability(k);
        assertThat(probability(censored, k)).isCloseTo(expected, within(1e-14));
        assertThat(Arrays.stream(draws).filter(draw -> draw == k).count() / 25e3)
            .isCloseTo(expected, within(0.02));
      }
    }
  }

  @Test
  void withoutLimitsItIsTheBase() {
    Distribution base = Named.at(point, "gamma", 2, 3);
    Distribution censored = Named.distribution("censored", base);
    assertThat(probability(censored, 0.4)).isEqualTo(probability(base, 0.4));
    assertThat(censored.support().lower().isZero()).isTrue();
  }

  @Test
  void informationFadesAsCensoringBecomesCertain() {
    Real mean = point.variable(0);
    Distribution censored =
        Named.distribution("censored", Named.distribution("normal", mean, 1), 0);
    Real precision = censored.information(Real.ZERO).get(0).precision();
    for (double at = -5; at <= 5; at += 0.5) {
      double curvature =
          -point.set(mean, at).derivative(censored.logDensity(Real.ZERO), mean, mean);
      assertThat(point.of(precision)).isCloseTo(curvature, within(0.13));
    }
  }

  @Test
  void refusesCrossedLimitsAndABaseWithoutACdf() {
    Distribution normal = Named.distribution("normal", 0, 1);
    assertThatThrownBy(() -> Named.distribution("censored", normal, 2, 1))
        .hasMessageContaining("lower limit");
    assertThatThrownBy(() -> Named.distribution("censored", Named.distribution("censored", normal)))
        .hasMessageContaining("no distribution function");
    assertThat(probability(censored(normal, 2, 1), 0)).isNaN();
  }
}
