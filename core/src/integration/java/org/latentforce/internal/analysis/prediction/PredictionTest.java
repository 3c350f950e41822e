package org.latentforce.internal.analysis.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.posterior.PredictiveCheck;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;

/**
 * Moments of 4,000 draws are held to five standard errors, so a sound build fails any of the
 * hundred or so comparisons with probability below 1e-4.
 */
class PredictionTest {
  private static final double[] TIMES = {0, 1, 2, 2.01, 5, 6};
  private static final double[] VALUES = {0.3, 1.1, 0.2, 0.25, -1.4, -0.6};
  private static final Table DATA = SmallFits.table(TIMES, VALUES);
  private static final String QUICK = "\ninference { flow = none, iterations = 100 }\n";
  private static final String GP =
      "mesh.step = 4\nforces.u = \"matern%s(1, 1.5)\"\nobservations.y = \"normal(u, 0.2)\"" + QUICK;

  private static Prediction predict(Result fit, Workers workers, String... times) {
    return new Prediction(
        fit.draws(),
        fit.study().dataset().further().at(List.of(times), "--times"),
        workers,
        done -> {});
  }

  private static void assertMoments(Summary summary, double mean, double sd) {
    assertThat(summary.mean()).isCloseTo(mean, within(5 * sd / Math.sqrt(4000)));
    assertThat(summary.sd()).isCloseTo(sd, within(5 * sd / Math.sqrt(8000)));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 32, 52})
  void matchesTheDenseGpBetweenNodesAndInForecasts(int order) {
    String[] times = {"0.4", "1", "2.005", "2.5", "2.500001", "3.5", "4.999", "6.5", "12"};
    Result fit = SmallFits.fit(GP.formatted(order), DATA);
    Prediction prediction = predict(fit, SmallFits.ONE, times);
    DenseGp gp = new DenseGp(DenseGp.matern(order, 1, 1.5), TIMES, VALUES, 0.2);
    for (int i = 0; i < times.length; i++) {
      double time = Double.parseDouble(times[i]);
      assertMoments(prediction.path(0, i), gp.mean(time), gp.sd(time));
      assertMoments(prediction.cell(i), gp.mean(time), Math.hypot(gp.sd(time), 0.2));
    }
    double[] early = prediction.pathDraws(0, 3).orElseThrow();
    double[] late = prediction.pathDraws(0, 5).orElseThrow();
    assertMoments(
        Summary.of(IntStream.range(0, 4000).mapToDouble(i -> late[i] - early[i]).toArray()),
        gp.mean(3.5) - gp.mean(2.5),
        Math.sqrt(gp.covariance(2.5, 2.5) + gp.covariance(3.5, 3.5) - 2 * gp.covariance(2.5, 3.5)));
    assertThat(prediction.pathDraws(0, 1).orElseThrow()).isEqualTo(fit.marginals().pathDraws(0, 1));
    assertThat(prediction.warnings()).isEmpty();
  }

  /**
   * log x is a Brownian motion, so halfway between two nodes it is normal with variance σ² h / 4.
   */
  @Test
  void bridgesANonLinearDiffusion() {
    Result fit =
        SmallFits.fit(
            """
            mesh.step = 10
            states.x { derivative = "0", diffusion = "0.3 * x", initial = "1", bijector = exp }
            observations.y = "normal(log(x), 0.2)"
            """
                + QUICK,
            DATA);
    // A node inside the gap would bring the variational approximation's own error with it.
    assertThat(fit.study().dataset().mesh().times()).isEqualTo(TIMES);
    Prediction prediction = predict(fit, SmallFits.ONE, "2.01", "3.505", "5");
    double[][] x = new double[3][];
    Arrays.setAll(x, i -> prediction.pathDraws(0, i).orElseThrow());
    double[] bends = new double[4000];
    Arrays.setAll(bends, i -> Math.log(x[1][i] / Math.sqrt(x[0][i] * x[2][i])));
    assertMoments(Summary.of(bends), 0, 0.3 * Math.sqrt(2.99 / 4));
  }

  @Test
  void followsAnOdeInEachSeriesOnAnyNumberOfThreads() {
    Table table =
        Table.builder("data")
            .add("t", new double[] {0, 1, 0, 2})
            .add("site", new String[] {"A", "A", "B", "B"})
            .add("y", new double[] {2, 1.2, 1, 0.4})
            .build();
    Result fit =
        SmallFits.fit(
            """
            data.series = site
            mesh.step = 0.1
            parameters.k = "lognormal(-0.7, 0.2)"
            states.x { derivative = "-k * x", initial = "normal(1.5, 1)" }
            observations.y = "normal(x, 0.1)"
            inference.draws = 100
            """
                + QUICK,
            table);
    Prediction prediction = predict(fit, SmallFits.ONE, "0", "0.33", "3");
    Prediction threaded = predict(fit, SmallFits.THREE, "0", "0.33", "3");
    double[] rates = fit.marginals().scalarDraws(0);
    for (int i = 0; i < 6; i++) {
      double[] first = prediction.pathDraws(0, i / 3 * 3).orElseThrow();
      double time = prediction.dataset().mesh().times()[prediction.nodes()[i]];
      double[] expected = new double[100];
      Arrays.setAll(expected, draw -> first[draw] * Math.exp(-rates[draw] * time));
      assertThat(prediction.pathDraws(0, i).orElseThrow()).containsExactly(expected, within(1e-5));
      assertThat(threaded.cell(i)).isEqualTo(prediction.cell(i));
    }
    assertThatThrownBy(() -> predict(fit, SmallFits.ONE, "-1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("mesh.start");
  }

  @Test
  void namesAForecastThatBlowsUpAndACovariateThatIsMissing() {
    Table table =
        Table.builder("data")
            .add("t", new double[] {0, 0.1})
            .add("y", new double[] {0, 0.1})
            .add("se", new double[] {1, 1})
            .build();
    Result fit =
        SmallFits.fit(
            """
            mesh.step = 0.05
            states.x { derivative = "x^2", initial = "normal(0, 0.5)" }
            observations.y = "normal(x, se)"
            """
                + QUICK,
            table);
    Prediction prediction = predict(fit, SmallFits.ONE, "3");
    assertThat(prediction.cells()).isEmpty();
    assertThat(prediction.path(0, 0).q50()).isFinite();
    assertThat(prediction.warnings())
        .satisfiesExactly(
            text -> assertThat(text).contains("'y' is not predicted", "'se'"),
            text ->
                assertThat(text).contains("of 4000 draws", "model.conf:2: the state 'x' blows up"));
  }

  @Test
  void checksFittedCellsAgainstTheDenseGp() {
    double[] values = VALUES.clone();
    values[3] = 3;
    Result fit = SmallFits.fit(GP.formatted(32), SmallFits.table(TIMES, values));
    PredictiveCheck check = PredictiveCheck.of(fit.draws(), SmallFits.ONE);
    DenseGp gp = new DenseGp(DenseGp.matern(32, 1, 1.5), TIMES, values, 0.2);
    for (int i = 0; i < TIMES.length; i++) {
      double sd = Math.hypot(gp.sd(TIMES[i]), 0.2);
      double score = (values[i] - gp.mean(TIMES[i])) / sd;
      PredictiveCheck.Cell cell = check.cells().get(i);
      assertThat(cell.fitted()).isCloseTo(gp.mean(TIMES[i]), within(5 * sd / 20));
      // A far tail rests on the few most extreme draws.
      assertThat(cell.residual()).isCloseTo(score, within(0.2 + 0.1 * Math.abs(score)));
    }
    assertThat(check.coverage(0.95)).isEqualTo(4.0 / 6);
    assertThat(PredictiveCheck.of(fit.draws(), SmallFits.THREE)).isEqualTo(check);
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson(rate)", "censored(normal(rate, 1), 1, 2)"})
  void givesUniformPitsDespiteTiesAndCapsItsWork(String likelihood) {
    String model =
        "mesh.step = 1\nparameters.rate = \"lognormal(0, 0.3)\"\nobservations.y = \"%s\""
                .formatted(likelihood)
            + QUICK;
    ResolvedModel resolved = SmallFits.ENGINE.resolve(SmallFits.source(model), null);
    List<String> times = IntStream.range(0, 3500).mapToObj(i -> "" + i / 100).toList();
    Dataset design = Dataset.forSimulation(resolved.model(), resolved.data(), times, "times");
    Table table =
        new Simulator(resolved).simulate(design, Map.of(), new Seeds(1), done -> {}).table();
    Result fit = SmallFits.fit(model + "inference.draws = 200", table);
    PredictiveCheck check = PredictiveCheck.of(fit.draws(), SmallFits.ONE);
    assertThat(check.cells()).hasSize(3000);
    assertThat(check.total()).isEqualTo(3500);
    for (double level : new double[] {0.5, 0.9, 0.95}) {
      assertThat(check.coverage(level))
          .isCloseTo(level, within(5 * Math.sqrt(level * (1 - level) / 3000)));
    }
  }

  /** The second value is in the next turn, and the third is nearly opposite the mean. */
  @Test
  void takesResidualsOfAnglesAroundThePredictedDirection() {
    String model =
        "parameters.m = \"normal(3, 0.001)\"\nobservations.y = \"von_mises(m, 100)\"" + QUICK;
    Table table =
        SmallFits.table(new double[] {0, 1, 2}, new double[] {2.9, 3.1 - 2 * Math.PI, -0.1});
    List<PredictiveCheck.Cell> cells =
        PredictiveCheck.of(SmallFits.fit(model, table).draws(), SmallFits.ONE).cells();
    assertThat(cells.get(0).residual()).isCloseTo(-1, within(0.3));
    assertThat(cells.get(1).residual()).isCloseTo(1, within(0.3));
    assertThat(cells.get(2).residual()).isLessThan(-2.5);
    assertThat(cells.get(2).predictive().sd()).isCloseTo(0.1, within(0.02));
  }
}
