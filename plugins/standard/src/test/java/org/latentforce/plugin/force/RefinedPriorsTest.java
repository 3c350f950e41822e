package org.latentforce.plugin.force;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.ForcePrior;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.Point;
import org.latentforce.testkit.RefinementContract;

class RefinedPriorsTest {
  private abstract static class Named extends RefinementContract.OfForcePrior {
    final Factory<ForcePrior> factory;

    Named(String name) {
      factory = Components.find(new ForcePlugin().forcePriors(), name);
    }

    @Override
    protected Argument<?> setting() {
      return factory.arguments().stream().filter(Argument::isRefined).findFirst().orElseThrow();
    }
  }

  @Nested
  class Order extends Named {
    Order() {
      super("squared_exponential");
    }

    @Override
    protected ForcePrior prior(Point point, double order) {
      return Components.create(factory, point.variable(1), point.variable(1), (int) order);
    }

    @Override
    protected double kernel(double lag) {
      return Math.exp(-lag * lag / 2);
    }
  }

  @Nested
  class Harmonics extends Named {
    Harmonics() {
      super("periodic");
    }

    @Override
    protected ForcePrior prior(Point point, double harmonics) {
      return Components.create(
          factory, point.variable(1), point.variable(0.2), point.variable(4), (int) harmonics);
    }

    @Override
    protected double kernel(double lag) {
      return Math.exp(-2 * Math.pow(Math.sin(Math.PI * lag / 4) / 0.2, 2));
    }
  }

  @Test
  void theContractFailsASettingThatGainsTooLittle() {
    Harmonics slow =
        new Harmonics() {
          @Override
          protected Argument<?> setting() {
            return super.setting().refinedBy(harmonics -> harmonics + 1);
          }
        };
    assertThatThrownBy(slow::eachValueAtLeastHalvesTheError).hasMessageContaining("the error at 7");
  }
}
