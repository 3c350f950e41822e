package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.LATENTFORCE;
import static org.latentforce.embedding.Known.right;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.Prediction;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Primitive;
import org.latentforce.spi.Real;

/** Errors that steps share with their even parts: narrow pulses, and the noise of fast states. */
class UnseenErrorsTest {
  /** Each pulse adds 0.1 or more to x, and falls between any two nodes of an even comparison. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "40 * exp(-((t - 200.37) / 0.01)^2)",
        "4e6 * exp(-0.5 * (t - 200.5) * (t - 200.5) / 1e-14)",
        "1e5 * (tanh((t - c) / 1e-6) - tanh((t - c - 3e-6) / 1e-6))",
        "1e5 * max(0, 1 - abs(t - 200.37) / 1e-5)",
        "1e5 / (1 + ((clock - 200.37) / 1e-6)^2)",
        "1e3 * sin(t / 100)^1e10"
      })
  void aPulseIsSeenHoweverNarrow(String pulse) {
    assertThat(pulsed(pulse).diagnostics().warnings())
        .anyMatch(text -> text.contains("too coarse"));
  }

  /** The dose has the area a, and x then decays from it. A second falls after the data. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-7})
  void aNarrowPulseAtAKnownTimeIsFittedSavedAndPredicted(double width) {
    Model model =
        Model.parse(
            """
            parameters.a = "normal(0, 100)"
            definitions { w = %s, doses = "exp(-((t - 4.37) / w)^2) + exp(-((t - 12.2) / w)^2)" }
            states.x { derivative = "a * doses / (w * sqrt(pi)) - 0.3 * x", initial = 0 }
            observations.y = "normal(x, 0.05)"
            mesh.step = 1
            """
                .formatted(width));
    double[] times = IntStream.range(0, 11).asDoubleStream().toArray();
    double[] unit = Known.at(times, t -> t > 4.37 ? Math.exp(-0.3 * (t - 4.37)) : 0);
    Data data = Data.builder().column("t", times).column("y", MathArrays.scale(2, unit)).build();
    double sd = 0.05 / MathArrays.safeNorm(unit);

    Fit fit = LATENTFORCE.load(right(LATENTFORCE.fit(model, data), "a", 2, sd).toBytes());
    Prediction later = fit.predict(13);

    assertThat(fit.paths().estimates("x")).hasSize(times.length);
    assertThat(later.warnings()).isEmpty();
    assertThat(later.paths().estimates("x").get(0).mean())
        .isCloseTo(2 * (Math.exp(-0.3 * 8.63) + Math.exp(-0.3 * 0.8)), within(0.2 * sd));
  }

  /** A bump of unit area. */
  private static class Bump implements Primitive {
    private final double sharpness;

    Bump(double sharpness) {
      this.sharpness = sharpness;
    }

    @Override
    public double value(double[] operands) {
      return sharpness / Math.sqrt(Math.PI) * Math.exp(-Math.pow(sharpness * operands[0], 2));
    }

    @Override
    public Real partial(int index, List<Real> operands, Real value) {
      return value.times(operands.get(0)).times(-2 * sharpness * sharpness);
    }
  }

  /** No sample of a step would meet it. */
  private static final class BoundedBump extends Bump implements Primitive.Bounded {
    BoundedBump() {
      super(1e6);
    }

    @Override
    public double[] range(double[] lower, double[] upper) {
      double[] nearest = {Math.max(0, Math.max(lower[0], -upper[0]))};
      return new double[] {Math.min(value(lower), value(upper)), value(nearest)};
    }
  }

  private record Offering(List<Factory<Real>> functions) implements Plugin {}

  private static Fit bumped(Primitive bump) {
    Argument<Real> place = Argument.real("x", "where");
    Factory<Real> function =
        Factory.of("bump", "A bump.", List.of(place), given -> Real.apply(bump, given.get(place)));
    Model model =
        Model.parse(
            """
            parameters.a = "normal(0, 100)"
            states.x { derivative = "a * bump(t - 0.37)", initial = 0 }
            observations.y = "normal(x, 0.1)"
            """);
    try (Latentforce engine =
        Latentforce.builder().threads(1).plugin(new Offering(List.of(function))).build()) {
      return engine.fit(model, Known.table("t,y", "0,0", "1,2"));
    }
  }

  @Test
  void aPluginsPulseIsFollowedIfItStatesItsBoundsOrASampleMeetsIt() {
    right(bumped(new BoundedBump()), "a", 2, 0.1);
    right(bumped(new Bump(5000)), "a", 2, 0.1);
  }

  @Test
  void aNarrowPulseThatAddsNothingPasses() {
    assertThat(pulsed("exp(-((t - c) / 1e-6)^2)").diagnostics().warnings())
        .noneMatch(text -> text.contains("too coarse"));
  }

  @Test
  void aBoxIsSeenUnderATransitionThatCannotCutItsStep() {
    Model model =
        Model.parse(
            """
            parameters.c = "uniform(2.1, 2.9)"
            states.x { derivative = "1e5 * step(t - c) * step(c + 1e-5 - t)", initial = 0, diffusion = 0.01 }
            observations.y = "normal(x, 0.05)"
            mesh.step = 1
            inference { transition = unscented, draws = 400, method = vi, iterations = 0 }
            """);
    assertThat(
            LATENTFORCE
                .fit(model, Known.table("t,y", "0,0", "2,0", "4,0"))
                .diagnostics()
                .warnings())
        .anyMatch(text -> text.contains("too coarse"));
  }

