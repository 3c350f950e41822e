package org.latentforce.internal.engine.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.model.system.Move;
import org.latentforce.internal.model.table.Table;

/**
 * Priors that are vague, cut short or built on one another. Each tolerance is at least five Monte
 * Carlo errors, so a false alarm comes under once in 100,000.
 */
class AwkwardPriorsTest {
  private static final Table ONE_ROW = SmallFits.table(new double[] {0}, new double[] {1.5});

  @ParameterizedTest
  @ValueSource(
      strings = {"uniform(0, 1000)", "half_normal(100)", "gamma(0.001, 0.001)", "normal(0, 1000)"})
  void aVaguePriorDoesNotStrandTheSearchWhereTheLikelihoodIsLevel(String prior) {
    double[] times = IntStream.range(0, 12).asDoubleStream().toArray();
    Table table =
        SmallFits.table(
            times, Arrays.stream(times).map(t -> 3 * (1 - Math.exp(-0.4 * t))).toArray());
    Result result =
        SmallFits.fit(
            """
        parameters { a = "%1$s", k = "%1$s" }
        observations.y = "normal(a * (1 - exp(-k * t)), 0.05)"
        """
                .formatted(prior),
            table);
    assertThat(result.marginals().scalar(0).q50()).isCloseTo(3, within(0.02));
    assertThat(result.marginals().scalar(1).q50()).isCloseTo(0.4, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"1, 4, 5", "1, 8.5, 9.5", "1, -9.5, -8.5", "1000, 0, 0.1"})
  void boundsMayHoldAlmostNoneOfThePrior(double sd, double lower, double upper) {
    Result result =
        SmallFits.fit(
            "parameters.m { prior = \"normal(0, %s)\", lower = %s, upper = %s }\nobservations.y = \"normal(1.5, 1)\""
                .formatted(sd, lower, upper),
            ONE_ROW);
    var exact = TruncatedNormalDistribution.of(0, sd, lower, upper);
    assertThat(result.marginals().scalar(0).mean())
        .isCloseTo(exact.getMean(), within(0.15 * Math.sqrt(exact.getVariance())));
    assertThat(result.diagnosis().evidence().log()).isCloseTo(-Move.HALF_LOG_TWO_PI, within(0.1));
  }

  @Test
  void trainingDoesNotDriveSamplesOutOfTheDomain() {
    Result result =
        SmallFits.fit(
            """
        data.allow = [impossible_prior]
        parameters.v = "normal(0, 1)"
            forces.u = "matern32(v + 1, 3)"
            observations.y = "normal(u, 2)"
            inference.method = vi
        """,
            ONE_ROW);
    double evidence =
        IntStream.range(0, 8000)
            .mapToDouble(i -> (i + 0.5) / 1000)
            .map(v -> density(v - 1, 1) * density(1.5, v + 4) / 1000)
            .sum();
    assertThat(result.diagnosis().weights().failedDraws()).isLessThan(400);
    assertThat(result.diagnosis().evidence().log()).isCloseTo(Math.log(evidence), within(0.03));
  }

  @Test
  void aHierarchyDoesNotCollapseIntoItsFunnel() {
    double[] values = {2.1, -0.4, 1.2, -1.7, 0.3, 0.9};
    Table.Builder table = Table.builder("data").add("t", new double[1]);
    IntStream.range(0, values.length).forEach(i -> table.add("y" + i, new double[] {values[i]}));
    Result result =
        SmallFits.fit(
            """
        indices.i = "0..5"
        parameters { tau = "half_normal(1)", "m{i}" = "normal(0, tau)" }
        observations."y{i}" = "normal(m{i}, 1)"
        """,
            table.build());
    double evidence =
        IntStream.range(0, 8000)
            .mapToDouble(i -> (i + 0.5) / 1000)
            .map(
                tau ->
                    Arrays.stream(values)
                        .map(y -> density(y, 1 + tau * tau))
                        .reduce(2 * density(tau, 1) / 1000, (a, b) -> a * b))
            .sum();
    assertThat(result.diagnosis().get(Measurement.Convergence.class).converged()).isTrue();
    assertThat(result.diagnosis().evidence().log()).isCloseTo(Math.log(evidence), within(0.1));
  }

  @Test
  void aBijectorOnAStateDoesNotTiltAParameter() {
    Result result =
        SmallFits.fit(
            """
        parameters.m = "normal(0, 1)"
        states.x { derivative = 0, initial = "normal(m, 1)", bijector = softplus }
        observations.y = "normal(x, 1000)"
        inference { flow = none, method = nuts }
        mesh.step = 1
        """,
            ONE_ROW);
    assertThat(result.marginals().scalar(0).mean()).isCloseTo(0, within(0.15));
  }

  @Test
  void aDefinitionWithoutAValueAndTooFewDrawsAreReported() {
    Result result =
        SmallFits.fit(
            """
        parameters.m = "normal(0, 1)"
        definitions.r = "log(m - 100)"
        observations.y = "normal(m, 1)"
        inference.draws = 10
        """,
            ONE_ROW);
    assertThat(result.verdict().reliable()).isFalse();
    assertThat(String.join(" ", result.verdict().warnings()))
        .contains("10 draws are too few", "no finite value for r");
  }

  private static double density(double deviation, double variance) {
    return Math.exp(-deviation * deviation / variance / 2) / Math.sqrt(2 * Math.PI * variance);
  }
}
