package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Dynamics;
import org.latentforce.spi.Factory;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.ParameterPosterior;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Primitive;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;
import org.latentforce.spi.Support;
import org.latentforce.spi.Transformed;
import org.latentforce.spi.Transition;
import org.latentforce.spi.Values;
import org.latentforce.spi.Weights;

/** The contracts for symbolic components pass sound ones, and fail each deliberate mistake. */
class FormulaContractsTest {
  static void assertFails(Runnable test, String complaint) {
    assertThatThrownBy(test::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(complaint);
  }

  enum Flaw {
    NONE,
    CONSTANT,
    SAMPLER,
    GENERATOR,
    CDF,
    QUANTILE,
    INFORMATION,
    PARTIAL
  }

  record Log(double claimedFactor) implements Primitive {
    @Override
    public double value(double[] operands) {
      return Math.log(operands[0]);
    }

    @Override
    public Real partial(int index, List<Real> operands, Real value) {
      return Real.of(claimedFactor).dividedBy(operands.get(0));
    }
  }

  record Wait(Real rate, Flaw flaw, RandomGenerator own) implements Distribution {
    double unless(Flaw which) {
      return flaw == which ? 1.1 : 1;
    }

    @Override
    public Real logDensity(Real value) {
      return Real.apply(new Log(unless(Flaw.PARTIAL)), rate.times(unless(Flaw.CONSTANT)))
          .minus(rate.times(value));
    }

    @Override
    public double sample(RandomGenerator random, Values values) {
      return unless(Flaw.SAMPLER)
          * (flaw == Flaw.GENERATOR ? own : random).nextExponential()
          / Math.exp(Math.log(values.of(rate)));
    }

    @Override
    public Support support() {
      return Support.POSITIVE;
    }

    @Override
    public Optional<Real> logCdf(Real value) {
      return Optional.of(rate.times(value).times(-unless(Flaw.CDF)).expm1().negate().log());
    }

    @Override
    public Optional<Real> fromNormal(Real normal) {
      return Optional.of(
          normal.negate().logNormalCdf().times(-unless(Flaw.QUANTILE)).dividedBy(rate));
    }

    @Override
    public List<Information> information(Real value) {
      return List.of(new Information(rate.log(), Real.of(flaw == Flaw.INFORMATION ? -1 : 1)));
    }
  }

  static DistributionContract waits(Flaw flaw) {
    RandomGenerator own = new SplittableRandom(2);
    return new DistributionContract() {
      @Override
      protected Distribution distribution(Point point) {
        return new Wait(point.variable(2), flaw, own);
      }
    };
  }

  @Nested
  class SoundDistribution extends DistributionContract {
    @Override
    protected Distribution distribution(Point point) {
      return waits(Flaw.NONE).distribution(point);
    }
  }

  @Test
  void wrongDistributionsFail() {
    assertFails(waits(Flaw.CONSTANT)::densityIsNormalised, "total probability");
    assertFails(waits(Flaw.SAMPLER)::samplerMatchesTheDensity, "share of draws");
    assertFails(waits(Flaw.GENERATOR)::samplerUsesOnlyTheGivenGenerator, "equal seeds");
    assertFails(waits(Flaw.CDF)::tailsMatchTheDensity, "cdf");
    assertFails(waits(Flaw.QUANTILE)::fromNormalMatchesTheDensity, "fromNormal");
    assertFails(waits(Flaw.INFORMATION)::informationIsNotNegative, "information");
    assertFails(
        waits(Flaw.PARTIAL)::derivativesMatchFiniteDifferences, "derivative of the log density");
  }

  record Exp(Support range, double inverseShift, double slopeShift) implements Bijector {
    @Override
    public Real forward(Real free) {
      return free.exp();
    }

    @Override
    public Real inverse(Real value) {
      return value.log().plus(inverseShift);
    }

    @Override
    public Optional<Real> logSlope(Real free) {
      return Optional.of(free.plus(slopeShift));
    }
  }

  static BijectorContract contract(Bijector bijector) {
    return new BijectorContract() {
      @Override
      protected Bijector bijector() {
        return bijector;
      }
    };
  }

  @Nested
  class SoundBijector extends BijectorContract {
    @Override
    protected Bijector bijector() {
      return new Exp(Support.POSITIVE, 0, 0);
    }
  }

  @Test
  void wrongBijectorsFail() {
    assertFails(contract(new Exp(Support.POSITIVE, 1e-3, 0))::inverseUndoesForward, "inverse");
    assertFails(contract(new Exp(Support.UNIT, 0, 0))::risesWithinItsRange, "forward");
    assertFails(contract(new Exp(Support.REAL, 0, 0))::coversItsRange, "inverse");
    assertFails(
        contract(new Exp(Support.POSITIVE, 0, 1e-3))::slopeMatchesFiniteDifferences, "log slope");
  }

  /** Matérn 5/2 with unit variance. If it cancels, its noise is P∞ − A P∞ Aᵀ. */
  record Matern(Real rate, boolean cancels) implements ForcePrior {
    @Override
    public Matrix feedback() {
      return Matrix.of(
          3,
          3,
          (i, j) -> i < 2 ? Real.of(j == i + 1 ? 1 : 0) : rate.pow(3 - j).times(j == 0 ? -1 : -3));
    }

    @Override
    public Matrix diffusion() {
      return Matrix.of(3, 1, (i, j) -> i == 2 ? rate.pow(5).times(16.0 / 3).sqrt() : Real.ZERO);
    }

    @Override
    public List<Real> output() {
      return Matrix.identity(3).row(0);
    }

    Matrix stationary() {
      double[][] unit = {{1, 0, -1.0 / 3}, {0, 1.0 / 3, 0}, {-1.0 / 3, 0, 1}};
      return Matrix.of(3, 3, (i, j) -> rate.pow(i + j).times(unit[i][j]));
    }

    @Override
    public Matrix initial() {
      return stationary().cholesky();
    }

    @Override
    public Discrete discretise(Real size) {
      Discrete sound = ForcePrior.super.discretise(size);
      Matrix kept = sound.transition().times(stationary()).times(sound.transition().transpose());
      return cancels
          ? new Discrete(sound.transition(), stationary().plus(kept.times(Real.of(-1))).cholesky())
          : sound;
    }
  }

  abstract static class MaternContract extends ForcePriorContract {
    @Override
    protected double kernel(double s, double t) {
      double r = (t - s) / timeScale();
      return (1 + r + r * r / 3) * Math.exp(-r);
    }

    @Override
    protected double timeScale() {
      return 1e-3;
    }
  }

  static ForcePriorContract matern(double rate, boolean cancels) {
    return new MaternContract() {
      @Override
      protected ForcePrior prior(Point point) {
        return new Matern(point.variable(rate), cancels);
      }
    };
  }

  @Nested
  class SoundForcePrior extends MaternContract {
    @Override
    protected ForcePrior prior(Point point) {
      return new Matern(point.variable(1000), false);
    }
  }

  @Test
  void wrongForcePriorsFail() {
    assertFails(matern(1001, false)::covarianceMatchesTheKernel, "the covariance at");
    assertFails(matern(1000, true)::discreteStepSolvesTheEquation, "noise covariance");
  }

  /** Euler and Maruyama's method, if both factors are one. */
  record Euler(double driftFactor, double noiseFactor) implements Transition {
    @Override
    public JointState advance(Step step) {
      JointState start = step.start();
      List<List<Real>> forces = new ArrayList<>();
      for (int k = 0; k < 2; k++) {
        ForcePrior.Discrete exact = step.forces().get(k).discretise(step.size());
        List<Real> mean = exact.transition().times(start.forces().get(k));
        List<Real> noise =
            exact.noise().times(Stream.generate(step::innovation).limit(mean.size()).toList());
        forces.add(
            IntStream.range(0, mean.size()).mapToObj(i -> mean.get(i).plus(noise.get(i))).toList());
      }
      List<Real> drift =
          step.drift(
              start.states(),
              start.forces().stream().map(force -> force.get(0)).toList(),
              List.of(start.forces().get(0).get(1), Real.ZERO),
              Real.ZERO);
      List<Real> states = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        Real noise = step.diffusion().get(i).times(step.size().sqrt()).times(step.innovation());
        states.add(
            start
                .states()
                .get(i)
                .plus(drift.get(i).times(step.size()).times(driftFactor))
                .plus(noise.times(noiseFactor)));
      }
      return new JointState(states, forces);
    }
  }

