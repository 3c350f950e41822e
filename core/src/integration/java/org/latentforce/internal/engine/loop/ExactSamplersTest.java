package org.latentforce.internal.engine.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Diagnostic;
import org.latentforce.internal.engine.checks.DrawsCheck;
import org.latentforce.internal.engine.checks.Findings;
import org.latentforce.internal.engine.checks.Remedy;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.sampling.ExactSampler;
import org.latentforce.internal.engine.sampling.HamiltonianChains;
import org.latentforce.internal.engine.sampling.ImportanceSampling;
import org.latentforce.internal.engine.sampling.Tempering;
import org.latentforce.internal.engine.statistics.Summary;

/**
 * Each built-in sampler alone, against quadrature. A run that passes is worth 500 draws, so each
 * limit is 4.5 standard errors or more: false alarms are under 1 in 10,000 for the class.
 */
class ExactSamplersTest {
  private static final double[] VALUES = {2.1, -0.4, 1.3};

  /** So short a length scale makes the force independent from row to row. */
  private static final String MODEL =
      """
      data.time = t
      mesh.step = 1
      forces.u = "matern12(1, 0.01)"
      """;

  private static Result fit(String key, String model, double... values) {
    ExactSampler sampler =
        switch (key) {
          case "chains" -> new HamiltonianChains();
          case "guided_tempering" -> Tempering.ofParameters();
          case "tempering" -> Tempering.ofEverything();
          default -> ImportanceSampling.sampler();
        };
    Diagnostic insisting =
        fit -> {
          Findings findings = new Findings();
          findings.ask(
              new Remedy.Sample(
                  Escalation.begin("Asked.", List.of(), Double.NEGATIVE_INFINITY, 0)));
          return findings;
        };
    Result result =
        Fitter.of(List.of(sampler), List.of(new DrawsCheck(), insisting), List.of())
            .fit(
                SmallFits.study(model, SmallFits.table(new double[] {0, 1, 2}, values)),
                SmallFits.THREE,
                Monitor.NONE);
    assertThat(result.verdict().warnings()).isEmpty();
    assertThat(result.diagnosis().steps()).last().extracting(Diagnosis.Step::name).isEqualTo(key);
    return result;
  }

  private static double normal(double x, double variance) {
    return Math.exp(-x * x / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }

  private static double integral(DoubleUnaryOperator function) {
    return IntStream.range(-8000, 8000).mapToDouble(i -> function.applyAsDouble(i * 1e-3)).sum()
        * 1e-3;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "chains|normal(u, exp(a))",
        "importance|normal(u, exp(a))",
        "importance|normal(0, sqrt(1 + exp(2 * a)))",
        "particles|normal(max(u, -100), exp(a))",
        "guided_tempering|normal(u, exp(a))",
        "tempering|normal(u, exp(a))"
      })
  void drawsASkewedPosteriorAndFindsItsEvidence(String key, String likelihood) {
    String model =
        (likelihood.contains("u") ? MODEL : "data.time = t\n")
            + "observations.y = \""
            + likelihood
            + "\"";
    Result result = fit(key, model + "\nparameters.a = \"normal(0, 1)\"", VALUES);
    DoubleUnaryOperator density =
        a ->
            Arrays.stream(VALUES)
                .map(y -> normal(y, 1 + Math.exp(2 * a)))
                .reduce(normal(a, 1), (p, q) -> p * q);
    double evidence = integral(density);
    Summary drawn = result.marginals().scalar(0);
    Map.of(drawn.q05(), 0.05, drawn.q50(), 0.5, drawn.q95(), 0.95)
        .forEach(
            (quantile, share) ->
                assertThat(integral(a -> a < quantile ? density.applyAsDouble(a) : 0) / evidence)
                    .isCloseTo(share, within(4.5 * Math.sqrt(share * (1 - share) / 500))));
    assertThat(result.diagnosis().evidence().log()).isCloseTo(Math.log(evidence), within(0.1));
  }

  @Test
  void temperingFindsEveryModeOfAPath() {
    Result result = fit("tempering", MODEL + "observations.y = \"normal(u^2, 0.2)\"", 1, 1, 1);
    IntStream.range(0, 3)
        .forEach(
            node -> assertThat(result.marginals().path(0, node).mean()).isCloseTo(0, within(0.2)));
    assertThat(result.diagnosis().evidence().log())
        .isCloseTo(
            3 * Math.log(integral(u -> normal(u, 1) * normal(u * u - 1, 0.04))), within(0.15));
  }
}
