package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.CLOSE;
import static org.latentforce.embedding.Known.LATENTFORCE;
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
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.Prediction;
import org.latentforce.Simulation;
import org.latentforce.error.InputException;
import org.latentforce.spi.Event;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Real;

/** Events against their closed forms. */
class EventsTest {
  private static final String DECAY = "states.x { derivative = \"-0.5 * x\", initial = 0 }\n";
  private static final String DOSED = DECAY + "events.dose { where.EVID = 1, add.x = AMT }\n";
  private static final String FITTED =
      """
      parameters.k = "lognormal(-0.7, 0.3)"
      states.x { derivative = "-k * x", initial = 0 }
      events.dose { where.EVID = 1, add.x = AMT }
      observations.level { column = DV, where.EVID = 0, likelihood = "normal(x, 0.1)" }
      inference { draws = 64, iterations = 0, effort = 0 }
      """;
  private static final Data DOSES =
      table(
          "t,EVID,AMT,DV",
          "0,1,10,.",
          "1,0,,6.1",
          "2,0,,3.6",
          "2,1,10,none given",
          "2,0,,13.7",
          "4,0,,5");

  private static double bolus(double elapsed) {
    return elapsed > 0 ? Math.exp(-0.5 * elapsed) : 0;
  }

  /** What is left of a unit that flows in evenly. */
  private static double infusion(double elapsed, double duration) {
    double flowed = Math.max(0, Math.min(elapsed, duration));
    return (1 - Math.exp(-0.5 * flowed))
        / (0.5 * duration)
        * Math.exp(-0.5 * Math.max(0, elapsed - duration));
  }

  @Test
  void rowsActInTheTablesOrderAndTimesAfterThem() {
    Simulation made =
        LATENTFORCE.simulate(
            Known.observing(DOSED + "events.half { at = 2, set.x = \"x / 2\" }", "x")
                .with("observations.y.where.EVID", "[0, 1]"),
            table("t,EVID,AMT", "2,0,", "0,1,8", "2,1,1", "2,0,"),
            Map.of());
    double trough = 8 * bolus(2);
    assertThat(made.data().numbers("y"))
        .containsExactly(new double[] {trough, 0, trough, trough + 1}, CLOSE);
    assertThat(made.truth().times().labels()).doesNotHaveDuplicates().endsWith("2");
    double[] path = made.truth().path("x");
    assertThat(path[0]).isEqualTo(8);
    assertThat(path[path.length - 1]).isCloseTo((trough + 1) / 2, CLOSE);
  }

  @Test
  void rightHandSidesSeeTheStateBeforeTheEvent() {
    String model =
        """
        states.a { derivative = 0, initial = 1 }
        states.b { order = 2, derivative = 0, initial = [5, 0] }
        events.swap { at = 1, set { a = b, b = a }, add."b'" = "a + t" }
        """;
    assertThat(values(model, "100 * a + b", times(0, 3), Map.of()))
        .containsExactly(new double[] {105, 505}, CLOSE);
  }

  /** The doses overlap, two share a time, and the lags put them within one step or across many. */
  @ParameterizedTest
  @CsvSource({"0.013, 0.004", "0.7, 0.35", "1.96, 3.3", "30, 1"})
  void aLagAndADurationAreExactWhetherKnownOrUncertain(double lag, double duration) {
    double[] times = {0, 0.3, 0.3, 1.1, 2.5, 4, 9};
    Data rows =
        Data.builder()
            .column("t", times)
            .column("AMT", 2, 1, 3, Double.NaN, 4, Double.NaN, Double.NaN)
            .build();
    String lagged = DECAY + "mesh.step = 0.5\nevents.dose { add.x = AMT, lag = wait }\n";
    String spread = lagged + "events.dose.duration = span\n";
    String known = "parameters { wait = %s, span = %s }".formatted(lag, duration);
    String uncertain = "parameters { wait = \"lognormal(0, 1)\", span = \"lognormal(0, 1)\" }";
    Map<String, Double> given = Map.of("wait", lag, "span", duration);
    double[] sudden =
        at(times, t -> 2 * bolus(t - lag) + 4 * bolus(t - 0.3 - lag) + 4 * bolus(t - 2.5 - lag));
    double[] gradual =
        at(
            times,
            t ->
                2 * infusion(t - lag, duration)
                    + 4 * infusion(t - 0.3 - lag, duration)
                    + 4 * infusion(t - 2.5 - lag, duration));
    assertThat(values(lagged + known, "x", rows, Map.of())).containsExactly(sudden, CLOSE);
    assertThat(values(lagged + uncertain, "x", rows, given)).containsExactly(sudden, CLOSE);
    assertThat(values(spread + known, "x", rows, Map.of())).containsExactly(gradual, CLOSE);
    assertThat(values(spread + uncertain, "x", rows, given)).containsExactly(gradual, CLOSE);
  }

