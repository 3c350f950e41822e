package org.latentforce.internal.benchmark.known.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The grid filter, on the nodes that the models use, against closed forms. */
class BirthDeathTest {
  @Test
  void aGeometricDiffusionIsARandomWalkInItsLogarithm() {
    double[] times = {0, 0.5, 1, 1.5, 2, 2.5};
    double[] logs = {Double.NaN, 0.4, -0.1, -0.9, -0.6, 0.2};
    int[] scored = {1, 3, 5};
    DiffusionModels.Nodes nodes = DiffusionModels.Nodes.LOGARITHMS;
    double[][] likelihoods =
        Arrays.stream(logs)
            .mapToObj(
                y ->
                    Arrays.stream(nodes.values())
                        .map(x -> Math.exp(-Math.pow((y - Math.log(x)) / 0.2, 2) / 2) / 0.2)
                        .toArray())
            .toArray(double[][]::new);
    Conditional filtered =
        new BirthDeath(nodes.values(), x -> 0.18 * x, x -> 0.36 * x * x, 0.5)
            .given(nodes.start(), likelihoods, scored);
    Conditional dense =
        new Regression(Kernels.at(Kernels.wiener(0.36, 0), times), 0.2).given(logs, scored);
    assertThat(filtered.logLikelihood()).isCloseTo(dense.logLikelihood(), within(0.01));
    for (int k = 0; k < scored.length; k++) {
      for (double share : new double[] {0.05, 0.5, 0.95}) {
        assertThat(Math.log(filtered.path().get().get(k).applyAsDouble(share)))
            .isCloseTo(dense.path().get().get(k).applyAsDouble(share), within(0.003));
      }
    }
  }

  /** Its law is a Poisson mixture of gamma distributions. It reaches 0 under the larger noise. */
  @ParameterizedTest
  @CsvSource({"0.6, 0.25", "1.4, 1", "2, 0.25", "2, 1"})
  void aSquareRootDiffusionHasItsKnownLaw(double s, double gap) {
    DiffusionModels.Nodes nodes = DiffusionModels.Nodes.ROOTS;
    double scale = -s * s * Math.expm1(-gap) / 2;
    PoissonDistribution counts = PoissonDistribution.of(Math.exp(-gap) / scale);
    assertLaw(
        nodes,
        new BirthDeath(nodes.values(), x -> 1 - x, x -> s * s * x, gap).after(nodes.start()),
        x ->
            IntStream.range(0, 80)
                .mapToDouble(
                    k ->
                        counts.probability(k)
                            * GammaDistribution.of(2 / (s * s) + k, scale).cumulativeProbability(x))
                .sum());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 1.1})
  void aWrightFisherDiffusionSpreadsAtItsKnownRateToABetaDistribution(double s) {
    DiffusionModels.Nodes nodes = DiffusionModels.Nodes.ODDS;
    Function<Double, double[]> after =
        gap ->
            new BirthDeath(nodes.values(), x -> 0.3 * (1 - 2 * x), x -> s * s * x * (1 - x), gap)
                .after(nodes.start());
    double[] squares = Arrays.stream(nodes.values()).map(x -> (x - 0.5) * (x - 0.5)).toArray();
    double rate = 1.2 + s * s;
    assertThat(MathArrays.linearCombination(after.apply(1.0), squares))
        .isCloseTo(-s * s / 4 * Math.expm1(-rate) / rate, withinPercentage(0.1));
    assertLaw(
        nodes,
        after.apply(50.0),
        BetaDistribution.of(0.6 / (s * s), 0.6 / (s * s))::cumulativeProbability);
  }

  private static void assertLaw(
      DiffusionModels.Nodes nodes, double[] masses, DoubleUnaryOperator below) {
    double sum = 0;
    for (int i = 0; i + 1 < masses.length; i++) {
      sum += masses[i];
      assertThat(sum)
          .isCloseTo(
              below.applyAsDouble((nodes.values()[i] + nodes.values()[i + 1]) / 2), within(0.002));
    }
  }
}