  static TransitionContract euler(double driftFactor, double noiseFactor) {
    return new TransitionContract() {
      @Override
      protected Transition transition() {
        return new Euler(driftFactor, noiseFactor);
      }
    };
  }

  @Nested
  class SoundTransition extends TransitionContract {
    @Override
    protected Transition transition() {
      return new Euler(1, 1);
    }
  }

  @Test
  void wrongTransitionsFail() {
    assertFails(euler(1.02, 1)::convergesToTheExactMoments, "error in the moments");
    assertFails(euler(1, 0.9)::convergesToTheExactMomentsWithDiffusion, "error in the moments");
  }

  record Spring(List<String> states, Real stiffness) implements Dynamics {
    @Override
    public List<Real> derivatives(List<Real> values, Real time) {
      return List.of(values.get(1), time.sin().minus(stiffness.times(values.get(0))));
    }
  }

  abstract static class SpringContract extends DynamicsContract {
    @Override
    protected double[] derivatives(double[] states, double time) {
      return new double[] {states[1], Math.sin(time) - 2 * states[0]};
    }
  }

  @Nested
  class SoundDynamics extends SpringContract {
    @Override
    protected Dynamics dynamics(Point point) {
      return new Spring(List.of("x", "x'"), point.variable(2));
    }
  }

