package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.LATENTFORCE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Model;
import org.latentforce.Progress;

/**
 * The engine's own choice of how to integrate. Each table is the exact solution, so the posterior
 * is centred on the truth.
 */
class RefiningTest {
  /** The cubic term is too small to see, but denies the spring an exact step. */
  private static final Model SPRING =
      Model.parse(
          """
      mesh.step = 0.5
      parameters.k = "lognormal(2.2, 0.1)"
      states.x { order = 2, derivative = "-k * x - 1e-9 * x^3", initial = [1, 0] }
          observations.y = "normal(x, 0.05)"
          inference.draws = 1000
      """);

  private static final Data SWINGS = exact(21, 0.5, t -> Math.cos(3 * t));

  /** The first step is unstable at the true frequency, and its alias near 0.9 is 100 nats lower. */
  @ParameterizedTest
  @ValueSource(strings = {"", "inference.effort = 4000"})
  void aPeakThatACoarseStepHidIsFoundOnceTheStepIsShorter(String effort) {
    double[] times = {0, 0.97, 1.97, 3.03, 4.03, 4.97, 6.03, 7.03, 8.03, 8.97, 10.03, 11.03, 12.03};
    double[] values = Arrays.stream(times).map(t -> Math.cos(5.383 * t)).toArray();
    Model model =
        Model.parse(
            """
            mesh.step = 1.1
            parameters.w = "lognormal(0, 0.7)"
            states.x { order = 2, derivative = "-w^2 * x - 1e-9 * x^3", initial = [1, 0] }
            observations.y = "normal(x, 0.03)"
            """
                + effort);
    Fit fit = LATENTFORCE.fit(model, Data.builder().column("t", times).column("y", values).build());
    assertThat(fit.parameter("w").mean()).isCloseTo(5.383, within(0.01));
  }

  /** The data say nothing of the rate, and about 1 draw in 200 is beyond Runge-Kutta's limit. */
  @Test
  void aFewUnstableDrawsDoNotSpoilAStandardDeviation() {
    Model decay =
        Model.parse(
            """
            mesh.step = 1
            parameters.k = "lognormal(-1.04, 0.8)"
            states.x { derivative = "-k * x - 1e-9 * x^3", initial = 1 }
            observations.y = "normal(x, 1e6)"
            """);

    Fit fit = passing(decay, exact(7, 1, t -> 0));

    // Every true path lies between 0 and 1.
    assertThat(fit.paths().estimates("x").get(6).sd()).isLessThan(0.5);
  }

  private static Data exact(int rows, double gap, DoubleUnaryOperator solution) {
    double[] times = IntStream.range(0, rows).mapToDouble(i -> i * gap).toArray();
    return Data.builder().column("t", times).column("y", Known.at(times, solution)).build();
  }