  @Test
  void aDurationOfZeroIsSudden() {
    assertThat(
            values(
                DECAY + "events.dose { add.x = AMT, duration = DUR }",
                "x",
                table("t,AMT,DUR", "0,1,0", "1,1,2", "2,,"),
                Map.of()))
        .containsExactly(new double[] {0, bolus(1), bolus(2) + infusion(1, 2)}, CLOSE);
  }

  @Test
  void timesMayBeRangesFormulasAndDates() {
    String model =
        DECAY
            + "parameters { c = 0.25, m = \"normal(2, 1)\" }\nevents.dose { at = [\"0:2:1\", \"2 * c\", \"m + 1\", 99], add.x = 1 }";
    assertThat(values(model, "x", times(0, 4), Map.of("m", 2.37))[1])
        .isCloseTo(bolus(4) + bolus(3) + bolus(2) + bolus(3.5) + bolus(0.63), CLOSE);
    assertThat(
            values(
                DECAY + "events.dose { at = \"2020-03-03\", add.x = 1, lag = 0.5 }",
                "x",
                table("t", "2020-03-01", "2020-03-06"),
                Map.of())[1])
        .isCloseTo(bolus(2.5), CLOSE);
  }

  @Test
  void aPluginSuppliesWhatAnEventDoesAndWhen() {
    Event twice =
        new Event() {
          @Override
          public List<String> states() {
            return List.of("x");
          }

          @Override
          public List<Real> after(List<Real> before) {
            return List.of(before.get(0).plus(1));
          }

          @Override
          public List<Real> times() {
            return List.of(Real.ONE, Real.of(2));
          }
        };
    Plugin plugin =
        new Plugin() {
          @Override
          public List<Factory<Event>> events() {
            return List.of(Factory.of("twice", "Two doses.", List.of(), given -> twice));
          }
        };
    String model =
        DECAY
            + "states.kept { derivative = 0, initial = 0 }\nevents.course = twice\nevents.store { at = 3, effect = \"transfer(x, kept, 0.25)\" }";
    try (Latentforce extended = Latentforce.builder().plugin(plugin).build()) {
      assertThat(
              extended
                  .simulate(Known.observing(model, "kept"), times(0, 4), Map.of())
                  .data()
                  .numbers("y")[1])
          .isCloseTo((bolus(2) + bolus(1)) / 4, CLOSE);
    }
  }

  @Test
  void aForecastTakesNewEventsAndKnowsTheFittedOnes() {
    Fit fit = LATENTFORCE.load(LATENTFORCE.fit(Model.parse(FITTED), DOSES).toBytes());
    double[] rates = fit.draws("k");
    double[][] again = fit.predict(DOSES).paths().draws("x");
    Prediction ahead = fit.predict(table("t,EVID,AMT", "4,1,5", "6,0,", "6,1,1"));
    double[][] later = ahead.paths().draws("x");
    for (int draw = 0; draw < rates.length; draw++) {
      double k = rates[draw];
      assertThat(again[draw][5]).isCloseTo(10 * Math.exp(-4 * k) + 10 * Math.exp(-2 * k), CLOSE);
      assertThat(later[draw][2]).isCloseTo((again[draw][5] + 5) * Math.exp(-2 * k) + 1, CLOSE);
    }
    assertThat(ahead.warnings()).isEmpty();
    assertThat(ahead.observations().means("level")[0]).isNaN();
    assertThat(ahead.observations().means("level")[1])
        .isCloseTo(ahead.paths().means("x")[2] - 1, within(0.06));
    double[] levels = fit.predict(DOSES).observations().means("level");
    assertThat(levels[4] - levels[2]).as("the peak less the trough").isCloseTo(10, within(0.1));
    assertThat(fit.report()).contains(">dose<");
    assertThatThrownBy(() -> fit.predict(table("t,EVID,AMT", "3,1,5")))
        .hasMessageContainingAll("row 1", "events.dose", "Fit again");
    assertThatThrownBy(() -> fit.predict(table("t,AMT", "5,5")))
        .hasMessageContainingAll("row 1", "events.dose", "'EVID'");
  }

