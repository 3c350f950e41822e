package org.latentforce.plugin.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.testkit.BijectorContract;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.DistributionContract;
import org.latentforce.testkit.PluginContract;
import org.latentforce.testkit.Point;

/** Every component keeps its contract, and has an entry in the manual. */
class DistributionPluginTest extends PluginContract {
  @Override
  protected Plugin plugin() {
    return Named.PLUGIN;
  }

  @Test
  void theManualListsEveryComponentWithItsArguments() throws IOException {
    String page =
        Files.readString(
            Path.of(System.getProperty("latentforce.root"), "docs", "distributions.md"));
    for (Factory<?> factory :
        Stream.of(plugin().distributions(), plugin().bijectors(), plugin().functions())
            .flatMap(List::stream)
            .toList()) {
      String arguments =
          factory.arguments().stream()
              .map(
                  argument ->
                      argument.name() + argument.fallback().map(text -> " = " + text).orElse(""))
              .collect(Collectors.joining(", "));
      assertThat(page)
          .contains(
              "`" + factory.name() + (arguments.isEmpty() ? "" : "(" + arguments + ")") + "`");
    }
  }

  abstract static class Case extends DistributionContract {
    private final String name;
    private final double[] arguments;

    Case(String name, double... arguments) {
      this.name = name;
      this.arguments = arguments;
    }

    @Override
    protected Distribution distribution(Point point) {
      return Named.at(point, name, arguments);
    }
  }

  @Nested
  class NormalCase extends Case {
    NormalCase() {
      super("normal", 1.5, 0.4);
    }
  }

  @Nested
  class LogNormalCase extends Case {
    LogNormalCase() {
      super("lognormal", -0.5, 1.3);
    }
  }

  @Nested
  class CauchyCase extends Case {
    CauchyCase() {
      super("cauchy", -2, 3);
    }
  }

  @Nested
  class StudentCase extends Case {
    StudentCase() {
      super("student_t", 3.5, 1, 2);
    }
  }

  @Nested
  class LaplaceCase extends Case {
    LaplaceCase() {
      super("laplace", 0.3, 2);
    }
  }

  @Nested
  class LogisticCase extends Case {
    LogisticCase() {
      super("logistic", 4, 0.7);
    }
  }

  @Nested
  class ExponentialCase extends Case {
    ExponentialCase() {
      super("exponential", 1e-6);
    }
  }

  @Nested
  class GammaCase extends Case {
    GammaCase() {
      super("gamma", 0.4, 3);
    }
  }

  @Nested
  class UnitShapeGammaCase extends Case {
    UnitShapeGammaCase() {
      super("gamma", 1, 0.5);
    }
  }

  @Nested
  class InverseGammaCase extends Case {
    InverseGammaCase() {
      super("inv_gamma", 2.5, 4);
    }
  }

  @Nested
  class WeibullCase extends Case {
    WeibullCase() {
      super("weibull", 1.7, 1e6);
    }
  }

  @Nested
  class BetaCase extends Case {
    BetaCase() {
      super("beta", 0.6, 2.5);
    }
  }

  @Nested
  class UniformCase extends Case {
    UniformCase() {
      super("uniform", -1, 3);
    }
  }

  @Nested
  class LogUniformCase extends Case {
    LogUniformCase() {
      super("loguniform", 0.01, 30);
    }
  }

  @Nested
  class HalfNormalCase extends Case {
    HalfNormalCase() {
      super("half_normal", 2);
    }
  }

  @Nested
  class HalfCauchyCase extends Case {
    HalfCauchyCase() {
      super("half_cauchy", 0.5);
    }
  }

  @Nested
  class PoissonCase extends Case {
    PoissonCase() {
      super("poisson", 2.2);
    }
  }

  @Nested
  class LargePoissonCase extends Case {
    LargePoissonCase() {
      super("poisson", 900);
    }
  }

  @Nested
  class NegativeBinomialCase extends Case {
    NegativeBinomialCase() {
      super("negative_binomial", 6, 1.4);
    }
  }

  @Nested
  class BroadAngleCase extends Case {
    BroadAngleCase() {
      super("von_mises", 3, 0.8);
    }
  }

  /** Its normalising constant comes from the other series. */
  @Nested
  class SharpAngleCase extends Case {
    SharpAngleCase() {
      super("von_mises", -1, 21);
    }
  }

  @Nested
  class ZeroInflatedCase extends DistributionContract {
    @Override
    protected Distribution distribution(Point point) {
      return Named.distribution(
          "zero_inflated", Named.at(point, "negative_binomial", 3, 2), point.variable(0.3));
    }
  }

  @Nested
  class BernoulliCase extends Case {
    BernoulliCase() {
      super("bernoulli", 0.3);
    }
  }

  @Nested
  class BinomialCase extends DistributionContract {
    @Override
    protected Distribution distribution(Point point) {
      return Named.distribution("binomial", 12, point.variable(0.85));
    }
  }

  @Nested
  class ExpBijector extends BijectorContract {
    @Override
    protected Bijector bijector() {
      return Components.create(Components.find(plugin().bijectors(), "exp"));
    }
  }

  @Nested
  class SoftplusBijector extends BijectorContract {
    @Override
    protected Bijector bijector() {
      return Components.create(Components.find(plugin().bijectors(), "softplus"));
    }
  }

  @Nested
  class SigmoidBijector extends BijectorContract {
    @Override
    protected Bijector bijector() {
      return Components.create(Components.find(plugin().bijectors(), "sigmoid"));
    }
  }
}