  @Test
  void wrongDynamicsFail() {
    DynamicsContract wrong =
        new SpringContract() {
          @Override
          protected Dynamics dynamics(Point point) {
            return new Spring(List.of("x", "y'"), point.variable(-2));
          }
        };
    assertFails(wrong::statesHaveDistinctNames, "beside y'");
    assertFails(wrong::derivativesMatchTheEquations, "the derivatives");
  }

  /** Scales each parameter, and adds a multiple of the one before. */
  record Chain(double start, double logDeterminantFactor, boolean correlated)
      implements ParameterPosterior {
    @Override
    public Transformed transform(List<Real> noise, Weights weights) {
      Real logScale = weights.direct(start);
      Real link = weights.network(0);
      return new Transformed(
          IntStream.range(0, noise.size())
              .mapToObj(
                  i ->
                      noise
                          .get(i)
                          .times(logScale.exp())
                          .plus(i == 0 ? Real.ZERO : link.times(noise.get(i - 1))))
              .toList(),
          logScale.times(noise.size() * logDeterminantFactor));
    }
  }

  static ParameterPosteriorContract chain(
      double start, double logDeterminantFactor, boolean correlated) {
    return new ParameterPosteriorContract() {
      @Override
      protected ParameterPosterior posterior() {
        return new Chain(start, logDeterminantFactor, correlated);
      }
    };
  }

  @Nested
  class SoundPosterior extends ParameterPosteriorContract {
    @Override
    protected ParameterPosterior posterior() {
      return new Chain(0, 1, true);
    }
  }

  @Test
  void wrongPosteriorsFail() {
    assertFails(chain(0.1, 1, true)::startsAsTheIdentity, "initial map");
    assertFails(chain(0, -1, true)::logDeterminantMatchesTheJacobian, "log determinant");
    assertFails(chain(0, 1, false)::holdsCorrelationsOnlyIfItSaysSo, "correlated");
  }

  @Test
  void wrongPluginsFail() {
    PluginContract wrong =
        new PluginContract() {
          @Override
          protected Plugin plugin() {
            return new Plugin() {
              @Override
              public int requiredLevel() {
                return SPI_LEVEL + 1;
              }

              @Override
              public List<Factory<Real>> functions() {
                return List.of(
                    Factory.of(
                        "Half-Way",
                        "One half.",
                        List.of(Argument.of(Long.class, "x", " ")),
                        given -> Real.of(0.5)));
              }
            };
          }
        };
    assertFails(wrong::isNamedInItsServiceFile, "META-INF/services");
    assertFails(wrong::needsALevelThatExists, "level");
    assertFails(wrong::namesAreWellFormedAndDistinct, "Half-Way");
    assertFails(wrong::everythingHasHelp, "the help of x");
    assertFails(wrong::argumentsHaveSupportedTypes, "the type of x");
  }
}
