package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.LATENTFORCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Data;
import org.latentforce.Description;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.Model;
import org.latentforce.Prediction;
import org.latentforce.Realisation;
import org.latentforce.Simulation;
import org.latentforce.error.InputException;

/**
 * Parameters of each series, against dense algebra and closed forms. Each allowance is over four
 * standard errors, so a false alarm is under 1 in 1,000.
 */
class PopulationTest {
  private static final Model INTERCEPTS =
      Model.builder()
          .series("id")
          .input("treated", "arm", Map.of("drug", 1, "None", 0))
          .parameter("mu", "normal(0, 2)")
          .seriesParameter("a", "normal(mu + 1.5 * treated, 0.5)")
          .definition("twice", "2 * a")
          .observation("y", "normal(a, 0.3)")
          .build();
  private static final Data ARMS =
      Known.table(
          "id,t,arm,y",
          "p,0,drug,2.9",
          "p,1,drug,2.5",
          "q,0,None,0.4",
          "r,0,None,1.6",
          "r,2,None,1.1");

  @ParameterizedTest
  @ValueSource(strings = {"auto", "vi", "nuts"})
  void aRandomInterceptMatchesDenseAlgebra(String method, @TempDir Path out) throws IOException {
    int[] owner = {0, 0, 1, 2, 2};
    RealMatrix covariance = MatrixUtils.createRealMatrix(5, 5);
    for (int i = 0; i < 5; i++) {
      for (int j = 0; j < 5; j++) {
        covariance.setEntry(i, j, 4 + (owner[i] == owner[j] ? 0.25 : 0) + (i == j ? 0.09 : 0));
      }
    }
    LUDecomposition solver = new LUDecomposition(covariance);
    var gaps = MatrixUtils.createRealVector(new double[] {1.4, 1, 0.4, 1.6, 1.1});
    var weights = solver.getSolver().solve(gaps);

    Fit fit =
        LATENTFORCE.load(
            LATENTFORCE.fit(INTERCEPTS.with("inference.method", method), ARMS).toBytes());

    assertThat(fit.diagnostics().reliable()).isTrue();
    assertThat(fit.diagnostics().warnings()).isEmpty();
    assertThat(fit.diagnostics().logEvidence())
        .isCloseTo(
            -(gaps.dotProduct(weights)
                    + Math.log(solver.getDeterminant())
                    + 5 * Math.log(2 * Math.PI))
                / 2,
            within(0.02));
    for (int series = 0; series < 3; series++) {
      int own = series;
      var shared =
          MatrixUtils.createRealVector(
              Arrays.stream(owner).mapToDouble(each -> each == own ? 4.25 : 4).toArray());
      double sd = Math.sqrt(4.25 - shared.dotProduct(solver.getSolver().solve(shared)));
      String name = "pqr".substring(series, series + 1);
      Estimate found = fit.seriesParameter("a").get(name);
      assertThat(found.mean())
          .isCloseTo((series == 0 ? 1.5 : 0) + shared.dotProduct(weights), within(0.1 * sd));
      assertThat(found.sd()).isCloseTo(sd, within(0.1 * sd));
      assertThat(Arrays.stream(fit.seriesDraws("twice").get(name)).average().orElseThrow())
          .isCloseTo(2 * found.mean(), within(1e-9));
    }
    assertThat(fit.outline().paths()).isEmpty();
    fit.writeResults(out);
    List<String> lines = Files.readAllLines(out.resolve("series.csv"));
    assertThat(lines)
        .hasSize(7)
        .first()
        .isEqualTo(Files.readAllLines(out.resolve("summary.csv")).get(0) + ",series");
    assertThat(Files.readString(out.resolve("draws/chain-1.csv")))
        .contains("mu,a.1,a.2,a.3,twice.1");
  }

  @Test
  void aNewSubjectComesFromThePopulationAndAnOldOneKeepsItsOwn() {
    Fit fit = LATENTFORCE.fit(INTERCEPTS, ARMS);
    Prediction made = fit.predict(Known.table("id,t,arm", "new,0,drug", "new,3,drug", "q,5,None"));
    Estimate mu = fit.parameter("mu");
    assertThat(made.warnings()).singleElement().asString().contains("'new'", "population");
    assertThat(made.seriesParameter("a").get("new").mean())
        .isCloseTo(mu.mean() + 1.5, within(0.04));
    assertThat(made.seriesParameter("a").get("q").mean())
        .isCloseTo(fit.seriesParameter("a").get("q").mean(), within(1e-9));
    assertThat(made.observations().estimates("y").get(1).sd())
        .isCloseTo(Math.sqrt(mu.variance() + 0.25 + 0.09), within(0.035));
    assertThat(made.svg()).contains("id new");
  }

