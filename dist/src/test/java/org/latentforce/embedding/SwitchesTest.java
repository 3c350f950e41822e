package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latentforce.embedding.Known.CLOSE;
import static org.latentforce.embedding.Known.LATENTFORCE;
import static org.latentforce.embedding.Known.at;
import static org.latentforce.embedding.Known.times;
import static org.latentforce.embedding.Known.values;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Real;

/** Switches against their closed forms, on steps far longer than they are apart. */
class SwitchesTest {
  /**
   * With a = 1.23 and w = 0.002, over the time from 0 to 5. Runge-Kutta is exact for each piece.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      step(t - a)                           | 3.77
      step(a - t) * (a - t)                 | 0.75645
      sign(t - a)                           | 2.54
      (step(t - a) - step(t - a - w)) / w   | 1
      step(w - abs(t - a)) / w              | 2
      step(w^2 - (t - a)^2) / w             | 2
      floor(t / a)                          | 7.7
      mod(t, a)                             | 3.029
      mod(t, -a)                            | -3.121
      step(w - mod(t - 0.4, a)) / w         | 4
      step(sin(pi * t / a))                 | 2.54
      step(1.5 + 0 * a - t)                 | 1.5
      """)
  void theIntegralOfASwitchIsExact(String rate, double expected) {
    String model =
        "mesh.step = 0.5\ninference.transition = runge_kutta\nstates.x { derivative = \"%s\", initial = 0 }\n"
            .formatted(rate);
    assertThat(values(model + "parameters { a = 1.23, w = 0.002 }", "x", times(0, 5), Map.of())[1])
        .as("known")
        .isCloseTo(expected, CLOSE);
    assertThat(
            values(
                model + "parameters { a = \"lognormal(0, 1)\", w = \"lognormal(0, 1)\" }",
                "x",
                times(0, 5),
                Map.of("a", 1.23, "w", 0.002))[1])
        .as("uncertain")
        .isCloseTo(expected, CLOSE);
  }

  @Test
  void aKnownSwitchIsANodeAtItsOwnTime() {
    Model model =
        Known.observing(
            "mesh.step = 5\nstates.x { derivative = \"step(t - 1000000008.81)\", initial = 0 }",
            "x");
    assertThat(LATENTFORCE.simulate(model, times(1e9, 1e9 + 10), Map.of()).truth().times().labels())
        .containsExactly("1000000000", "1000000005", "1000000008.81", "1000000010");
  }

  @Test
  void aSwitchOnAnInputIsExact() {
    Data rows = Data.builder().column("t", 0, 4, 8).column("u", -1, 2, -5).build();
    assertThat(
            values(
                "mesh.step = 4\ninputs.u = u\nstates.x { derivative = \"step(u)\", initial = 0 }",
                "x",
                rows,
                Map.of())[2])
        .isCloseTo(8 / 3.0 + 8 / 7.0, CLOSE);
  }

  @Test
  void aForecastMeetsTheSwitchesThatLieAhead() {
    Model model =
        Model.parse(
            """
        parameters.a = "normal(7, 0.1)"
        states.x { derivative = "step(t - a) + 100 * step(0.01 - mod(t, 3))", initial = 0 }
        observations.y = "normal(x, 1)"
        inference { draws = 64, iterations = 0 }
        """);
    Fit fit = LATENTFORCE.fit(model, Data.builder().column("t", 0, 2).column("y", 0, 1).build());
    double[] ends =
        Stream.of(fit.predict(10).paths().draws("x")).mapToDouble(draw -> draw[0]).toArray();
    assertThat(ends).containsExactly(at(fit.draws("a"), a -> 14 - a), CLOSE);
  }

  @Test
  void floorAndModHoldAtWholeValues() {
    assertThat(
            values(
                "",
                "floor(t / 49) + 10 * mod(t, 49) + 100 * floor(t * 0.3 / 4.9)",
                times(-1, 49),
                Map.of()))
        .containsExactly(new double[] {379, 301}, CLOSE);
  }

  @Test
  void aSwitchOnAStateIsSaidToBeApproximate() {
    Data rows = Data.builder().column("t", 0, 1).column("y", 0, 1).build();
    Function<String, List<String>> warnings =
        rate ->
            LATENTFORCE
                .check(
                    Known.observing(
                        "states.x { derivative = \"%s\", initial = 1 }".formatted(rate), "x"),
                    rows)
                .warnings();
    assertThat(warnings.apply("-sign(x)"))
        .singleElement()
        .asString()
        .contains("model:1", "switches on a state", "tanh(x / width)");
    assertThat(warnings.apply("step(t - 1) - abs(x) + max(x, 1) + atan2(x, 2)")).isEmpty();
  }

  @Test
  void switchesTooManyForNodesAreRefused() {
    assertThatThrownBy(
            () ->
                values(
                    "states.x { derivative = \"mod(t, 1e-9)\", initial = 0 }",
                    "x",
                    times(0, 1),
                    Map.of()))
        .hasMessageContainingAll("model:1", "switch too often");
  }

  @Test
  void aPluginThatAlreadyHasANewNameKeepsIt() {
    Argument<Real> x = Argument.real("x", "a number");
    Plugin older =
        new Plugin() {
          @Override
          public List<Factory<Real>> functions() {
            return Stream.of("floor", "integral", "von_mises")
                .map(
                    name ->
                        Factory.<Real>of(
                            name, "Doubles.", List.of(x), given -> given.get(x).times(2)))
                .toList();
          }
        };
    try (Latentforce extended = Latentforce.builder().plugin(older).build()) {
      assertThat(
              extended
                  .simulate(
                      Known.observing(
                          "parameters.mod = \"von_mises(1)\"", "floor(integral(t)) + mod"),
                      times(1.25),
                      Map.of())
                  .data()
                  .numbers("y")[0])
          .isCloseTo(7, CLOSE);
    }
  }
}
