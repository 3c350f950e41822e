package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.CLOSE;
import static org.latentforce.embedding.Known.LATENTFORCE;
import static org.latentforce.embedding.Known.fault;
import static org.latentforce.embedding.Known.table;
import static org.latentforce.embedding.Known.times;
import static org.latentforce.embedding.Known.values;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Curves;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InputException;
import org.latentforce.spi.Factory;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;
import org.latentforce.spi.Transition;

/** Noise that states share, and noise that vanishes at a bound, through whole fits. */
class NoiseTest {
  private static final String PAIR =
      """
      definitions { flow = "0.3 * A - 0.2 * B", total = "A + B" }
      states.A { derivative = "%s", diffusion = %s, initial = 100 }
      states.B { derivative = "%s", diffusion = %s, initial = 100 }
      """;

  private static Model exchange(String first, String second) {
    return Model.parse(
        PAIR.formatted("-flow", first, "flow", second)
            + "parameters.b = \"normal(0, 1)\", observations.y = \"normal(A + b, 1e4)\"");
  }

  private static DoubleStream all(Curves curves, String name) {
    return Arrays.stream(curves.draws(name)).flatMapToDouble(Arrays::stream);
  }

  /** The spread of 4,000 draws is off by 5% once in 100,000 seeds. */
  @ParameterizedTest
  @ValueSource(strings = {"runge_kutta", "implicit", "unscented", "exact"})
  void aTotalIsKeptInEveryDrawAndTheNoiseHasItsSize(String transition) {
    Fit fit =
        LATENTFORCE.fit(
            exchange("{ swap = -2 }", "{ swap = 2 }").with("inference.transition", transition),
            table("t,y", "0,100", "10,100"));
    Curves predicted = fit.predict(3.3333, 12).paths();
    assertThat(
            DoubleStream.concat(all(fit.paths(), "total"), all(predicted, "total"))
                .map(total -> Math.abs(total - 200))
                .max()
                .orElseThrow())
        .isLessThan(1e-6);
    // A reverts at the rate 0.5, so its variance is 4 (1 − exp(−t)).
    assertThat(predicted.estimates("A").get(0).sd())
        .isCloseTo(2 * Math.sqrt(1 - Math.exp(-3.3333)), within(0.1));
  }

  @Test
  void aNoiseThatSwitchesAtAnUncertainTimeKeepsTheTotal() {
    String model =
        """
        parameters.when = "uniform(0, 3)"
        definitions.on = "step(t - when)"
        states.A { derivative = 0, diffusion.a = "-1 - 2 * on", initial = 1 }
        states.B { derivative = 0, diffusion.a = "3 * on", initial = 2 }
        states.C { derivative = 0, diffusion.a = "1 - on", initial = 3 }
        """;
    Map<String, Double> when = Map.of("when", 1.2345);
    assertThat(values(model, "A + B + C", times(0, 3), when)[1]).isCloseTo(6, CLOSE);
    assertThat(values(model, "B", times(0, 3), when)[1]).isNotCloseTo(2, CLOSE);
  }

  @Test
  void anIndexInANameGivesEachStateItsOwn() {
    String model =
        "indices.i = \"1..2\", states.\"x_{i}\" { derivative = 0, diffusion.\"%s\" = \"{i}\", initial = 0 }";
    assertThat(values(model.formatted("all"), "x_2 - 2 * x_1", times(0, 1), Map.of())[1])
        .isCloseTo(0, CLOSE);
    assertThat(values(model.formatted("own_{i}"), "x_2 - 2 * x_1", times(0, 1), Map.of())[1])
        .isNotCloseTo(0, CLOSE);
  }

  @Test
  void anObjectWithATypeIsStillAFunction() {
    String model = "states.x { derivative = 0, initial = 0, diffusion = %s }";
    assertThat(values(model.formatted("{ type = sqrt, x = 4 }"), "x", times(0, 1), Map.of()))
        .containsExactly(values(model.formatted("2"), "x", times(0, 1), Map.of()), CLOSE);
    Model both = Known.observing(model.formatted("2"), "x").with("states.x.diffusion.luck", "1");
    assertThatThrownBy(() -> LATENTFORCE.outline(both))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("both one formula and an object of named noises");
  }