  private static Fit passing(Model model, Data data) {
    Fit fit = LATENTFORCE.fit(model, data);
    assertThat(fit.diagnostics().reliable()).as("%s", fit.diagnostics().warnings()).isTrue();
    return fit;
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "vi", "nuts"})
  void aCoarseStepIsDividedAndItsNodesAreKept(String method) {
    Fit fit =
        passing(SPRING.with("inference.method", method).with("inference.draws", 2000), SWINGS);
    assertThat(fit.parameter("k").median()).isCloseTo(9, within(0.25 * fit.parameter("k").sd()));
    assertThat(fit.paths().times().values()).containsExactly(SWINGS.numbers("t"));
    assertThat(fit.report()).contains("The step is too long", "with each step in");
    assertThat(LATENTFORCE.load(fit.toBytes()).predict(3.3, 12).paths().means("x"))
        .containsExactly(new double[] {Math.cos(9.9), Math.cos(36)}, within(0.01));
  }

  @Test
  void aRefinedFitResumesToTheSameResult(@TempDir Path out) {
    AtomicBoolean training = new AtomicBoolean();
    FitOptions options = FitOptions.defaults().withOutput(out);
    assertThatThrownBy(
            () ->
                LATENTFORCE.fit(
                    SPRING,
                    SWINGS,
                    options
                        .withListener(
                            progress -> training.set(progress.phase() == Progress.Phase.TRAINING))
                        .withCancellation(training::get)))
        .isInstanceOf(CancellationException.class);
    List<Progress.Phase> phases = new ArrayList<>();
    assertThat(
            LATENTFORCE
                .fit(
                    SPRING,
                    SWINGS,
                    options.withResume(true).withListener(progress -> phases.add(progress.phase())))
                .toBytes())
        .isEqualTo(LATENTFORCE.fit(SPRING, SWINGS).toBytes());
    assertThat(phases).doesNotContain(Progress.Phase.STARTING);
  }

  /** Every rate above about 100 fits equally well, so the posterior has the prior's upper tail. */
  @Test
  void aRateIsNotWalledInByStability() {
    Model model =
        Model.parse(
            """
        mesh.step = 0.1
        parameters.l = "uniform(0, 5)"
        states.x { derivative = "10^l * (sin(t) - x)", initial = 0 }
        observations.y = "normal(x, 0.05)"
        """);
    Data data = exact(11, 0.5, Math::sin);
    assertThat(passing(model, data).parameter("l").quantile(0.95)).isCloseTo(4.83, within(0.1));
    assertThat(
            LATENTFORCE
                .fit(
                    model.with("inference.transition", "runge_kutta").with("inference.effort", 0),
                    data)
                .diagnostics()
                .warnings()
                .get(0))
        .contains("stiff", "inference.transition = implicit");
  }

  /** The prior's bulk is stable, so only the search shows the stiffness. */
  @Test
  void aRateFarOutInItsPriorIsFound() {
    Model model =
        Model.parse(
            """
        mesh.step = 0.1
        parameters.k = "lognormal(0, 1.5)"
        states.x { derivative = "-k * x + 100 - 1e-9 * x^3", initial = 0 }
        observations.y = "normal(x, 0.01)"
        """);
    assertThat(passing(model, exact(11, 0.5, t -> -Math.expm1(-100 * t))).parameter("k").median())
        .isCloseTo(100, within(0.1));
  }

  @Test
  void aRoughForceGetsMoreNodes() {
    Model model =
        Model.parse(
            """
        forces.u = "matern12(1, 1)"
        states.x { derivative = "u + 1e-9 * u^3", initial = "normal(0, 1)" }
        observations.y = "normal(x, 0.01)"
        inference.draws = 1000
        """);
    Data data = exact(60, 1, Math::sin);
    // Without the cubic term the step is exact.
    Fit exact = passing(model.with("states.x.derivative", "u"), data);
    for (Model each : List.of(model, model.with("mesh.step", 0.5))) {
      Fit fit = passing(each, data);
      assertThat(fit.diagnostics().json()).contains("with each step in");
      assertThat(fit.diagnostics().logEvidence())
          .isCloseTo(exact.diagnostics().logEvidence(), within(0.1 * Math.sqrt(60)));
    }
  }

  @Test
  void newtonsMethodMustConverge() {
    Model model =
        Model.parse(
            """
        mesh.step = 0.5
        parameters.k = "lognormal(7, 0.1)"
        states.x { derivative = "k * (1 + t - x^3)", initial = 4 }
        observations.y = "normal(x, 0.01)"
        inference { draws = 1000, effort = 0, transition = "implicit(iterations = 1)" }
        """);
    assertThat(
            LATENTFORCE
                .fit(model, exact(9, 0.5, t -> t == 0 ? 4 : Math.cbrt(1 + t)))
                .diagnostics()
                .warnings()
                .get(0))
        .contains("Newton's method has not converged", "iterations");
  }

  @Test
  void anErrorInAStateThatHasDecayedAwayFailsNoFitUnlessItIsObserved() {
    Model model =
        Model.parse(
            """
        mesh.step = 1
        inputs.on.interpolation = hold
        parameters { k = "lognormal(0, 0.01)", c = "normal(0, 1)" }
        states.x { derivative = "-k * x * on", initial = 1 }
        events.wash { at = 0.5, set.x = "1e-11 * x" }
        observations.y = "normal(x + c, 0.1)"
        inference { transition = implicit, draws = 1000, effort = 0, method = vi }
        """);
    Data data = Known.table("t,y,on", "0,,0", "1,-25.3,1", "5,-29.3,1", "9,-33.3,1");
    assertThat(LATENTFORCE.fit(model, data).diagnostics().warnings())
        .noneMatch(warning -> warning.contains("mesh"));
    assertThat(
            LATENTFORCE
                .fit(model.with("observations.y", "normal(log(x), 0.01)"), data)
                .diagnostics()
                .warnings()
                .get(0))
        .contains("too coarse for the dynamics");
  }

  @Test
  void aStiffSystemIsSimulated() {
    assertThat(
            Known.values(
                "states.x { derivative = \"1e5 * (2 - x)\", initial = 0 }",
                "x",
                Known.times(0, 1, 2),
                Map.of()))
        .containsExactly(new double[] {0, 2, 2}, Known.CLOSE);
  }
}
