package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;

/**
 * Holds a distribution's formulas against its sampler, at whatever values its arguments have. It
 * looks only between the first and the last decile, where extreme arguments still leave digits.
 */
final class Agreement {
  private static final int DRAWS = 4000;

  /** Over 6 standard errors of a share of the draws. */
  private static final double SHARE_ERROR = 0.05;

  /** Integrals need be no better than the shares that they are held against. */
  private static final double PANEL_ERROR = 1e-5;

  /** Deciles that are fewer doubles apart, or this unevenly, are beyond quadrature. */
  private static final double FEWEST_DOUBLES = 1e6;

  private static final double MOST_UNEVEN = 1e6;

  /** A sum of over this many terms takes one for each stretch of them. */
  private static final double TERMS = 200;

  private final Point point;
  private final Distribution distribution;
  private final Real value = Real.variable();
  private final Real logDensity;
  private final Optional<Real> logCdf;
  private final Optional<Real> logSurvival;
  private final Optional<Real> fromNormal;
  private final double[] usual;

  Agreement(Point point, Distribution distribution) {
    this.point = point;
    this.distribution = distribution;
    logDensity = distribution.logDensity(value);
    logCdf = distribution.logCdf(value);
    logSurvival = distribution.logSurvival(value);
    fromNormal = distribution.fromNormal(value);
    usual = deciles(draws(new SplittableRandom(1)));
  }

  /** Either the sampler and the density agree, or both say that the arguments are invalid. */
  void check(SplittableRandom random) {
    double[] draws = draws(random);
    if (Double.isNaN(draws[0])) {
      assertNoDensity("the sampler gives NaN");
      return;
    }
    double lower = point.of(distribution.support().lower());
    double upper = point.of(distribution.support().upper());
    assertThat(Arrays.stream(draws).filter(x -> !(x >= lower && x <= upper)).limit(3).toArray())
        .as("draws outside the support; if an argument is invalid, every draw must be NaN")
        .isEmpty();
    double[] deciles = deciles(draws);
    boolean integer = distribution.support().integer();
    if (integer ? deciles[deciles.length - 1] < 1 / Math.ulp(1.0) : isResolved(deciles)) {
      for (double x : deciles) {
        assertThat(at(x, logDensity))
            .as("the log density at the draw %s; if an argument is invalid, draw NaN", x)
            .isFinite();
      }
      int middle = deciles.length / 2;
      assertMass(draws, Arrays.copyOfRange(deciles, 0, middle + 1));
      assertMass(draws, Arrays.copyOfRange(deciles, middle, deciles.length));
      assertTails(draws, deciles[middle / 2], upper);
      assertTails(draws, deciles[middle + middle / 2], upper);
      assertQuantile(draws);
    }
  }

  void assertInvalid(String why) {
    assertNoDensity(why);
    assertThat(distribution.sample(new SplittableRandom(1), point))
        .as("a draw, which must be NaN since %s", why)
        .isNaN();
  }

  /** The distance from the first decile to the last, of draws whose noise is always the same. */
  double spread() {
    double[] deciles = deciles(draws(new SplittableRandom(1)));
    return deciles[deciles.length - 1] - deciles[0];
  }

  private void assertNoDensity(String why) {
    double lower = point.of(distribution.support().lower());
    double upper = point.of(distribution.support().upper());
    for (double x : usual) {
      if (x >= lower && x <= upper) {
        assertThat(at(x, logDensity))
            .as("the log density at %s, since %s", x, why)
            .matches(log -> !(log > Double.NEGATIVE_INFINITY), "NaN or -Infinity");
      }
    }
  }

  private void assertMass(double[] draws, double[] edges) {
    boolean integer = distribution.support().integer();
    double first = edges[0];
    double last = edges[edges.length - 1];
    Mass continuous = new Mass(this::density, false, last - first, PANEL_ERROR);
    double mass = integer ? density(first) : 0;
    for (int i = 1; i < edges.length; i++) {
      mass += integer ? sum(edges[i - 1], edges[i]) : continuous.between(edges[i - 1], edges[i]);
    }
    assertThat(mass)
        .as("the probability from %s to %s, against the share of draws there", first, last)
        .isCloseTo(share(draws, last) - share(draws, Math.nextDown(first)), within(SHARE_ERROR));
  }

  /** P(from &lt; X ≤ to). The stretches start short, since the mass may fall steeply at first. */
  private double sum(double from, double to) {
    double total = 0;
    double done = from;
    while (done < to) {
      double stretch = Math.ceil(Math.min(to - from, 10 * (done - from + 1)) / TERMS);
      double count = Math.min(stretch, to - done);
      total += count * density(done + Math.ceil(count / 2));
      done += count;
    }
    return total;
  }

  private void assertTails(double[] draws, double x, double upper) {
    double below = share(draws, x);
    if (x < upper) {
      logCdf.ifPresent(
          tail ->
              assertThat(Math.exp(at(x, tail)))
                  .as("the cdf at %s, against the share of draws", x)
                  .isCloseTo(below, within(SHARE_ERROR)));
      logSurvival.ifPresent(
          tail ->
              assertThat(Math.exp(at(x, tail)))
                  .as("the survival at %s, against the share of draws", x)
                  .isCloseTo(1 - below, within(SHARE_ERROR)));
    }
  }

  private void assertQuantile(double[] draws) {
    // A standard normal has 0.8413 of its mass below 1.
    fromNormal.ifPresent(
        quantile ->
            assertThat(share(draws, at(1, quantile)))
                .as("the share of draws up to fromNormal(1)")
                .isCloseTo(0.8413, within(SHARE_ERROR)));
  }

  private static boolean isResolved(double[] deciles) {
    double before = deciles[1] - deciles[0];
    for (int i = 1; i < deciles.length; i++) {
      double gap = deciles[i] - deciles[i - 1];
      double grain = Math.max(Math.ulp(deciles[i]), Double.MIN_NORMAL);
      if (!(gap > FEWEST_DOUBLES * grain
          && gap < MOST_UNEVEN * before
          && before < MOST_UNEVEN * gap)) {
        return false;
      }
      before = gap;
    }
    return true;
  }

  /** In order, with any NaN last. */
  private double[] draws(SplittableRandom random) {
    return DoubleStream.generate(() -> distribution.sample(random, point))
        .limit(DRAWS)
        .sorted()
        .toArray();
  }

  private static double[] deciles(double[] draws) {
    return IntStream.range(1, 10).mapToDouble(i -> draws[i * DRAWS / 10]).toArray();
  }

  private static double share(double[] draws, double upTo) {
    return Arrays.stream(draws).filter(draw -> draw <= upTo).count() / (double) DRAWS;
  }

  private double density(double x) {
    return Math.exp(at(x, logDensity));
  }

  private double at(double x, Real formula) {
    return point.set(value, x).of(formula);
  }
}
