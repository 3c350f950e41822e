package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;

/**
 * What every {@link Distribution} must do. It suits one that is wholly continuous or wholly
 * discrete. The test of the sampler wrongly fails for at most one seed in a million.
 *
 * <p>It also varies the arguments: the point's variables, and the numbers that are given to {@link
 * Components} for formulas. At any values, either the density matches the sampler, or both refuse
 * them. They must refuse values beyond the declared limits, and a negative scale.
 */
public abstract class DistributionContract {
  private static final int DRAWS = 40_000;
  private static final int BINS = 10;
  private static final double TOLERANCE = 1e-6;
  private static final double PANEL_ERROR = 1e-10;

  /** How often all the arguments are varied together. */
  private static final int JOINT_TRIALS = 3;

  /** Each argument is also turned alone, by these powers of the reach. */
  private static final double[] POWERS = {-1, -0.5, -0.1, 0.1, 0.5, 1};

  /** The Dvoretzky–Kiefer–Wolfowitz bound on the error of an empirical distribution function. */
  private static final double SAMPLING_ERROR = Math.sqrt(Math.log(2 / 1e-6) / (2 * DRAWS));

  /** For subclasses. */
  protected DistributionContract() {}

  /**
   * {@return the distribution to test}
   *
   * @param point makes a variable for each argument that can be differentiated
   */
  protected abstract Distribution distribution(Point point);

  /**
   * {@return the factor by which each argument is made larger and smaller} By default, a million.
   * For an argument with limits, the factor applies to its distance from them.
   */
  protected double reach() {
    return 1e6;
  }

  @Test
  void densityMatchesTheSamplerAsTheArgumentsVary() {
    Varied<Agreement> varied = varied();
    Seed.run(
        this,
        random -> {
          Runnable check = () -> varied.component().check(random);
          for (int trial = 0; trial < JOINT_TRIALS; trial++) {
            varied.nearby(random, check);
          }
          for (Dial dial : varied.dials()) {
            for (double power : POWERS) {
              double value = dial.turned(Math.pow(reach(), power * random.nextDouble(0.9, 1)));
              varied.with(dial, value, check);
              if (dial.isFree()) {
                varied.with(dial, -value, check);
              }
            }
          }
        });
  }

  @Test
  void invalidArgumentsHaveNoDensityAndNoDraws() {
    Varied<Agreement> varied = varied();
    Agreement subject = varied.component();
    for (Dial dial : varied.dials()) {
      for (double value : dial.invalid()) {
        varied.with(
            dial, value, () -> subject.assertInvalid(dial.name() + " is beyond its limits"));
      }
      if (dial.limits() == null && isScale(varied, dial)) {
        String why =
            "a scale or a rate is negative (if that is valid, write point.variable(value, Support.REAL))";
        varied.with(dial, -dial.usual(), () -> subject.assertInvalid(why));
      }
    }
  }

  /** Whether the spread of the draws is proportional to an argument, or to its inverse. */
  private static boolean isScale(Varied<Agreement> varied, Dial dial) {
    double[] spreads = new double[3];
    for (int i = 0; i < spreads.length && dial.usual() > 0; i++) {
      int doublings = i;
      varied.with(
          dial,
          Math.scalb(dial.usual(), doublings),
          () -> spreads[doublings] = varied.component().spread());
    }
    return DoubleStream.of(2, 0.5)
        .anyMatch(
            ratio ->
                Math.abs(spreads[1] / spreads[0] - ratio) < TOLERANCE
                    && Math.abs(spreads[2] / spreads[1] - ratio) < TOLERANCE);
  }

  private Varied<Agreement> varied() {
    return Varied.of(point -> new Agreement(point, distribution(point)));
  }

  @Test
  void densityIsNormalised() {
    Subject subject = new Subject();
    assertThat(subject.cdf(subject.upper))
        .as("the total probability")
        .isCloseTo(1, within(TOLERANCE));
  }

  @Test
  void samplerMatchesTheDensity() {
    Subject subject = new Subject();
    for (double knot : subject.knots) {
      double share =
          Arrays.stream(subject.draws).filter(draw -> draw <= knot).count() / (double) DRAWS;
      assertThat(share)
          .as("the share of draws up to %s", knot)
          .isCloseTo(subject.cdf(knot), within(SAMPLING_ERROR));
    }
  }

  @Test
  void samplerUsesOnlyTheGivenGenerator() {
    assertThat(Arrays.equals(new Subject().draws, new Subject().draws))
        .as("equal seeds give equal draws")
        .isTrue();
  }

