package org.latentforce.internal.engine.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.results.archive.DiagnosisJson;

class TrainingTest {
  /** A saturating response, which the guide's linearisation cannot follow. */
  private static final String SATURATING =
      """
      mesh.step = 1
      inference.transition = runge_kutta
      forces.u = "matern12(2, 2)"
      states.x { derivative = "3 * sigmoid(u) - x", initial = "lognormal(0, 0.7)" }
      observations.y = "normal(x, 0.3)"
      """;

  private static final Table DATA =
      SmallFits.table(
          new double[] {0, 1, 2, 3, 4, 5, 6, 7},
          new double[] {0.2, 1.5, 2.6, 2.9, 2.8, 1.4, 0.4, 0.2});

  /** Five standard errors: a false pass under once in a million. */
  @Test
  void theTrainedFlowRaisesTheElboAboveTheGuideAlone() {
    Result alone = SmallFits.fit(SATURATING + "inference { method = vi, flow = none }", DATA);
    Result both = SmallFits.fit(SATURATING + "inference.method = vi", DATA);
    assertThat(both.trained().approximation().flowWeights()).isNotEmpty();
    Diagnosis lower = alone.diagnosis();
    Diagnosis higher = both.diagnosis();
    assertThat(higher.weights().elbo() - lower.weights().elbo())
        .isGreaterThan(5 * Math.hypot(lower.weights().elboError(), higher.weights().elboError()));
    assertThat(higher.weights().elbo()).isLessThan(higher.evidence().log());
  }

  @Test
  void theFlowIsLeftOutWhereTheGuideIsExactUnlessTheModelNamesIt() {
    String linear =
        """
        mesh.step = 1
        inference.draws = 100
        parameters.v = "lognormal(0, 1)"
        forces.u = "matern32(v, 2)"
        observations.y = "normal(u, 0.3)"
        """;
    Result usual = SmallFits.fit(linear, DATA);
    assertThat(usual.diagnosis().get(Measurement.Convergence.class).converged()).isTrue();
    assertThat(usual.trained().approximation().flowWeights()).isEmpty();
    assertThat(
            SmallFits.fit(linear + "inference.flow = local_iaf", DATA)
                .trained()
                .approximation()
                .flowWeights())
        .isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"vi", "nuts"})
  void theNumberOfThreadsChangesNothing(String method) {
    Study study =
        SmallFits.study(
            SATURATING
                + "parameters.s = \"lognormal(-1, 0.3)\"\nobservations.y = \"normal(x, s)\"\ninference { iterations = 60, draws = 200, warmup = 30, method = "
                + method
                + " }",
            DATA);
    Result one = SmallFits.ENGINE.fitter().fit(study, SmallFits.ONE, Monitor.NONE);
    Result three = SmallFits.ENGINE.fitter().fit(study, SmallFits.THREE, Monitor.NONE);
    assertThat(three.trained().state().training().elbo())
        .isEqualTo(one.trained().state().training().elbo());
    assertThat(three.marginals().scalarDraws(0)).isEqualTo(one.marginals().scalarDraws(0));
    assertThat(three.marginals().pathDraws(1, 5)).isEqualTo(one.marginals().pathDraws(1, 5));
    assertThat(DiagnosisJson.print(three.diagnosis()))
        .isEqualTo(DiagnosisJson.print(one.diagnosis()));
  }

  @Test
  void aGrowingHorizonFindsAFrequencyThatThePriorHardlySuggests() {
    double[] times = IntStream.rangeClosed(0, 160).mapToDouble(i -> i * 0.25).toArray();
    Random random = new Random(4);
    Result result =
        SmallFits.fit(
            """
        mesh.step = 0.05
        inference.draws = 200
        parameters.w = "lognormal(0.5, 0.6)"
        states.x { order = 2, derivative = "-w^2 * x", initial = [1, 0] }
        observations.y = "normal(x, 0.2)"
        """,
            SmallFits.table(
                times,
                Arrays.stream(times)
                    .map(t -> Math.cos(4.3 * t) + 0.2 * random.nextGaussian())
                    .toArray()));
    assertThat(result.marginals().scalar(0).q50()).isCloseTo(4.3, within(0.01));
  }
}
