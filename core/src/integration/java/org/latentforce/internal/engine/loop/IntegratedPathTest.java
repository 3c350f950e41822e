package org.latentforce.internal.engine.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.table.Table;

/**
 * Fits whose path is Gaussian given the parameters, against closed forms and quadrature. Draws that
 * pass are worth 500, and each limit is 4.5 standard errors: false alarms are under 1 in 10,000.
 */
class IntegratedPathTest {
  private static final double[] TIMES = {0, 1, 2, 3};
  private static final double[] VALUES = {1.9, 2.3, 2.05, 1.75};

  /** So short a length scale makes the force independent from row to row. */
  private static final String WHITE =
      """
      data.time = t
      mesh.step = 1
      forces.u = "matern12(0.01, 0.01)"
      parameters { a = "normal(1, 1)", b = "normal(0, 1)" }
      """;

  private static final String RIDGE = WHITE + "observations.y = \"normal(a * exp(b) + u, 0.1)\"";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "normal(a * u + t, exp(b))|true",
        "normal(u / exp(a) + sin(b * t), 1)|true",
        "lognormal(a + b * u, 1)|true",
        "normal(a + b + u^2, 1)|false",
        "normal(a + b + max(u, 0), 1)|false",
        "normal(a + b + step(u), 1)|false",
        "normal(a + b, exp(u))|false",
        "student_t(30, a + b + u, 1)|false"
      })
  void onlyAGaussianPathIsIntegratedOut(String likelihood, boolean gaussian) {
    Study study =
        SmallFits.study(
            WHITE + "observations.y = \"" + likelihood + "\"", SmallFits.table(TIMES, VALUES));
    assertThat(study.family().integratesPath()).isEqualTo(gaussian);
  }

  private static double logLikelihood(double level) {
    return Arrays.stream(VALUES)
        .map(y -> -Math.pow(y - level, 2) / 0.04 - Math.log(0.04 * Math.PI) / 2)
        .sum();
  }

  /** The integral of a function of (a, b) under the prior and the likelihood, in level and b. */
  private static double integral(DoubleBinaryOperator function) {
    double sum = 0;
    for (double b = -6; b < 6; b += 0.005) {
      for (double level = 1.5; level < 2.5; level += 0.005) {
        double a = level * Math.exp(-b);
        sum +=
            function.applyAsDouble(a, b)
                * Math.exp(logLikelihood(level) - b - ((a - 1) * (a - 1) + b * b) / 2);
      }
    }
    return sum * 0.005 * 0.005 / (2 * Math.PI);
  }

  @Test
  void theParametersOfACurvedRidgeAreSampledAloneAndEachDrawGetsItsOwnPath() {
    Result fit = SmallFits.fit(RIDGE, SmallFits.table(TIMES, VALUES));
    assertThat(fit.verdict().reliable()).isTrue();
    assertThat(fit.diagnosis().steps())
        .last()
        .extracting(Diagnosis.Step::name)
        .isEqualTo("importance");

    assertThat(fit.trained().state().pool().orElseThrow().positions().get(0)).hasSize(3);

    double evidence = integral((a, b) -> 1);
    assertThat(fit.diagnosis().evidence().log()).isCloseTo(Math.log(evidence), within(0.1));
    Summary drawn = fit.marginals().scalar(1);
    Map.of(drawn.q05(), 0.05, drawn.q50(), 0.5, drawn.q95(), 0.95)
        .forEach(
            (quantile, share) ->
                assertThat(integral((a, b) -> b < quantile ? 1 : 0) / evidence)
                    .isCloseTo(share, within(4.5 * Math.sqrt(share * (1 - share) / 500))));

    // Given the level, the force takes half of each residual, and has half its prior variance.
    double level = integral((a, b) -> a * Math.exp(b)) / evidence;
    double variance = integral((a, b) -> Math.pow(a * Math.exp(b) - level, 2)) / evidence;
    double sd = Math.sqrt(0.005 + variance / 4);
    for (int node = 0; node < VALUES.length; node++) {
      Summary force = fit.marginals().path(0, node);
      assertThat(force.mean()).isCloseTo((VALUES[node] - level) / 2, within(0.2 * sd));
      assertThat(force.sd()).isCloseTo(sd, withinPercentage(15));
    }
  }

  @Test
  void theLogLikelihoodAtThePeakHasThePathIntegratedOut() {
    Measurement.Peak peak =
        SmallFits.fit(RIDGE, SmallFits.table(TIMES, VALUES))
            .diagnosis()
            .get(Measurement.Peak.class);
    assertThat(peak.logLikelihood())
        .isCloseTo(
            logLikelihood(peak.parameters().get("a") * Math.exp(peak.parameters().get("b"))),
            within(1e-6));
  }

  @Test
  void aHeldInputInACoefficientActsInItsOwnSteps() {
    double[] times = {0, 1, 2, 3, 4, 5};
    double[] gate = {1, 3, 1, 0.5, 3, 3};
    double[] values = {1, 0.8, 0.45, 0.35, 0.3, 0.2};
    Measurement.Peak peak =
        SmallFits.fit(
                """
                data.time = t
                inputs.gate.interpolation = hold
                parameters.k = "normal(0.3, 1)"
                states.x { derivative = "-k * gate * x", initial = 1 }
                observations.y = "normal(x, 0.05)"
                inference.transition = exact
                """,
                Table.builder("data").add("t", times).add("gate", gate).add("y", values).build())
            .diagnosis()
            .get(Measurement.Peak.class);
    DoubleUnaryOperator logLikelihood =
        k ->
            IntStream.range(0, times.length)
                .mapToDouble(
                    i -> (values[i] - Math.exp(-k * Arrays.stream(gate, 0, i).sum())) / 0.05)
                .map(z -> -z * z / 2 - Math.log(0.05 * Math.sqrt(2 * Math.PI)))
                .sum();
    double best =
        IntStream.range(0, 10_000)
            .mapToObj(i -> i * 1e-4)
            .max(
                Comparator.comparingDouble(
                    k -> logLikelihood.applyAsDouble(k) - (k - 0.3) * (k - 0.3) / 2))
            .orElseThrow();
    double k = peak.parameters().get("k");
    assertThat(k).isCloseTo(best, within(2e-3));
    assertThat(peak.logLikelihood()).isCloseTo(logLikelihood.applyAsDouble(k), within(1e-6));
  }

  /** In the prior's coordinates, one float is as wide as the whole posterior. */
  @Test
  void aLevelThatTheDataFixToSevenDigitsKeepsItsSpread() {
    Result fit =
        SmallFits.fit(
            """
            data.time = t
            mesh.step = 1
            forces.u = "matern12(0.01, 0.01)"
            parameters { a = "normal(0, 1e7)", n = "half_normal(20)" }
            observations.y = "normal(a + u, n)"
            """,
            SmallFits.table(
                IntStream.range(0, 12).asDoubleStream().toArray(),
                IntStream.range(0, 12).mapToDouble(i -> 4e6 + 0.3 * (i % 2)).toArray()));
    // The rows are symmetric about this, and the force alone leaves a spread of 0.1 / √12.
    Summary level = fit.marginals().scalar(0);
    assertThat(level.sd()).isBetween(0.029, 0.1);
    assertThat(level.q50()).isCloseTo(4e6 + 0.15, within(0.2 * level.sd()));
  }
}
