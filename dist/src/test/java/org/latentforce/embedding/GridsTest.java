package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.CLOSE;
import static org.latentforce.embedding.Known.at;
import static org.latentforce.embedding.Known.table;
import static org.latentforce.embedding.Known.times;
import static org.latentforce.embedding.Known.values;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Data;
import org.latentforce.Diagnostics;
import org.latentforce.Fit;
import org.latentforce.Model;
import org.latentforce.error.InputException;

/** Diffusion, advection and readings between cells, against closed forms. */
class GridsTest {
  private static final double[] TIMES = {0, 0.5, 1};

  private static String line(int cells, String ends, String derivative, String initial) {
    return """
        grid.i { cells = %s, from = 1, to = 3, ends = %s }
        definitions."s_{i}" = "({i} - 0.5) / %s"
        states."x_{i}" { derivative = "%s", initial = "%s" }
        """
        .formatted(cells, ends, cells, derivative, initial);
  }

  /** Such a wave is an eigenvector of the cells' second difference, so it only decays. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "closed; 1; 0.5",
        "0; 1; 0",
        "periodic; 2; 0.2",
        "[0, closed]; 0.5; 0",
        "[open, 0]; 0.5; 0.5"
      })
  void aWaveThatSuitsTheEndsDecaysAtItsRate(String ends, double halves, double phase) {
    String model =
        line(
            8,
            ends,
            "diffusion(0.1, x_{i})",
            "sin(pi * (%s * s_{i} + %s))".formatted(halves, phase));
    double rate = 0.1 * 2 * (1 - Math.cos(Math.PI * halves / 8)) / (0.25 * 0.25);
    double start = Math.sin(Math.PI * (halves / 16 + phase));
    assertThat(values(model, "x_1", times(TIMES), Map.of()))
        .containsExactly(at(TIMES, t -> start * Math.exp(-rate * t)), CLOSE);
  }

  @Test
  void aStraightProfileBetweenFixedEndsStaysAndIsReadAnywhere() {
    String model = line(5, "[2, 6]", "diffusion(0.3, x_{i})", "2 + 4 * s_{i}");
    Data rows = table("t,where", "0,1", "1,1.1", "1,2.37", "1,3");
    assertThat(values(model, "at(x_{i}, where)", rows, Map.of()))
        .containsExactly(new double[] {2, 2.2, 4.74, 6}, CLOSE);
  }

  @Test
  void aFixedEndIsReadOnlyIfTheCallNamesIt() {
    String model = line(4, "[5, closed]", "0", "2");
    assertThat(values(model, "at(x_{i}, 1)", times(0, 1), Map.of())[0]).isCloseTo(2, CLOSE);
    assertThat(values(model, "at(x_{i}, 1, ends = 5)", times(0, 1), Map.of())[0])
        .isCloseTo(5, CLOSE);
  }

  /**
   * A sine bends by (1 − cos(π / cells)) / 4 of itself, which is 3.7 and 0.11 of a spread of 2%.
   */
  @ParameterizedTest
  @CsvSource({"4, true", "24, false"})
  void aGridThatIsTooCoarseIsNoted(int cells, boolean noted) {
    Model model =
        Model.parse(
            line(cells, "0", "diffusion(0.001, x_{i})", "height * sin(pi * s_{i})")
                + "parameters.height = \"normal(1, 0.02)\"\nobservations.y = \"normal(x_1, 100)\"");

    Diagnostics found = Known.LATENTFORCE.fit(model, table("t,y", "0,0", "1,0")).diagnostics();

    assertThat(found.reliable()).isTrue();
    assertThat(found.warnings().stream().anyMatch(text -> text.contains("Set grid.i.cells")))
        .isEqualTo(noted);
  }

  @Test
  void closedEndsKeepTheTotal() {
    String model =
        line(6, "closed", "diffusion(0.1 * s_{i}, x_{i}) + advection(s_{i} - 0.3, x_{i})", "{i}");
    assertThat(values(model, "sum([x_{i}])", times(TIMES), Map.of()))
        .containsExactly(at(TIMES, t -> 21), CLOSE);
  }

