package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.latentforce.testkit.FormulaContractsTest.assertFails;
import static org.latentforce.testkit.FormulaContractsTest.contract;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Dynamics;
import org.latentforce.spi.Event;
import org.latentforce.spi.Factory;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/** Components that are right at their authors' values, and wrong at others. */
class VariedArgumentsTest {
  enum Flaw {
    NONE,
    NO_NORMALISER,
    ANY_SIGN,
    SAMPLES_ANYWAY,
    CLIPPED_RATE,
    UNSCALED_CDF
  }

  /** The logistic distribution, by its rate. */
  record Logistic(Real rate, Flaw flaw) implements Distribution {
    @Override
    public Real logDensity(Real value) {
      Real z = value.times(flaw == Flaw.CLIPPED_RATE ? rate.min(Real.of(1e4)) : rate);
      Real shape = z.softplus().plus(z.negate().softplus()).negate();
      return switch (flaw) {
        case NO_NORMALISER -> shape.plus(rate.log().minus(rate.abs().log()));
        case ANY_SIGN -> shape.plus(rate.square().log().times(0.5));
        default -> shape.plus(rate.log());
      };
    }

    @Override
    public double sample(RandomGenerator random, Values values) {
      double u = random.nextDouble();
      boolean draws = values.of(rate) > 0 || flaw == Flaw.ANY_SIGN || flaw == Flaw.SAMPLES_ANYWAY;
      return draws ? Math.log(u / (1 - u)) / values.of(rate) : Double.NaN;
    }

    @Override
    public Optional<Real> logCdf(Real value) {
      return flaw == Flaw.UNSCALED_CDF
          ? Optional.of(value.negate().softplus().negate())
          : Optional.empty();
    }
  }

  private static Factory<Distribution> factory(Flaw flaw) {
    var rate = Argument.real("rate", "the inverse of the spread").in(Support.POSITIVE);
    return Factory.of("logistic", "A bell.", List.of(rate), it -> new Logistic(it.get(rate), flaw));
  }

  private static DistributionContract of(Function<Point, Distribution> make) {
    return new DistributionContract() {
      @Override
      protected Distribution distribution(Point point) {
        return make.apply(point);
      }
    };
  }

  /** Each way in which an author may test at a rate of 1. */
  private static List<DistributionContract> atOne(Flaw flaw) {
    return List.of(
        of(point -> new Logistic(point.variable(1), flaw)),
        of(point -> new Logistic(point.variable(1, Support.POSITIVE), flaw)),
        of(point -> Components.create(factory(flaw), point.variable(1))),
        of(point -> Components.create(factory(flaw), 1)));
  }

  @Nested
  class SoundDistribution extends DistributionContract {
    @Override
    protected Distribution distribution(Point point) {
      return Components.create(factory(Flaw.NONE), 1);
    }
  }

  @Test
  void aMissingNormaliserFails() {
    for (DistributionContract wrong : atOne(Flaw.NO_NORMALISER)) {
      wrong.densityIsNormalised();
      assertFails(wrong::densityMatchesTheSamplerAsTheArgumentsVary, "the probability from");
    }
  }

  @Test
  void aNegativeRateMustBeRefused() {
    for (DistributionContract wrong : atOne(Flaw.ANY_SIGN)) {
      assertFails(wrong::invalidArgumentsHaveNoDensityAndNoDraws, "NaN or -Infinity");
    }
    for (DistributionContract wrong : atOne(Flaw.SAMPLES_ANYWAY)) {
      assertFails(wrong::invalidArgumentsHaveNoDensityAndNoDraws, "must be NaN");
    }
  }

  @Nested
  class RateThatMayBeNegative extends DistributionContract {
    @Override
    protected Distribution distribution(Point point) {
      return new Logistic(point.variable(1, Support.REAL), Flaw.ANY_SIGN);
    }
  }

  @Test
  void aFaultAtAnExtremeFailsUnlessItIsOutOfReach() {
    Runnable test = atOne(Flaw.CLIPPED_RATE).get(2)::densityMatchesTheSamplerAsTheArgumentsVary;
    assertFails(test, "With rate = ");
    new DistributionContract() {
      @Override
      protected Distribution distribution(Point point) {
        return new Logistic(point.variable(1), Flaw.CLIPPED_RATE);
      }

      @Override
      protected double reach() {
        return 1e3;
      }
    }.densityMatchesTheSamplerAsTheArgumentsVary();
  }

  @Test
  void aTailThatForgetsItsRateFails() {
    DistributionContract wrong = of(point -> new Logistic(point.variable(1), Flaw.UNSCALED_CDF));
    wrong.tailsMatchTheDensity();
    assertFails(wrong::densityMatchesTheSamplerAsTheArgumentsVary, "the cdf");
  }

