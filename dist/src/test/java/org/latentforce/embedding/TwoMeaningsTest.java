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

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InputException;

/** A model is read in its one plain meaning, or else refused. */
class TwoMeaningsTest {
  private static final Path RESOURCES =
      Path.of(System.getProperty("latentforce.root"), "dist/src/test/resources");
  private static final String STORE = "states.x { derivative = 0, initial = 0 }\n";
  private static final Data ROWS = table("t,y,w", "0,1,1", "1,2,1");

  private static Model fault(String name) {
    return Model.load(RESOURCES.resolve("faults/" + name + ".conf"));
  }

  private static double value(String model, String formula) {
    return values(model, formula, times(0), Map.of())[0];
  }

  private static List<String> check(String model, String formula) {
    return LATENTFORCE.check(Known.observing(model, formula), ROWS).warnings();
  }

  private static void refuses(String model, String formula, String... parts) {
    assertThatThrownBy(() -> check(model, formula))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  @ParameterizedTest
  @CsvSource({
    "date-in-formula/model, model.conf:4: 2024-03-15, data.time_origin",
    "set-twice/twice-block, twice-block.conf:3: parameters.k is set again, twice-block.conf:2",
    "set-twice/twice-list, twice-list.conf:4: states.x.initial is set again, twice-list.conf:3",
    "delayed-dose/model, model.conf:5:, past = 0",
    "one-triangle/model, structures.x.stiffness, one_triangle"
  })
  void aFaultIsRefusedWithItsPlaceAndCure(String name, String place, String cure) {
    assertThatThrownBy(() -> LATENTFORCE.outline(fault(name)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, cure);
  }

  @Test
  void aNegativeIndexIsAValue() {
    Model model = fault("negative-index/model");
    Data made = LATENTFORCE.simulate(model, times(0), Map.of()).data();
    for (int i = 1; i <= 5; i++) {
      assertThat(made.numbers("y" + i)[0]).isCloseTo(Math.exp(-(i - 3) * (i - 3)), CLOSE);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [-2, 3]          | sum([{g}^2])                    | 13
      ["1 + 2", "4"]   | sum([2 * {g}])                  | 14
      [1, 2]           | sum([0.{g} + 1e-{g} + {g}0])    | 30.41
      [exp, cos]       | sum([{g}(0)])                   | 2
      [1, 2]           | sum([{g} * sum([{g} * {h}])])   | 55
      """)
  void anIndexNeverChangesHowItsFormulaIsRead(String index, String formula, double expected) {
    assertThat(value("indices { h = [5, 6], g = " + index + " }", formula))
        .isCloseTo(expected, CLOSE);
  }

  @Test
  void anIndexCannotBeAnOperator() {
    refuses("indices.i = [-1], parameters.a = 5", "sum([a{i}])", "a{i} comes to 'a-1'");
    refuses("indices.op = [\"+\"]", "sum([1 {op} 2])", "model:2: unexpected '{'");
  }

  @Test
  void anIndexInAStencilIsAValueToo() {
    String model =
        "grid.i { cells = 5, to = 5 }, definitions.\"d_{i}\" = \"diffusion(1, {i-3}^2)\"";
    assertThat(value(model, "d_2")).isCloseTo(2, CLOSE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t - 2024-3-5", "t - 2024/11/15", "t - 15/11/2024", "t - 11-15-2024", "t - 15/03/24",
        "t - 15/11/24", "t - 2024-11", "t - 2024 - 03 - 15", "t - 20240315", "t - 15.03.2024",
        "t - 11:30", "t - 0930", "t - 3pm", "t - '2024-03-15'", "t - 2024-03-15T10:00",
        "t - 15 Mar 2024"
      })
  void aDateOrAClockTimeIsRefused(String formula) {
    refuses("", "step(" + formula + ")", "model:2: ", "data.time_origin");
  }

  @Test
  void aDateIsRefusedWhereverAFormulaStands() {
    refuses("parameters.on = 2024-03-15", "step(t - on)", "parameters.on", "date_as_number");
    refuses("parameters.on = 20240315", "step(t - on)", "20240315", "date_as_number");
    refuses("matrices.K = [[\"3/15/2024\"]]", "K_1", "matrices.K", "date_as_number");
  }

  @ParameterizedTest
  @CsvSource({
    "2024 - 3 - 15, 2006",
    "2024-3, 2021",
    "1440/24/60, 1",
    "12/3/20, 0.2",
    "3*2000/10/2, 300",
    "2000-1-0.5, 1998.5",
    "1.05-1-1, -0.95",
    "20240315 / 20240315, 1"
  })
  void honestArithmeticIsNoDate(String formula, double expected) {
    assertThat(value("", formula)).isCloseTo(expected, CLOSE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mesh.step = 1, mesh { step = 2 }",
        "events.e { at = [1] }, events.e { at = [2] }",
        "events.e.at = [1], events.e.at.x = 2",
        "states.x = 1, states.x.initial = 2",
        "states.x { initial = 2 }, states = 1",
        "parameters.k = \"normal(0, 1)\", parameters.k.prior = \"normal(0, 2)\"",
        "dynamics = [{ type = a, mass = 1, mass = 2 }]",
        "variants.v { mesh.step = 1, mesh.step = 2 }"
      })
  void aKeyThatIsSetTwiceIsRefused(String text) {
    assertThatThrownBy(() -> Model.parse(text)).hasMessageContaining("is set again");
  }

  @Test
  void whatAddsToAKeyIsNoRepeat() {
    String model =
        """
        indices.g = [1], indices.g += 2, indices.g = ${indices.g} [3]
        parameters.k = "normal(0, 1)", parameters.k.lower = 0
        parameters.c = 1, parameters.c = null, parameters.c = 2
        variants.v.parameters.c = 3
        """;
    assertThat(value(model, "c * sum([{g}])")).isCloseTo(12, CLOSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      interpolation = hold      | lag = 0    | 3
      interpolation = hold      | lag = 1.5  | 3
      interpolation = linear    | lag = wait | 3
      levels { 3 = 7, 5 = 9 }   | lag = wait | 7
      levels { 3 = 7, 5 = 9 }   | duration = 1.5 | 7
      where.dose = 0, interpolation = hold | lag = 1.5 | 5
      """)
  void anInputIsReadAtTheRowOfItsEvent(String input, String timing, double expected) {
    String model =
        STORE
            + """
            parameters.wait = "lognormal(0, 1)"
            inputs.fed { %s }
            definitions.share = "fed / 10"
            events.e { where.dose = 1, add.x = "10 * share", %s }
            """
                .formatted(input, timing);
    Data rows = table("t,dose,fed", "0,0,5", "1,1,3", "2,0,5", "4,0,5");
    assertThat(values(model, "x", rows, Map.of("wait", 1.5))[3]).isCloseTo(expected, CLOSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      levels { no = 1, yes = 2 } | no  | yes | no | 20
      levels { no = 1, yes = 2 } | yes | NA  | no | 20
      interpolation = linear     | 1   | NA  | 4  | 25
      """)
  void anInputNeedsNoNumberInTheRowOfItsEvent(
      String input, String before, String own, String after, double expected) {
    String model =
        STORE
            + "inputs.fed { %s }, events.e { add.x = \"fed * dose\", lag = 1.5 }".formatted(input);
    Data rows = table("t,dose,fed", "0,," + before, "1,10," + own, "2,," + after, "4,," + after);
    assertThat(values(model, "x", rows, Map.of())[3]).isCloseTo(expected, CLOSE);
  }

  @Test
  void theEffectOfFoodIsFound() {
    Model model = fault("input-at-lag/model").with("inference.draws", 1000);
    Fit fit = LATENTFORCE.fit(model, LATENTFORCE.readData(model));
    assertThat(fit.parameter("food").mean()).isCloseTo(-0.517, within(0.005));
    assertThat(fit.parameter("food").sd()).isCloseTo(0.026, within(0.003));
  }

  @ParameterizedTest
  @ValueSource(strings = {"AMT / RATE", "share * AMT / RATE", "AMT * (1 / (RATE / share))"})
  void aRateOfZeroIsASuddenDose(String duration) {
    String model =
        STORE
            + "parameters.share = \"lognormal(0, 1)\"\n"
            + "events.e { where.AMT = 8, add.x = AMT, duration = \"%s\" }".formatted(duration);
    Data rows = table("t,AMT,RATE", "0,8,2", "1,0,0", "5,8,0", "5.5,0,0");
    assertThat(values(model, "x", rows, Map.of("share", 1.0)))
        .containsExactly(new double[] {0, 2, 8, 16}, CLOSE);
  }

  @Test
  void anUncertainDurationKeepsItsGradientAtARateOfZero() {
    Model model =
        fault("rate-of-zero/model")
            .with("parameters.slow", "lognormal(0, 0.1)")
            .with("events.dose.duration", "slow * AMT / RATE")
            .with("inference.draws", 400);
    Fit fit = LATENTFORCE.fit(model, LATENTFORCE.readData(model));
    assertThat(fit.parameter("k").mean()).isCloseTo(0.1, within(0.02));
  }

  @Test
  void aRowThatCanHaveNoLengthIsRefused() {
    String model =
        STORE
            + "parameters.share = \"lognormal(0, 1)\"\n"
            + "events.e { where.AMT = 8, add.x = AMT, duration = \"share * AMT / RATE\" }";
    assertThatThrownBy(() -> values(model, "x", table("t,AMT,RATE", "0,8,-2", "1,0,0"), Map.of()))
        .hasMessageContaining("negative or infinite, whatever the parameters are");
  }

  @Test
  void aDelayWithAnEmptyPastPassesOnItsDoseAndNoMore() {
    String model =
        """
        states.gut { derivative = "-gut", initial = 1 }
        states.x { derivative = "delayed(gut, 1, 1, past = 0)", initial = 0 }
        """;
    double[] times = {0, 1, 3, 20};
    assertThat(values(model, "x", times(times), Map.of()))
        .containsExactly(at(times, t -> 1 - (1 + t) * Math.exp(-t)), CLOSE);
  }

  @Test
  void aPastIsNotDoubtedIfItIsEmptyOrAtRest() {
    String fed = "\nstates.x { derivative = \"delayed(s, 1, 2) - x\", initial = s0 }";
    assertThat(check("parameters.s0 = 0, states.s { derivative = 1, initial = s0 }" + fed, "x"))
        .isEmpty();
    String steady = "parameters.s0 = 3, states.s { derivative = \"s0 - s\", initial = s0 }";
    assertThat(value(steady + fed, "x")).isCloseTo(3, CLOSE);
    refuses("parameters.s0 = 0, inputs.s = w" + fed, "x", "constant_past");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mass = I, damping = H",
        "mass = I, stiffness = \"k * transpose(H)\"",
        "mass = I, stiffness = \"H + [[1, 1], [1, 1]]\"",
        "mass = [[2, 0], [k, 2]]"
      })
  void halfAMatrixIsRefused(String keys) {
    refuses(structure(keys), "x_1", "only zeros on one side", "one_triangle");
  }

  @Test
  void halfAMatrixMayBeCompletedOrMeant() {
    assertThat(check(structure("mass = I, stiffness = \"k * (H + transpose(H))\""), "x_1 + x_2"))
        .isEmpty();
    String meant = "data.allow = [one_triangle]\n" + structure("mass = I, stiffness = \"k * H\"");
    assertThat(values(meant, "x_1", times(0, 1), Map.of("k", 0.5))[1])
        .isCloseTo(Math.cos(1), CLOSE);
  }

  private static String structure(String keys) {
    return """
        parameters.k = "uniform(0, 1)"
        matrices { I = [[1, 0], [0, 1]], H = [[2, 0], [-1, 1]] }
        structures.x { %s, initial = [1, 0] }
        """
        .formatted(keys);
  }

  @Test
  void equalPosteriorsHaveEqualEvidence() {
    Model model = fault("negative-prior-evidence/model").with("inference.draws", 1000);
    Data data = LATENTFORCE.readData(model);
    Fit half = LATENTFORCE.fit(model, data);
    Fit plain = LATENTFORCE.fit(model.variant("plain"), data);
    assertThat(plain.diagnostics().logEvidence())
        .isCloseTo(half.diagnostics().logEvidence(), within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqrt(p)", "log(2 * p)", "p^0.5", "delayed(t, p, 1)"})
  void aPriorIsCutWhereItsParameterMustBePositive(String formula) {
    assertThat(check("parameters.p = \"normal(0, 1)\"", formula))
        .singleElement()
        .asString()
        .contains("'p' must be positive", "its prior is cut");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      p = "uniform(0, 2)"                       | sqrt(p - 1)
      p = "normal(0, 1)"                        | log(p * w)
      p = "normal(m, 1)", m = "normal(0, 1)"    | sqrt(p)
      """)
  void aPriorThatCannotBeCutIsRefused(String parameters, String formula) {
    refuses("parameters { " + parameters + " }", formula, "prior of 'p'", "impossible_prior");
  }

  @Test
  void whatIsOnlyReportedCutsNoPrior() {
    assertThat(check("parameters.p = \"normal(0, 1)\", definitions.r = \"log(p)\"", "p")).isEmpty();
  }

  @Test
  void aSquareNeedsNoCut() {
    assertThat(check("parameters.p = \"normal(0, 1)\"", "sqrt(p * p) + log(p^2 * w)")).isEmpty();
  }

  @Test
  void correlationsThatMayBeImpossibleAreRefused() {
    String model =
        """
        indices.i = "1..3", parameters."r_{i}" = "uniform(-%1$s, %1$s)"
        parameters.a { per = series, prior = "normal(0, 1)" }
        parameters.b { per = series, prior = "normal(0, 1)", correlation.a = r_1 }
        parameters.c { per = series, prior = "normal(0, 1)", correlation { a = r_2, b = r_3 } }
        """;
    refuses(model.formatted(1), "a + b + c", "parameters.c.correlation", "impossible_prior");
    assertThat(LATENTFORCE.outline(Known.observing(model.formatted(0.5), "a + b + c")).parameters())
        .contains("r_1", "r_2", "r_3");
  }

  @Test
  void aLagThatMayBeNegativeIsRefusedUnlessItSaysSo() {
    String model =
        STORE + "parameters.p = \"normal(0, 1)\"\nevents.e { at = 0.5, add.x = 1, lag = \"%s\" }";
    refuses(model.formatted("p"), "x", "events.e.lag", "negative_length");
    assertThat(values(model.formatted("max(p, 0)"), "x", times(0, 0.4, 0.6), Map.of("p", -1.0)))
        .containsExactly(new double[] {0, 0, 1}, CLOSE);
  }

  @Test
  void aNameThatHidesAColumnIsRefused() {
    refuses("parameters.w = 5", "w", "both parameters.w and a column", "shadowed_column");
    String doubled =
        "states.w { derivative = 0, initial = 1 }, events.e { where.t = 0, add.w = w }";
    refuses(doubled, "1", "both states.w and a column in events.e");
    assertThat(check("states.w { derivative = 0, initial = 1 }", "w")).isEmpty();
  }

  @Test
  void aNameInTheWrongCaseIsNotTakenForAColumn() {
    refuses("states.w { derivative = 0, initial = 1 }", "W", "Write w for that name");
    refuses("", "Y", "uses its own column");
  }

  @Test
  void tooManyVariantsAreRefused() {
    String text =
        IntStream.range(0, 5000)
            .mapToObj(i -> "variants.v%s.parameters.k = %s\n".formatted(i, i))
            .collect(Collectors.joining());
    assertThatThrownBy(() -> Model.parse(text)).hasMessageContaining("limit of 256 variants");
  }

  /** Its exponents were --1^2, -0^2 and -1^2, and its squares in brackets were 4, 1 and 0. */
  @Test
  void aFitOfTheSecondEditionKeepsItsMeaning() {
    Fit fit =
        LATENTFORCE.load(
            Path.of(
                System.getProperty("latentforce.root"),
                "core/src/integration/fixtures/format-2/two-meanings.lfm"));
    assertThat(fit.diagnostics().warnings()).noneMatch(warning -> warning.contains("changed"));
    assertThat(fit.parameter("bump").mean()).isCloseTo((Math.E + 1 + 1 / Math.E + 5) / 10, CLOSE);
  }

  @Test
  void eachScaleThatMayBeNegativeIsNamedWithItsUse() {
    Model model =
        Model.builder()
            .parameter("m", "normal(1, 0.2)")
            .parameter("b", "normal(m, 1)")
            .parameter("a", "normal(m, 0.5)")
            .parameter("c", "normal(0, 1)")
            .parameter("d", "normal(c, a)")
            .observation("y", "normal(c + d + a, b)")
            .set("data.allow", "[impossible_prior]")
            .build();
    try (Latentforce latentforce = Latentforce.create()) {
      assertThat(latentforce.check(model, Tiny.DATA).warnings())
          .satisfiesExactly(
              warning -> assertThat(warning).contains("'b' must be positive in observations.y"),
              warning -> assertThat(warning).contains("'a' must be positive in parameters.d"));
    }
  }
}