  /** Gamma with Poisson counts is conjugate, and has no map from a normal. */
  @Test
  void aPriorThatIsNotNormalMayLieFarFromItsGuess() {
    Model model =
        Model.parse(
            """
            data.series = id
            inputs.size = size
            parameters.rate { per = series, prior = "gamma(5, 5 / size)" }
            observations.y = "poisson(rate)"
            """);
    Fit fit =
        LATENTFORCE.fit(model, Known.table("id,t,size,y", "a,0,2,0", "a,1,2,1", "b,0,300,500"));
    assertThat(fit.diagnostics().reliable()).isTrue();
    assertThat(fit.seriesParameter("rate").get("a").mean()).isCloseTo(6 / 4.5, within(0.1));
    assertThat(fit.seriesParameter("rate").get("b").mean())
        .isCloseTo(505 / (1 + 5 / 300.0), within(4.0));
  }

  @Test
  void aBoundedPriorIsNormalised() {
    Model model =
        Model.parse(
            """
            data.series = id
            parameters.a { per = series, prior = "normal(0, 1)", lower = 0 }
            observations.y = "normal(a, 1)"
            """);
    // Half the joint normal's mass has a > 0, and the truncation doubles it.
    assertThat(LATENTFORCE.fit(model, Known.table("id,t,y", "one,0,0")).diagnostics().logEvidence())
        .isCloseTo(-0.5 * Math.log(4 * Math.PI), within(0.03));
  }

  @Test
  void correlatedEffectsHaveTheCorrelationsThatAreWritten() {
    Model model =
        Known.observing(
            """
            data.series = id
            parameters {
              c { per = series, prior = "normal(0, 3)", correlation { a = -0.3, b = 0.2 } }
              a { per = series, prior = "normal(5, 1)" }
              b { per = series, prior = "lognormal(0, 0.5)", correlation.a = 0.7 }
            }
            """,
            "a + b + c");
    Data rows =
        Data.builder()
            .column("id", IntStream.range(0, 4000).asDoubleStream().toArray())
            .column("t", new double[4000])
            .build();
    Realisation truth = LATENTFORCE.simulate(model, rows, Map.of()).truth();
    Function<String, double[]> all =
        name ->
            truth.seriesParameter(name).values().stream()
                .mapToDouble(value -> name.equals("b") ? Math.log(value) : value)
                .toArray();
    PearsonsCorrelation pearson = new PearsonsCorrelation();
    assertThat(pearson.correlation(all.apply("a"), all.apply("b"))).isCloseTo(0.7, within(0.04));
    assertThat(pearson.correlation(all.apply("a"), all.apply("c"))).isCloseTo(-0.3, within(0.065));
    assertThat(pearson.correlation(all.apply("b"), all.apply("c"))).isCloseTo(0.2, within(0.065));
  }

