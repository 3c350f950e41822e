package org.latentforce.internal.engine.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.latentforce.internal.engine.checks.Fits.noisy;

import org.junit.jupiter.api.Test;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.model.table.Table;

class StepsTest {
  private static final String SPRING =
      """
      mesh.step = 0.5
      parameters.k = "lognormal(2.2, 0.1)"
      states.x { order = 2, derivative = "-k * x", initial = [1, 0] }
      observations.y = "normal(x, 0.05)"
      """;
  private static final String FAST_DECAY =
      """
      mesh.step = 0.1
      forces.u = "matern32(1, 2)"
      states.x { derivative = "1000 * (u - x)", initial = u }
      observations.y = "normal(x, 0.05)"
      """;
  private static final Table SWINGS = noisy(21, 0.5, 0.05, t -> Math.cos(3 * t));
  private static final Table SLOW = noisy(21, 0.1, 0.05, Math::sin);

  @Test
  void aCoarseMeshIsFlaggedAndTheSuggestedStepMendsIt() {
    Result coarse = fit(SPRING, SWINGS);
    assertThat(coarse.verdict().reliable()).isFalse();
    assertThat(coarse.verdict().warnings().get(0))
        .containsPattern("too coarse for the dynamics: shorter steps would (move|change) ");
    assertMended(SPRING, SWINGS, coarse);
  }

  @Test
  void aForceDoesNotHideACoarseMesh() {
    String model = SPRING.replace("-k * x", "u - k * x") + "forces.u = \"matern32(0.1, 2)\"\n";
    Result coarse = fit(model, SWINGS);
    assertThat(coarse.verdict().warnings().get(0)).contains("too coarse for the dynamics");
    assertMended(model, SWINGS, coarse);
  }

  @Test
  void theErrorIsThatOfRungeKuttaByHand() {
    Result result =
        fit(
            """
            mesh.step = 1
            states.x { derivative = "-x", initial = "normal(100, 1)" }
            observations.y = "normal(x, 1000)"
            """,
            noisy(6, 1, 0, t -> 100 * Math.exp(-t)));
    // A step multiplies x by the first five terms of exp(-h). The spread shrinks likewise, and at
    // the end is held up by its floor, a tenth of the mean.
    double whole = 1 - 1 + 1 / 2.0 - 1 / 6.0 + 1 / 24.0;
    double floor = 0.1 * (1 - Math.pow(whole, 6)) / (1 - whole) / 6;
    double worst = 0;
    for (int k = 1; k < 6; k++) {
      double error = 100 * (Math.pow(whole, k) - Math.exp(-k));
      worst = Math.max(worst, error / Math.max(floor, Math.pow(whole, k)));
    }
    // The spread of 256 pairs has a standard error of 5%, and a sixteenth is added for safety.
    assertThat(result.diagnosis().get(Measurement.Integration.class).error())
        .isCloseTo(worst * 16 / 15, withinPercentage(15));
  }

  @Test
  void aStiffDecayNamesTheImplicitTransitionWhichMendsIt() {
    Result result = fit(FAST_DECAY, SLOW);
    assertThat(result.verdict().reliable()).isFalse();
    assertThat(result.verdict().warnings().get(0))
        .contains("stiff: x decays at a rate of 1000", "inference.transition = implicit");
    assertThat(fit(FAST_DECAY, SLOW, "inference.transition = implicit").verdict().warnings())
        .isEmpty();
  }

  @Test
  void aRateThatHidesAtTheEdgeOfStabilityIsStillStiff() {
    Result result =
        fit(
            FAST_DECAY.replace("1000", "k").replace("initial = u", "initial = 0"),
            SLOW,
            "parameters.k = \"lognormal(6.9, 1)\"");
    assertThat(result.verdict().warnings().get(0)).contains("inference.transition = implicit");
  }

  @Test
  void roughnessBetweenTheNodesIsFlagged() {
    String model =
        """
        mesh.step = 1
        forces.u = "matern12(1, 1)"
        states.x { derivative = u, initial = "normal(0, 1)" }
        observations.y = "normal(x, 0.05)"
        """;
    Table table = noisy(12, 1, 0.05, Math::sin);
    Result coarse = fit(model, table);
    assertThat(coarse.verdict().warnings().get(0)).contains("The mesh is too coarse");
    assertMended(model, table, coarse);
  }

  @Test
  void aDiffusionDoesNotHideACoarseMesh() {
    String model =
        """
        mesh.step = 1
        states.x { derivative = "-2.5 * x", diffusion = 1, initial = "normal(0, 1)" }
        observations.y = "normal(x, 0.2)"
        """;
    Table table = noisy(12, 1, 0.2, Math::sin);
    Result coarse = fit(model, table);
    assertThat(coarse.verdict().reliable()).isFalse();
    assertMended(model, table, coarse);
  }

  @Test
  void anUnstableSystemThatTheDataHoldsPasses() {
    // Left alone, the first step's error would grow by a factor of e^40.
    String model =
        """
        mesh.step = 0.1
        forces.u = "matern32(1, 2)"
        states.x { derivative = "u + 2 * x", initial = "normal(0, 1)" }
        observations.y = "normal(x, 0.1)"
        """;
    Table table = noisy(41, 0.5, 0.1, t -> 0.5 * Math.sin(t / 2));
    assertThat(fit(model, table).verdict().warnings()).isEmpty();
    assertThat(fit(model, table, "inference.transition = unscented").verdict().warnings())
        .isEmpty();
  }

  @Test
  void aStateThatIsKnownExactlyPassesOnAFineMesh() {
    Result result =
        fit(
            """
            mesh.step = 0.1
            parameters.noise = "lognormal(-3, 0.3)"
            states.x { derivative = "-x", initial = 1 }
            observations.y = "normal(x, noise)"
            """,
            noisy(21, 0.1, 0.05, t -> Math.exp(-t)));
    assertThat(result.verdict().warnings()).isEmpty();
  }

  /** A transition that the model names is kept, so its errors are flagged and not mended. */
  private static Result fit(String model, Table table, String... changes) {
    return Fits.fit("inference.transition = runge_kutta\n" + model, table, changes);
  }

  private static void assertMended(String model, Table table, Result coarse) {
    double step = coarse.diagnosis().get(Measurement.Integration.class).suggestedStep();
    Result refit = fit(model, table, "mesh.step = " + step);
    assertThat(refit.diagnosis().get(Measurement.Integration.class).suggestedStep()).isNaN();
  }
}