  @Test
  void aPulseAfterTheDataIsSeenByAPrediction() {
    assertThat(pulsed("1e6 * exp(-((t - c - 202) / 1e-6)^2)").predict(405).warnings())
        .anyMatch(text -> text.contains("Do not trust"));
  }

  /** The pulse would add about 1 to x, when s passes 3.7 soon after t = 3. */
  @ParameterizedTest
  @ValueSource(
      strings = {"1e6 * exp(-((s - 3.7) / 1e-6)^2)", "1e6 * step(s - 3.7) * step(3.700001 - s)"})
  void aPulseThatAStateRunsThroughIsSeen(String pulse) {
    Model model =
        Model.parse(
            """
            parameters { r = "normal(0, 1)", k = "lognormal(-1, 0.02)" }
            states.s { derivative = "k * s", initial = 1 }
            states.x { derivative = "r + %s", initial = 0 }
            observations.y = "normal(x, 0.05)"
            inference { draws = 400, method = vi, iterations = 0 }
            """
                .formatted(pulse));
    Fit early = LATENTFORCE.fit(model, Known.table("t,y", "0,0", "1,0.1", "2,0.2"));
    Fit late = LATENTFORCE.fit(model, Known.table("t,y", "0,0", "1,0.1", "5,0.5"));
    assertThat(early.diagnostics().warnings()).noneMatch(text -> text.contains("too coarse"));
    assertThat(early.predict(5).warnings()).anyMatch(text -> text.contains("Do not trust"));
    assertThat(late.diagnostics().warnings()).anyMatch(text -> text.contains("too coarse"));
  }

  /** Its term 1 / √(v² + ε) is a narrow pulse, but the equation only turns there. */
  @Test
  void aSmoothedSignIsNoPulse() {
    Model model =
        Model.parse(
            """
            parameters.k = "lognormal(-2, 0.3)"
            states.v { derivative = -1, initial = "normal(2.3, 0.1)" }
            states.x { derivative = "k * v / sqrt(v^2 + 1e-12)", initial = 0 }
            observations.y = "normal(x, 0.1)"
            """);
    assertThat(
            LATENTFORCE
                .fit(model, Known.table("t,y", "0,0", "1,0.1", "5,0"))
                .diagnostics()
                .warnings())
        .isEmpty();
  }

  private static Fit pulsed(String pulse) {
    double[] times = IntStream.range(0, 400).asDoubleStream().toArray();
    Model model =
        Model.parse(
            """
            parameters { r = "normal(0, 1)", c = "uniform(200.1, 200.8)" }
            inputs.clock = clock
            states.x { derivative = "r + 0 * (c + clock) + %s", initial = 0 }
            observations.y = "normal(x, 0.05)"
            inference { transition = runge_kutta, draws = 400, method = vi, iterations = 0 }
            """
                .formatted(pulse));
    return LATENTFORCE.fit(
        model,
        Data.builder()
            .column("t", times)
            .column("clock", times)
            .column("y", Known.at(times, t -> 0.1 * t))
            .build());
  }

  /**
   * At every row x is m plus a standard normal, and no affordable step keeps a hundredth of that.
   */
  @ParameterizedTest
  @ValueSource(strings = {"-1e16 * (x - m)", "-1e16 * (x - m) - 1e-9 * x^3"})
  void noiseThatAFastStateLosesIsAFault(String derivative) {
    Model model =
        Model.parse(
            """
            parameters.m = "normal(0, 1)"
            states.x { derivative = "%s", diffusion = "sqrt(2e16)", initial = 0 }
            observations.y = "normal(x, 1)"
            mesh.step = 1
            inference { draws = 400, method = vi, iterations = 0 }
            """
                .formatted(derivative));
    Data data = Known.table("t,y", "1,0.3", "2,-1.2", "3,0.8");
    assertThat(LATENTFORCE.fit(model, data).diagnostics().warnings())
        .anyMatch(text -> text.contains("widen x"));
  }

  @Test
  void noiseThatShorterStepsKeepIsRight() {
    Model model =
        Model.parse(
            """
            parameters.m = "normal(0, 1)"
            states.x { derivative = "-1e10 * (x - m)", diffusion = "sqrt(2e10)", initial = 0 }
            observations.y = "normal(x, 0.5)"
            mesh.step = 1
            """);
    // Each row sees m with the variance 1.25.
    right(
        LATENTFORCE.fit(model, Known.table("t,y", "0,", "1,0.3", "2,-1.2", "3,2.6")),
        "m",
        1.7 / 4.25,
        Math.sqrt(1.25 / 4.25));
  }

  /** Most draws step over it and a few overshoot, which leaves the mean about right. */
  @Test
  void aPredictionThatStepsOverAPulseAtAnUncertainTimeSaysSo() {
    Model model =
        Model.parse(
            """
    parameters { c = "uniform(11, 13)", x0 = "normal(1, 1)" }
    states.x { derivative = "-0.3 * x + 2 * exp(-((t - c) / 5e-5)^2 / 2) / (5e-5 * sqrt(2 * pi))", initial = x0 }
    observations.y = "normal(x, 0.05)"
    inference.draws = 400
    """);
    double[] times = IntStream.rangeClosed(0, 10).asDoubleStream().toArray();
    Data data =
        Data.builder()
            .column("t", times)
            .column("y", Known.at(times, t -> Math.exp(-0.3 * t)))
            .build();
    for (int seed = 1; seed <= 3; seed++) {
      assertThat(
              LATENTFORCE
                  .fit(model.with("inference.seed", Integer.toString(seed)), data)
                  .predict(14)
                  .warnings())
          .isNotEmpty();
    }
  }
}
