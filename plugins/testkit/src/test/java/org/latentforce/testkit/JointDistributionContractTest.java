package org.latentforce.testkit;

import static org.latentforce.testkit.FormulaContractsTest.assertFails;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.JointDistribution;
import org.latentforce.spi.JointDistribution.Earlier;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/** The contract passes a random walk, and fails each deliberate mistake in it. */
class JointDistributionContractTest {
  enum Flaw {
    NONE,
    /** An absent number is taken to be 0. */
    ZERO,
    /** An absent number adds no variance. */
    NARROW,
    RAW,
    SAMPLER
  }

  record Normal(Real mean, Real sd, double stretch) implements Distribution {
    @Override
    public Real logDensity(Real value) {
      return value
          .minus(mean)
          .dividedBy(sd)
          .square()
          .plus(Math.log(2 * Math.PI))
          .times(-0.5)
          .minus(sd.log());
    }

    @Override
    public double sample(RandomGenerator random, Values values) {
      return values.of(mean) + stretch * values.of(sd) * random.nextGaussian();
    }

    @Override
    public Support support() {
      return Support.REAL;
    }
  }

  record Walk(Real sd, Flaw flaw) implements JointDistribution {
    @Override
    public int size() {
      return 3;
    }

    @Override
    public Distribution next(List<Earlier> earlier, UnaryOperator<Real> argument) {
      Real last = Real.ZERO;
      Real steps = Real.ONE;
      for (Earlier each : earlier) {
        last = flaw == Flaw.ZERO ? each.value() : each.ifPresent(each.value(), last);
        steps = each.ifPresent(Real.ONE, steps.plus(flaw == Flaw.NARROW ? 0 : 1));
      }
      return new Normal(
          flaw == Flaw.RAW ? last : argument.apply(last),
          argument.apply(sd.times(steps.sqrt())),
          flaw == Flaw.SAMPLER ? 2 : 1);
    }
  }

  private static JointDistributionContract with(Flaw flaw) {
    return new JointDistributionContract() {
      @Override
      protected JointDistribution distribution(Point point) {
        return new Walk(point.variable(0.7), flaw);
      }
    };
  }

  @Nested
  class Sound extends JointDistributionContract {
    @Override
    protected JointDistribution distribution(Point point) {
      return with(Flaw.NONE).distribution(point);
    }
  }

  @Test
  void wrongOnesFail() {
    assertFails(with(Flaw.ZERO)::absentNumbersAreIntegratedOut, "number 3");
    assertFails(with(Flaw.NARROW)::absentNumbersAreIntegratedOut, "number 2");
    assertFails(with(Flaw.RAW)::everyFormulaPassesThroughArgument, "number 2");
    assertFails(
        with(Flaw.SAMPLER)::eachDensityMatchesItsSamplerAndHasDerivatives, "share of draws");
  }
}