  @Test
  void tailsMatchTheDensity() {
    Subject subject = new Subject();
    Optional<Real> below = subject.distribution.logCdf(subject.value);
    Optional<Real> above = subject.distribution.logSurvival(subject.value);
    for (double knot : subject.knots) {
      double cdf = subject.cdf(knot);
      below.ifPresent(
          tail ->
              assertThat(Math.exp(subject.at(knot).of(tail)))
                  .as("the cdf at %s", knot)
                  .isCloseTo(cdf, within(TOLERANCE)));
      above.ifPresent(
          tail ->
              assertThat(Math.exp(subject.at(knot).of(tail)))
                  .as("the survival at %s", knot)
                  .isCloseTo(1 - cdf, within(TOLERANCE)));
    }
  }

  @Test
  void fromNormalMatchesTheDensity() {
    Subject subject = new Subject();
    subject
        .distribution
        .fromNormal(subject.value)
        .ifPresent(
            quantile -> {
              for (double normal : new double[] {-3, -1.2, 0, 0.4, 3}) {
                double cdf = subject.cdf(subject.at(normal).of(quantile));
                assertThat(cdf)
                    .as("the probability below fromNormal(%s)", normal)
                    .isCloseTo(
                        subject.point.of(Real.of(normal).logNormalCdf().exp()), within(TOLERANCE));
                subject.at(normal).assertDerivatives("fromNormal", quantile, 1);
              }
            });
  }

  @Test
  void informationIsNotNegative() {
    Subject subject = new Subject();
    for (Distribution.Information term : subject.distribution.information(subject.value)) {
      for (double knot : subject.knots) {
        assertThat(subject.at(knot).of(term.about()))
            .as("what the information is about")
            .isFinite();
        assertThat(subject.point.of(term.precision()))
            .as("the information at %s", knot)
            .isFinite()
            .isNotNegative();
      }
    }
  }

  @Test
  void derivativesMatchFiniteDifferences() {
    Subject subject = new Subject();
    for (double knot : subject.knots) {
      Point point = new Point();
      Distribution distribution = distribution(point);
      Real value = distribution.support().integer() ? Real.of(knot) : point.variable(knot);
      point.assertDerivatives("the log density", distribution.logDensity(value), 2);
      if (knot < subject.upper) {
        distribution
            .logCdf(value)
            .ifPresent(tail -> point.assertDerivatives("the log cdf", tail, 2));
        distribution
            .logSurvival(value)
            .ifPresent(tail -> point.assertDerivatives("the log survival", tail, 2));
      }
    }
  }

  /** The distribution, its draws, and its density's integral up to each decile of the draws. */
  private final class Subject {
    final Point point = new Point();
    final Distribution distribution = distribution(point);
    final Real value = point.variable(0);
    final double lower = point.of(distribution.support().lower());
    final double upper = point.of(distribution.support().upper());
    final double[] draws;
    final double[] knots;
    private final Mass mass;
    private final double[] cumulative;
    private final double start;

    Subject() {
      boolean integer = distribution.support().integer();
      SplittableRandom random = new SplittableRandom(1);
      draws =
          DoubleStream.generate(() -> distribution.sample(random, point))
              .limit(DRAWS)
              .sorted()
              .toArray();
      assertThat(
              Arrays.stream(draws)
                  .filter(x -> !(x >= lower && x <= upper) || (integer && x != Math.rint(x)))
                  .limit(3)
                  .toArray())
          .as("draws outside the support")
          .isEmpty();
      knots =
          IntStream.range(0, BINS)
              .mapToDouble(i -> draws[(2 * i + 1) * DRAWS / (2 * BINS)])
              .distinct()
              .toArray();
      Real density = distribution.logDensity(value).exp();
      double spread = knots[knots.length - 1] - knots[0];
      mass =
          new Mass(
              x -> point.set(value, x).of(density),
              integer,
              integer ? spread + 1 : spread,
              PANEL_ERROR);
      start = integer ? lower - 1 : lower;
      cumulative = new double[knots.length];
      for (int i = 0; i < knots.length; i++) {
        cumulative[i] =
            i == 0
                ? mass.between(start, knots[0])
                : cumulative[i - 1] + mass.between(knots[i - 1], knots[i]);
      }
    }

    Point at(double x) {
      return point.set(value, x);
    }

    double cdf(double x) {
      int passed = (int) Arrays.stream(knots).filter(knot -> knot <= x).count();
      return passed == 0
          ? mass.between(start, x)
          : cumulative[passed - 1] + mass.between(knots[passed - 1], x);
    }
  }
}