  @ParameterizedTest
  @CsvSource({"d", "d * s_{i}"})
  void thePriorOfACoefficientIsCutAtZero(String formula) {
    assertThat(warnings("normal(1, 1)", formula))
        .singleElement()
        .asString()
        .contains("'d' must be positive in states.x_1.derivative, so its prior is cut");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "uniform(0, 1); d - s_{i}; [89]\\d",
        "normal(0, 1); d * x_{i}; [45]\\d",
        "lognormal(0, 1); -d; 100"
      })
  void aCoefficientThatMayBeNegativeIsRefused(String prior, String formula, String percent) {
    assertThatThrownBy(() -> warnings(prior, formula))
        .message()
        .containsPattern("^model:3: the coefficient of diffusion must be positive in states.x_")
        .containsPattern("about " + percent + "% of the time under the prior of 'd'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"lognormal(0, 1); d", "normal(0, 1); exp(d)", "lognormal(0, 1); d * x_{i}"})
  void otherCoefficientsGetNone(String prior, String formula) {
    assertThat(warnings(prior, formula)).isEmpty();
  }

  private static List<String> warnings(String prior, String coefficient) {
    String model =
        line(4, "closed", "diffusion(%s, x_{i})".formatted(coefficient), "{i}")
            + "parameters.d = \"%s\"\nobservations.y = \"normal(x_1, 1)\"".formatted(prior);
    return Known.LATENTFORCE.check(Model.parse(model), table("t,y", "0,1", "1,2")).warnings();
  }

  /** Plain upwinding would lose a fifth of the wave. */
  @ParameterizedTest
  @CsvSource({"0.7", "-0.7"})
  void aFlowCarriesAWaveRound(double speed) {
    String model =
        line(24, "periodic", "advection(%s, x_{i})".formatted(speed), "sin(2 * pi * s_{i})");
    assertThat(values(model, "x_1", times(TIMES), Map.of()))
        .containsExactly(
            at(TIMES, t -> Math.sin(2 * Math.PI * (1.0 / 48 - speed * t / 2))), within(0.005));
  }

  @Test
  void aMovingSensorGoesRoundARing() {
    String model = line(4, "periodic", "0", "{i}");
    assertThat(values(model, "at(x_{i}, 1.25 + 2.5 * t)", times(0, 1, 2), Map.of()))
        .containsExactly(new double[] {1, 2, 3}, CLOSE);
    assertThat(values(model, "at(x_{i}, 1.25 - t / 2)", times(0, 1, 2), Map.of()))
        .containsExactly(new double[] {1, 4, 3}, CLOSE);
  }

  @Test
  void anUncertainSensorBeyondTheGridIsNoted() {
    Model model =
        Model.parse(
            line(4, "closed", "0", "{i}")
                + "parameters.place = \"normal(4, 0.1)\"\nobservations.y = \"normal(at(x_{i}, place), 1)\"");
    assertThat(Known.LATENTFORCE.fit(model, table("t,y", "0,4", "1,4")).diagnostics().warnings())
        .anyMatch(text -> text.contains("outside the grid from 1 to 3"));
  }

  @Test
  void anEventMayReadOnlyWithinTheGrid() {
    Model model =
        Model.parse(
            line(4, "closed", "0", "{i}")
                + """
                states.taken { derivative = 0, initial = 0 }
                events.sample { where.EVID = 1, add.taken = "at(x_{i}, depth * t)" }
                parameters.s = "lognormal(0, 0.1)"
                observations.y = "normal(taken, s)"
                """);
    String header = "t,EVID,depth,y";
    assertThatCode(
            () -> Known.LATENTFORCE.check(model, table(header, "0,0,,0", "2,1,1.2,", "9,0,,3")))
        .doesNotThrowAnyException();
    assertThatThrownBy(
            () -> Known.LATENTFORCE.check(model, table(header, "0,0,,0", "2,1,1.7,", "9,0,,3")))
        .hasMessageContaining("at t = 2, the position of sample is 3.4");
  }

  @Test
  void aSensorMayNotLeaveTheGridInAForecast() {
    Model model =
        Model.parse(
            line(4, "closed", "0", "{i}")
                + "parameters.s = \"lognormal(0, 0.1)\"\nobservations.y = \"normal(at(x_{i}, 1 + t), s)\"");
    Fit fit = Known.LATENTFORCE.fit(model, table("t,y", "0,1", "0.5,1.5"));
    assertThat(fit.predict(1).observations().means("y")[0]).isCloseTo(2.5, within(0.2));
    assertThatThrownBy(() -> fit.predict(3)).hasMessageContaining("the position of y is 4");
  }

  @Test
  void eachAxisOfAPlaneHasItsOwnWidthAndEnds() {
    String model =
        """
        grid { i.cells = 4, j { cells = 3, to = 2, ends = 0 } }
        states."x_{i}_{j}" {
          derivative = "diffusion([0.05, 0.2], x_{i}_{j})"
          initial = "cos(pi * ({i} - 0.5) / 4) * sin(pi * ({j} - 0.5) / 3)"
        }
        """;
    double rate = 0.05 * 32 * (1 - Math.cos(Math.PI / 4)) + 0.2 * 4.5 * (1 - Math.cos(Math.PI / 3));
    assertThat(values(model, "at(x_{i}_{j}, 0.125, 1)", times(TIMES), Map.of()))
        .containsExactly(at(TIMES, t -> Math.cos(Math.PI / 8) * Math.exp(-rate * t)), CLOSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "[periodic, 0]; 0; x_1; only one end is periodic",
        "fixed; 0; x_1; Write the value itself",
        "closed; diffusion(x_{i}); x_1; diffusion has the wrong arguments",
        "closed; diffusion(-0.1, x_{i}); x_1; negative coefficient -0.1 in states.x_1.derivative",
        "periodic; diffusion(0.75 - s_{i}, x_{i}); x_1; negative coefficient -0.125",
        "closed; diffusion(D = 1, x_{i}); x_1; Put the named arguments last",
        "closed; 0; diffusion(1, x_{i}); diffusion has no cell",
        "closed; x_{i} - sum([x_{i}]); x_1; so it has one term",
        "closed; 0; at(x_{i}, where * 4); is outside the grid",
        "closed; 0; at(x_{i}, 2 + 2 * t); at t = 1, the position of y is 4, which is outside",
        "closed; 0; at(x_{i}, 2) - at(x_{i}, where); the position of y is 0.5, which is outside",
        "closed; 0; at(x_{i}, 2) - at(x_{i}, 2 + 2 * t); at t = 1, the position of y is 4",
        "closed; at(x_{i}, 2 + 2 * t); x_1; the position of states.x_1.derivative is 3.",
        "periodic; 0; at(x_{i}, where); is outside the grid",
        "absorbing; 0; x_1; unknown end 'absorbing' in grid.i.ends",
        "closed; 0; at(x_{i}, 4); the position 4 is outside the grid",
        "closed; 0; at(x_{i}, where); is outside the grid, which runs from 1 to 3"
      })
  void mistakesAreRefused(String ends, String derivative, String formula, String complaint) {
    assertThatThrownBy(
            () ->
                values(
                    line(4, ends, derivative, "0"),
                    formula,
                    table("t,where", "0,2", "1,0.5"),
                    Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(complaint);
  }
}