  @Test
  void withoutTheGuideARootIsRefusedAndProportionalNoiseIsNot() {
    String model =
        "inference.guide = false, states.x { derivative = 0, initial = 1, diffusion = \"%s\" }";
    assertThatThrownBy(
            () ->
                LATENTFORCE.fit(
                    Known.observing(model.formatted("sqrt(x)"), "x"), table("t,y", "0,1", "1,1")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("vanishes at a bound", "Keep the guide");
    Model proportional =
        Model.parse(model.formatted("0.1 * x") + ", observations.y = \"normal(x, 1)\"")
            .with("inference.method", "vi")
            .with("inference.iterations", "1")
            .with("inference.draws", "16")
            .with("inference.transition", "unscented");
    assertThat(LATENTFORCE.fit(proportional, table("t,y", "0,1", "1,1")).drawCount()).isEqualTo(16);
  }

  @Test
  void theBuilderNamesNoises() {
    Model model =
        Model.builder()
            .state("A", "0", "1")
            .state("B", "0", "2")
            .diffusion("A", "swap", "-1")
            .diffusion("B", "swap", "1")
            .observation("y", "normal(A + B, 1e-8)")
            .build();
    assertThat(LATENTFORCE.simulate(model, times(0, 1), Map.of()).data().numbers("y")[1])
        .isCloseTo(3, CLOSE);
  }

  @Test
  void aTransitionThatKnowsOnlyOwnNoiseIsRefusedForSharedNoise() {
    Plugin plugin =
        new Plugin() {
          @Override
          public List<Factory<Transition>> transitions() {
            return List.of(
                Factory.of("jitter", "Noise alone.", List.of(), given -> NoiseTest::jitter));
          }
        };
    try (Latentforce host = Latentforce.builder().plugin(plugin).threads(1).build()) {
      Model shared = exchange("{ a = -2 }", "{ a = 2 }").with("inference.transition", "jitter");
      assertThatThrownBy(() -> host.simulate(shared, times(0, 1), Map.of()))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("model:2:", "A and B share the noise a", "inference.transition");
      Model apart = exchange("{ a = 1, b = 2 }", "3").with("inference.transition", "jitter");
      assertThat(host.simulate(apart, times(0, 1), Map.of()).data().numbers("y")[1]).isFinite();
    }
  }

  private static JointState jitter(Step step) {
    List<Real> sigma = step.diffusion();
    return new JointState(
        IntStream.range(0, sigma.size())
            .mapToObj(
                i ->
                    step.start()
                        .states()
                        .get(i)
                        .plus(sigma.get(i).times(step.size().sqrt()).times(step.innovation())))
            .toList(),
        step.start().forces());
  }

  @Test
  void oppositeDiffusionsAreRefusedWithTheirPlaceAndCure() {
    assertThatThrownBy(() -> LATENTFORCE.outline(fault("shared-noise")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("model.conf:4:", "states.A.diffusion", "shared noise");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | -flow  | 2                | flow          | 2
          true  | -A     | "-A"             | -B            | 1
          true  | -flow  | { luck = -2 }    | flow          | { luk = 2 }
          true  | -A * B | "sqrt(A * B)"    | 2 * A * B - B | "sqrt(2 * A * B + B)"
          true  | -A * B | "0.1 * A * B"    | A * B - B     | "0.1 * A * B"
          false | -flow  | 1                | flow          | 2
          false | -flow  | "sqrt(A)"        | flow          | "sqrt(B)"
          false | 0      | 2                | 0             | 2
          false | -A     | 2                | A - B         | 2
          false | -A * B | "0.1 * A"        | A * B - B     | "0.1 * B"
          false | -A     | { a = "-A" }     | -B            | 1
          false | -flow  | -2               | flow          | 0
          """)
  void noiseThatLooksSharedIsDoubted(
      boolean doubted, String first, String firstNoise, String second, String secondNoise) {
    String text = PAIR.formatted(first, firstNoise, second, secondNoise);
    if (doubted) {
      assertThatThrownBy(() -> LATENTFORCE.outline(Known.observing(text, "total")))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("shared noise", "independent_noise");
    }
    String allowed = doubted ? "data.allow = [independent_noise]\n" : "";
    assertThat(LATENTFORCE.outline(Known.observing(allowed + text, "total")).paths())
        .contains("A", "B");
  }

  /** At t = 5, x is all but χ² with one degree of freedom. Each limit is five standard errors. */
  @Test
  void aRootDiffusionReachesItsBound() {
    Fit fit = LATENTFORCE.fit(fault("root-floor"));
    double[] x = all(fit.predict(5).paths(), "x").sorted().toArray();
    assertThat(x[x.length / 20]).isCloseTo(0.0039, within(0.0027));
    assertThat(x[x.length / 2]).isCloseTo(0.455, within(0.085));
  }

  @Test
  void aBridgeNeverCarriesADyingPopulationBelowZero() {
    Model model =
        Model.parse(
            """
            mesh.step = 0.5
            parameters.b = "normal(0, 1)"
            states.x { derivative = 0, diffusion = "sqrt(x)", initial = 1 }
            observations.y = "normal(x + b, 1e4)"
            inference.transition = runge_kutta
            """);
    Fit fit = LATENTFORCE.fit(model, table("t,y", "0,0", "2,0"));
    assertThat(all(fit.predict(1.1, 1.9).paths(), "x").min().orElseThrow()).isBetween(0.0, 1e-10);
  }

  /** The reference is a grid filter with the exact transition. */
  @Test
  @Tag("long")
  void aRootDiffusionIsFittedWithoutBias() {
    Fit fit = LATENTFORCE.fit(fault("root-diffusion"));
    assertThat(fit.diagnostics().reliable()).isTrue();
    assertThat(fit.parameter("s").mean()).isCloseTo(1.399, within(0.2 * 0.204));
    assertThat(fit.parameter("s").sd()).isCloseTo(0.204, within(0.2 * 0.204));
  }
}