  @Test
  void aStartALagAndASwitchMayEachBeASeriesOwn() {
    Model model =
        Model.parse(
            """
            data.series = id
            parameters {
              start { per = series, prior = "normal(1, 0.3)" }
              wait { per = series, prior = "lognormal(0, 0.2)" }
              stop { per = series, prior = "normal(3, 0.3)" }
            }
            states.x { derivative = "flow - 2 * step(t - stop)", initial = start }
            states.flow { derivative = 0, initial = 0 }
            events.open { at = 0.5, lag = wait, add.flow = 1 }
            observations.y = "normal(x, 0.01)"
            mesh.step = 1
            """);
    Data rows = Known.table("id,t", "a,0", "a,2.2", "a,5", "b,0", "b,2.2", "b,5");
    Simulation made = LATENTFORCE.simulate(model, rows, Map.of());
    Fit fit = LATENTFORCE.fit(model, made.data());
    assertThat(fit.diagnostics().reliable()).as("%s", fit.diagnostics().warnings()).isTrue();
    Prediction later = fit.predict(Known.table("id,t", "b,6"));
    Map<String, double[]> draws =
        Stream.of("start", "wait", "stop")
            .collect(Collectors.toMap(name -> name, name -> fit.seriesDraws(name).get("b")));
    assertThat(Stream.of(later.paths().draws("x")).mapToDouble(draw -> draw[0]).toArray())
        .containsExactly(
            IntStream.range(0, fit.drawCount())
                .mapToDouble(
                    i ->
                        draws.get("start")[i]
                            + 5.5
                            - draws.get("wait")[i]
                            - 2 * (6 - draws.get("stop")[i]))
                .toArray(),
            Known.CLOSE);
    for (String name : draws.keySet()) {
      made.truth()
          .seriesParameter(name)
          .forEach(
              (series, value) -> {
                assertThat(fit.seriesParameter(name).get(series).mean())
                    .isCloseTo(value, within(0.06));
                assertThat(fit.seriesParameter(name).get(series).sd()).isLessThan(0.02);
              });
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          parameters.mu                 | normal(a, 1)        | depends on itself
          parameters.b                  | normal(a, 1)        | differs from series to series
          parameters.a.per              | subject             | Choose from: series
          parameters.a.prior            | normal(y, 1)        | under inputs
          parameters.a.correlation.mu   | 0.5                 | names no parameter of each series
          parameters.mu.correlation.b   | 0.5                 | Add per = series
          inputs.treated.levels.drug    | null                | none of the levels of inputs.treated
          inputs.treated.levels         | null                | inputs.treated.levels {
          """)
  void aMistakeNamesItsCure(String key, String value, String cure) {
    assertThatThrownBy(() -> LATENTFORCE.check(INTERCEPTS.with(key, value), ARMS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void everydaySlipsInAPopulationAreNamed() {
    Model model =
        Model.parse(
            """
            data.series = id
            inputs.wt.interpolation = hold
            parameters.k { per = series, prior = "lognormal(log(wt / 100), 0.1)" }
            states.x { derivative = "-k * x", initial = 5 }
            events.dose { where.what = dose, add.x = value }
            observations.y { column = value, where.what = level, likelihood = "normal(x, 1)" }
            inference { draws = 64, effort = 0 }
            """);
    Data data =
        Known.table(
            "id,t,wt,what,value",
            "a,0,70,dose,1",
            "a,0,70,dose,1",
            "a,1,70,level,3",
            "b,0,60,level,5",
            "b,2,65,level,2",
            "b,3,65,levl,1");
    assertThatThrownBy(
            () -> LATENTFORCE.check(allowing(model, "changing_covariates, repeated_events"), data))
        .hasMessageContainingAll("'levl'", "similar_labels");
    assertThatThrownBy(
            () -> LATENTFORCE.check(allowing(model, "similar_labels, repeated_events"), data))
        .hasMessageContainingAll(
            "'wt' changes within series 'b'", "prior of 'k'", "changing_covariates");
    assertThatThrownBy(
            () -> LATENTFORCE.check(allowing(model, "similar_labels, changing_covariates"), data))
        .hasMessageContainingAll("events.dose", "repeated_events");
    Model allowed = allowing(model, "similar_labels, changing_covariates, repeated_events");
    Description checked = LATENTFORCE.check(allowed, data);
    assertThat(checked.warnings()).isEmpty();
    assertThat(checked.entries().get("Table"))
        .contains("6 used (3 with observations; 2 with events; 1 with inputs alone)");
    assertThatThrownBy(
            () ->
                LATENTFORCE.check(
                    model.with("data.series", "null"),
                    Known.table("t,wt,what,value", "0,70,dose,1", "1,70,level,3")))
        .hasMessageContainingAll("all the rows would be one series", "one_series");

    Fit fit = LATENTFORCE.fit(allowed, data);
    assertThatThrownBy(() -> fit.predict(Known.table("id,t,wt", "new,4,70")))
        .hasMessageContainingAll(
            "here at 4, and elsewhere at 0", "Give the series a row", "late_starts");
    assertThat(fit.predict(Known.table("id,t,wt", "new,0,70", "new,4,70")).warnings())
        .noneMatch(text -> text.contains("would start here"));
  }

  private static Model allowing(Model model, String doubts) {
    return model.with("data.allow", "[" + doubts + "]");
  }

  @Test
  void whatReachesNoObservationIsNamed() {
    Model model =
        Model.parse(
            """
            parameters { k = "lognormal(0, 1)", scale = "lognormal(0, 1)", kick = "normal(0, 1)" }
            forces.u = "matern32(1, scale)"
            states.x { derivative = "-k * x", initial = 1 }
            states.lost { derivative = "u + x", initial = 0 }
            events.hit { at = 0.5, add.x = kick }
            observations.y = "normal(integral(x, 0.5), 1)"
            mesh.start = -1
            """);
    assertThat(LATENTFORCE.check(model, Known.table("t,y", "0,1", "1,1")).warnings())
        .singleElement()
        .asString()
        .contains("model:1", "no observation depends on 'scale', 'u', 'lost',");
  }

  @Test
  void theReportOpensOnTheDataAndShowsThePopulation() {
    Path folder = Path.of(System.getProperty("latentforce.root"), "examples/rooms");
    String page =
        LATENTFORCE
            .fit(
                Model.load(folder.resolve("model.conf"))
                    .with("inference.iterations", 0)
                    .with("inference.effort", 0)
                    .with("inference.draws", 200))
            .report();
    assertThat(page)
        .containsSubsequence(
            "id=\"verdict\"",
            "rows read",
            "id=\"fit\"",
            "id=\"paths\"",
            "path-gain.svg",
            ">reference<",
            "series-half_life.svg",
            "population-reading.svg")
        .contains("reading · room 12")
        .doesNotContain("path-loss.svg");
  }
}
