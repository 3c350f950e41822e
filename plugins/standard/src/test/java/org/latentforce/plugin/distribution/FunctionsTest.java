package org.latentforce.plugin.distribution;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Real;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.Point;

class FunctionsTest {
  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.ofEntries(
          entry("exp", Math::exp),
          entry("log", Math::log),
          entry("log10", Math::log10),
          entry("log2", x -> Math.log(x) / Math.log(2)),
          entry("log1p", Math::log1p),
          entry("expm1", Math::expm1),
          entry("sqrt", Math::sqrt),
          entry("abs", Math::abs),
          entry("sign", Math::signum),
          entry("sin", Math::sin),
          entry("cos", Math::cos),
          entry("tan", Math::tan),
          entry("asin", Math::asin),
          entry("acos", Math::acos),
          entry("atan", Math::atan),
          entry("sinh", Math::sinh),
          entry("cosh", Math::cosh),
          entry("tanh", Math::tanh),
          entry("sigmoid", x -> 1 / (1 + Math.exp(-x))),
          entry("inv_logit", x -> 1 / (1 + Math.exp(-x))),
          entry("logit", x -> Math.log(x / (1 - x))),
          entry("softplus", x -> Math.log1p(Math.exp(x))),
          entry("step", x -> x < 0 ? 0 : 1),
          entry("lgamma", x -> x > 0 ? Math.log(Gamma.value(x)) : Double.NaN),
          entry("normal_cdf", NormalDistribution.of(0, 1)::cumulativeProbability));
  private static final Map<String, BinaryOperator<Double>> BINARY =
      Map.of("pow", Math::pow, "atan2", Math::atan2, "min", Math::min, "max", Math::max);

  /** These jump at whole numbers or take a list, so they have tests of their own. */
  private static final Set<String> APART = Set.of("floor", "mod", "sum");

  private static final double[] SMOOTH = {-7, -0.9, -0.2, 0.3, 0.8, 2, 20};

  private final Point point = new Point();
  private final Real x = point.variable(0);

  private static Real call(String name, Object... arguments) {
    return Components.create(Components.find(Named.PLUGIN.functions(), name), arguments);
  }

  private void assertValue(String name, Real formula, double at, double expected) {
    double tolerance = Double.isFinite(expected) ? 1e-13 * Math.abs(expected) : 0;
    assertThat(point.set(x, at).of(formula))
        .as("%s at %s", name, at)
        .isCloseTo(expected, within(tolerance));
  }

  private void assertMatches(String name, Real formula, DoubleUnaryOperator reference) {
    for (double at : SMOOTH) {
      assertValue(name, formula, at, reference.applyAsDouble(at));
      double slope =
          (reference.applyAsDouble(at + 1e-6) - reference.applyAsDouble(at - 1e-6)) / 2e-6;
      if (Double.isFinite(slope)) {
        assertThat(point.derivative(formula, x))
            .as("the slope of %s at %s", name, at)
            .isCloseTo(slope, within(1e-7 * (1 + Math.abs(slope))));
      }
    }
  }

  @Test
  void everyFunctionHasAReference() {
    assertThat(Named.PLUGIN.functions())
        .allMatch(
            factory ->
                UNARY.containsKey(factory.name())
                    || BINARY.containsKey(factory.name())
                    || APART.contains(factory.name()));
  }

  @Test
  void functionsOfOneNumberMatchTheirReferences() {
    UNARY.forEach(
        (name, reference) -> {
          assertMatches(name, call(name, x), reference);
          for (double edge : new double[] {-1, 0, 1e-20, 1}) {
            assertValue(name, call(name, x), edge, reference.applyAsDouble(edge));
          }
        });
  }

  @Test
  void functionsOfTwoNumbersMatchInEveryQuadrant() {
    BINARY.forEach(
        (name, reference) -> {
          for (double other : new double[] {-3, -0.5, 0.6, 4}) {
            assertMatches(
                name, call(name, x, point.variable(other)), at -> reference.apply(at, other));
            assertMatches(
                name, call(name, point.variable(other), x), at -> reference.apply(other, at));
          }
        });
    for (double at : new double[] {-1, 0, 1}) {
      assertValue("atan2", call("atan2", 0, x), at, Math.atan2(0, at));
      assertValue("atan2", call("atan2", x, 0), at, Math.atan2(at, 0));
    }
    assertMatches(
        "normal_cdf",
        call("normal_cdf", x, 1, 3),
        NormalDistribution.of(1, 3)::cumulativeProbability);
  }

  @Test
  void sumAddsItsList() {
    assertMatches("sum", call("sum", List.of(x, x.square(), Real.of(3))), at -> at + at * at + 3);
  }

  @Test
  void floorRoundsDownAndModHasTheSignOfItsDivisor() {
    assertMatches("floor", call("floor", x.plus(0.05)), at -> Math.floor(at + 0.05));
    assertValue("floor", call("floor", x), -2, -2);
    double[][] cases = {{7, 3, 1}, {-7, 3, 2}, {7, -3, -2}, {-7, -3, -1}, {6, 3, 0}, {5.5, 2, 1.5}};
    for (double[] each : cases) {
      Real remainder = call("mod", x, each[1]);
      assertValue("mod", remainder, each[0], each[2]);
      assertThat(point.derivative(remainder, x)).isEqualTo(1);
    }
  }
}