  @Nested
  class ArgumentThatMustBeConstant extends DistributionContract {
    @Override
    protected Distribution distribution(Point point) {
      var rate = Argument.real("rate", "a constant");
      Factory<Distribution> fixed =
          Factory.of(
              "fixed",
              "A bell.",
              List.of(rate),
              it -> new Logistic(Real.of(it.get(rate).constant().orElseThrow()), Flaw.NONE));
      return Components.create(fixed, 2);
    }
  }

  @Test
  void aFailureNamesTheSeedThatRepeatsIt() {
    Runnable test = atOne(Flaw.NO_NORMALISER).get(0)::densityMatchesTheSamplerAsTheArgumentsVary;
    String before = System.setProperty(Seed.PROPERTY, "random");
    try {
      String first = catchThrowable(test::run).getMessage();
      assertThat(catchThrowable(test::run)).message().isNotEqualTo(first);
      System.setProperty(Seed.PROPERTY, first.substring(first.lastIndexOf('=') + 1));
      assertThatThrownBy(test::run).hasMessage(first);
    } finally {
      System.setProperty(Seed.PROPERTY, before == null ? "1" : before);
    }
  }

  record Softplus(UnaryOperator<Real> out, UnaryOperator<Real> back) implements Bijector {
    static final UnaryOperator<Real> INVERSE = y -> y.plus(y.negate().expm1().negate().log());

    @Override
    public Support range() {
      return Support.POSITIVE;
    }

    @Override
    public Real forward(Real free) {
      return out.apply(free);
    }

    @Override
    public Real inverse(Real value) {
      return back.apply(value);
    }
  }

  @Nested
  class SoundSoftplus extends BijectorContract {
    @Override
    protected Bijector bijector() {
      return new Softplus(Real::softplus, Softplus.INVERSE);
    }
  }

  @Test
  void aSoftplusThatOverflowsFails() {
    assertFails(
        contract(new Softplus(x -> x.exp().log1p(), Softplus.INVERSE))::holdsFarFromZero,
        "overflows");
    assertFails(
        contract(new Softplus(Real::softplus, y -> y.expm1().log()))::holdsFarFromZero,
        "the inverse of");
  }

  /** Brownian motion, whose own step forgets its scale. */
  record Walk(Real scale) implements ForcePrior {
    @Override
    public Matrix feedback() {
      return Matrix.of(1, 1, (i, j) -> Real.ZERO);
    }

    @Override
    public Matrix diffusion() {
      return Matrix.of(1, 1, (i, j) -> scale);
    }

    @Override
    public List<Real> output() {
      return List.of(Real.ONE);
    }

    @Override
    public Matrix initial() {
      return Matrix.identity(1);
    }

    @Override
    public Discrete discretise(Real size) {
      return new Discrete(Matrix.identity(1), Matrix.of(1, 1, (i, j) -> size.sqrt()));
    }
  }

  @Test
  void aStepThatForgetsItsScaleFails() {
    ForcePriorContract wrong =
        new ForcePriorContract() {
          @Override
          protected ForcePrior prior(Point point) {
            return new Walk(point.variable(1));
          }

          @Override
          protected double kernel(double s, double t) {
            return 1 + s;
          }
        };
    wrong.discreteStepSolvesTheEquation();
    assertFails(wrong::discreteStepSolvesTheEquationAsTheArgumentsVary, "noise covariance");
  }

  /** Both of its formulas forget its rate. */
  record Decay(Real rate) implements Dynamics, Event {
    @Override
    public List<String> states() {
      return List.of("x");
    }

    @Override
    public List<Real> derivatives(List<Real> states, Real time) {
      return after(states);
    }

    @Override
    public List<Real> after(List<Real> before) {
      return List.of(before.get(0).negate());
    }
  }

  @Test
  void aForgottenFactorFails() {
    DynamicsContract dynamics =
        new DynamicsContract() {
          @Override
          protected Dynamics dynamics(Point point) {
            return new Decay(point.variable(1));
          }

          @Override
          protected double[] derivatives(double[] states, double time) {
            return new double[] {-states[0]};
          }
        };
    dynamics.derivativesMatchTheEquations();
    assertFails(dynamics::everyArgumentIsUsed, "uses the argument");
    EventContract event =
        new EventContract() {
          @Override
          protected Event event(Point point) {
            return new Decay(point.variable(1));
          }

          @Override
          protected double[] after(double[] before) {
            return new double[] {-before[0]};
          }
        };
    event.jumpMatchesItsFormula();
    assertFails(event::everyArgumentIsUsed, "uses the argument");
  }
}
