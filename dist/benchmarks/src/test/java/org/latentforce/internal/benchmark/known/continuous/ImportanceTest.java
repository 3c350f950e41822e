package org.latentforce.internal.benchmark.known.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.benchmark.known.Marginal;
import org.latentforce.internal.benchmark.known.Prior;

/** The points are a fixed sequence, so this has no false alarms. */
class ImportanceTest {
  /** Counts of 0 to 900, under gamma priors, have gamma posteriors from skewed to narrow. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 10})
  void findsConjugatePosteriors(int size) {
    Prior prior = new Prior("", GammaDistribution.of(2, 1), 0);
    double[] counts = IntStream.range(0, size).mapToDouble(i -> i * i * (i + 2)).toArray();
    Function<double[], Conditional> given =
        p ->
            new Conditional(
                IntStream.range(0, size)
                    .mapToDouble(i -> counts[i] * Math.log(p[i]) - (counts[i] + 1) * p[i])
                    .sum(),
                () ->
                    List.of(
                        share ->
                            GammaDistribution.of(1, 0.5).inverseCumulativeProbability(share)
                                + p[0]));
    List<Marginal> found =
        new Importance(Collections.nCopies(size, prior), given)
            .marginals(new double[size])
            .orElseThrow();
    for (int i = 0; i < size; i++) {
      assertClose(found.get(i), GammaDistribution.of(2 + counts[i], 1 / (2 + counts[i])));
    }
    assertClose(found.get(size), GammaDistribution.of(3, 0.5));
  }

  /**
   * Data that fix only a product leave a narrow ridge, on which each factor is known in closed
   * form.
   */
  @Test
  void followsARidge() {
    Prior prior = new Prior("", LogNormalDistribution.of(0, 0.5), 0);
    Function<double[], Conditional> given =
        p -> new Conditional(-Math.pow((p[0] * p[1] - 2) / 0.002, 2) / 2, List::of);
    List<Marginal> found =
        new Importance(List.of(prior, prior), given)
            .marginals(new double[] {1, 0.39})
            .orElseThrow();
    assertClose(found.get(0), LogNormalDistribution.of(Math.log(2) / 2, 0.5 / Math.sqrt(2)));
  }

  /** Within a quarter of the shift that a fit may have, and a fifth of its error in width. */
  private static void assertClose(Marginal found, ContinuousDistribution exact) {
    double[] row = Arrays.stream(found.row().split(",")).mapToDouble(Double::parseDouble).toArray();
    double sd = Math.sqrt(exact.getVariance());
    assertThat(row[0]).isCloseTo(exact.getMean(), within(0.05 * sd));
    assertThat(row[3]).isCloseTo(exact.inverseCumulativeProbability(0.5), within(0.05 * sd));
    assertThat(row[4] - row[2])
        .isCloseTo(
            exact.inverseCumulativeProbability(0.95) - exact.inverseCumulativeProbability(0.05),
            withinPercentage(5));
  }
}