  @Test
  void aSimulatedTableCanBeFitted() {
    Data made = LATENTFORCE.simulate(Model.parse(FITTED), DOSES, Map.of("k", 0.5)).data();
    assertThat(made.texts("EVID")).isEqualTo(DOSES.texts("EVID"));
    assertThat(LATENTFORCE.fit(Model.parse(FITTED), made).parameter("k").median())
        .isCloseTo(0.5, within(0.04));
  }

  /**
   * The guide is exact here, so its evidence is that of the Kalman filter, which shares no algebra
   * with it.
   */
  @Test
  void aLinearModelWithEventsAndTotalsHasItsExactEvidence() {
    Model model =
        Model.parse(
            """
        mesh { start = -3, step = 0.25 }
        forces.u = "matern32(1, 2)"
        states.x { derivative = "u - 0.5 * x + step(t - 1.3)", initial = "normal(0, 1)" }
        events.dose { where.EVID = 1, add.x = AMT, duration = 0.6 }
        events.half { at = 1, set.x = "x / 2 + u" }
        observations.DV { where.EVID = 0, likelihood = "normal(integral(x, 2.5) + delayed(x, 1, 2), 0.5)" }
        inference.draws = 64
        """);
    Fit fit = LATENTFORCE.fit(model, DOSES);
    assertThat(fit.diagnostics().logEvidence())
        .isCloseTo(fit.criticism().exact().logEvidence(), within(1e-6));
  }

  @Test
  void theBuilderWritesWhatTheFileDoes() {
    assertThat(
            Model.builder()
                .event(
                    "dose",
                    dose -> dose.where("EVID", 1, 4).add("x'", "AMT").lag("wait").duration("2"))
                .event(
                    "harvest",
                    harvest ->
                        harvest.at(10, "moment").set("x", "x / 2").effect("transfer(a, b, 1)"))
                .observation("level", "DV", Map.of("EVID", 0), "normal(x, 1)")
                .build())
        .isEqualTo(
            Model.parse(
                """
            events.dose { where.EVID = [1, 4], add."x'" = AMT, lag = wait, duration = 2 }
            events.harvest { at = [10, moment], set.x = "x / 2", effect = "transfer(a, b, 1)" }
            observations.level { column = DV, where.EVID = 0, likelihood = "normal(x, 1)" }
            """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      at = 1, add.z = 1                          | unknown state 'z' in events.bad.add.z
      at = 1, add.k = 1                          | An event changes states
      at = 1, add.x = 1, duration = -2           | events.bad.duration is -2. It must be at least 0
      where.EVID = 1, add.x = 1, lag = "1 - AMT" | row 1: this row makes events.bad.lag
      where.EVID = 7, add.x = 1                  | EVID = 7, which events.bad.where asks for. Use a value that the column has: '1', '0'
      where { EVID = 0, AMT = 10 }, add.x = 1    | has all of EVID = 0, AMT = 10
      where.EVD = 1, add.x = 1                   | Did you mean 'EVID'
      where.EVID = 0, add.x = AMT                | row 2: events.bad, at model:6, needs a value in column 'AMT'
      where.EVID = 1, at = 1, add.x = 1          | has both 'at' and 'where'
      add.x = 1                                  | never happens
      at = 1                                     | changes no state
      at = "1..", add.x = 1                      | neither a time nor a range
      at = momnet, add.x = 1                     | unknown name 'momnet'
      at = 1, add.x = AMT                        | an event at given times has none
      at = 1, add.x = 1, set.x = 2               | is changed twice
      at = 1, set.x = 1, duration = 1            | cannot be spread over a duration
      at = 1, add.x = x, duration = 1            | varies in time
      at = 1, add.x = "integral(x)"              | integral has no rows to count between
      at = k, add.x = 1 }, inference { transition = unscented | cannot cut a step there
      """)
  void aBadEventIsRefusedWithItsPlace(String keys, String message) {
    assertThatThrownBy(
            () -> LATENTFORCE.check(Model.parse(FITTED + "events.bad { " + keys + " }"), DOSES))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("model:6", message);
  }
}
