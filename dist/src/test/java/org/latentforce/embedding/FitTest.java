package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.Criticism;
import org.latentforce.Curves;
import org.latentforce.Data;
import org.latentforce.Diagnostics;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.GroupResult;
import org.latentforce.Latentforce;
import org.latentforce.LogDensity;
import org.latentforce.Model;
import org.latentforce.Prediction;
import org.latentforce.Simulation;
import org.latentforce.error.InputException;

/** Moments of 4,000 draws get 4.5 normal standard errors: under 1% of false alarms in all. */
class FitTest {
  private static final Latentforce LATENTFORCE = Latentforce.create();
  private static final Fit LINEAR = LATENTFORCE.fit(Tiny.LINEAR, Tiny.DATA);

  @AfterAll
  static void close() {
    LATENTFORCE.close();
  }

  @Test
  void pathsMatchDenseAlgebraAndTheirOwnDraws() {
    Curves paths = LINEAR.paths();
    assertThat(paths.times().values()).isEqualTo(Tiny.TIMES);
    double[][] draws = paths.draws("u");
    assertThat(draws).hasDimensions(4000, 6);
    for (int point = 0; point < 6; point++) {
      int own = point;
      matches(paths.estimates("u").get(point), Tiny.dense(point), 0);
      assertThat(Arrays.stream(draws).mapToDouble(draw -> draw[own]).average().orElseThrow())
          .isCloseTo(paths.means("u")[point], within(1e-6));
    }
    assertThatThrownBy(() -> paths.means("v"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no path 'v'");
  }

  @Test
  void predictionsKeepTheOrderAskedForAndMatchDenseAlgebra() {
    double[] times = {7, 2.5, 1, 2.5};
    Prediction prediction = LINEAR.predict(times);
    assertThat(prediction.times().values()).isEqualTo(times);
    assertThat(prediction.rows()).containsExactly(0, 1, 2, 3);
    for (int point = 0; point < times.length; point++) {
      matches(prediction.paths().estimates("u").get(point), Tiny.dense(times[point]), 0);
      matches(prediction.observations().estimates("y").get(point), Tiny.dense(times[point]), 0.09);
    }
    assertThat(prediction.paths().draws("u")[17][2]).isEqualTo(LINEAR.paths().draws("u")[17][1]);
  }

  @Test
  void seriesDatesAndCovariatesReachThePrediction() {
    Data data =
        Data.builder()
            .column("time", List.of("2024-03-01", "2024-03-02", "2024-03-01", "2024-03-03"))
            .column("site", List.of("high", "high", "low", "low"))
            .column("y", 2, 2, -2, -2)
            .column("error", 0.1, 0.1, 0.1, 0.1)
            .build();
    Fit fit =
        LATENTFORCE.fit(
            Tiny.LINEAR.with("data.series", "site").with("observations.y", "normal(u, error)"),
            data);
    Prediction prediction =
        fit.predict(
            Data.builder()
                .column("time", List.of("2024-03-04", "2024-03-01"))
                .column("error", Double.NaN, 0.1)
                .build());
    assertThat(prediction.rows()).containsExactly(0, 0, 1, 1);
    assertThat(prediction.times().series()).containsExactly("high", "low", "high", "low");
    assertThat(prediction.times().labels()).startsWith("2024-03-04", "2024-03-04", "2024-03-01");
    assertThat(prediction.observations().means("y")[0]).isNaN();
    assertThat(prediction.observations().draws("y")[0][1]).isNaN();
    assertThat(prediction.observations().means("y")[3]).isCloseTo(-2, within(0.1));
    assertThat(prediction.warnings()).anyMatch(text -> text.contains("'error'"));
  }

  @Test
  void aLoadedFitAnswersAsTheOriginalDid(@TempDir Path folder) throws IOException {
    Fit fit =
        LATENTFORCE.fit(
            Tiny.NONLINEAR
                .with("inference", "{ method = nuts, chains = 2, warmup = 30 }")
                .with("parameters.idle", 1),
            Tiny.DATA);
    fit.save(folder.resolve("fit.lfm"));
    assertThat(folder.toFile().list()).containsExactly("fit.lfm");
    for (Fit loaded : List.of(LATENTFORCE.load(folder), LATENTFORCE.load(fit.toBytes()))) {
      assertThat(loaded.model()).isEqualTo(fit.model());
      assertThat(loaded.data().numbers("y")).isEqualTo(Tiny.VALUES);
      assertThat(loaded.chainCount()).isEqualTo(2);
      assertThat(loaded.parameters()).isEqualTo(fit.parameters());
      assertThat(loaded.paths().draws("x")).isDeepEqualTo(fit.paths().draws("x"));
      assertThat(loaded.predict(5.7).observations().estimates("y"))
          .isEqualTo(fit.predict(5.7).observations().estimates("y"));
      assertThat(loaded.diagnostics().warnings())
          .isEqualTo(fit.diagnostics().warnings())
          .anyMatch(text -> text.contains("idle"));
      assertThat(loaded.toBytes()).isEqualTo(fit.toBytes());
    }
    Diagnostics all = fit.diagnostics();
    assertThat(
            DoubleStream.of(
                all.elbo(),
                all.elboError(),
                all.logEvidence(),
                all.logEvidenceError(),
                all.paretoK(),
                all.importanceEss(),
                all.maxRhat(),
                all.minEssBulk(),
                all.minEssTail()))
        .allMatch(Double::isFinite);
    assertThat(LINEAR.diagnostics().converged()).isTrue();
    assertThat(LINEAR.diagnostics().maxRhat()).isNaN();
  }

  @Test
  void simulatedDataFollowsItsTruth() {
    Model model = Tiny.NONLINEAR.with("observations.y", "normal(x, 1e-6)").with("mesh.step", 1);
    Data rows = Data.builder().column("t", Tiny.TIMES).build();
    Simulation simulation = LATENTFORCE.simulate(model, rows, Map.of("rate", 0.7));
    assertThat(simulation.truth().parameter("rate")).isEqualTo(0.7);
    assertThat(simulation.data().numbers("y"))
        .containsExactly(simulation.truth().path("x"), within(1e-5));
    assertThat(
            LATENTFORCE
                .simulate(model.with("inference.seed", 2), rows, Map.of("rate", 0.7))
                .data()
                .numbers("y"))
        .isNotEqualTo(simulation.data().numbers("y"));
  }

  @Test
  void theGradientMatchesFiniteDifferences() {
    LogDensity density = LATENTFORCE.fit(Tiny.NONLINEAR, Tiny.DATA).logDensity();
    double[] position = new Random(1).doubles(density.dimension(), -1, 1).toArray();
    double[] gradient = new double[position.length];
    assertThat(density.value(position, gradient)).isEqualTo(density.value(position));
    for (int i = 0; i < position.length; i++) {
      double[] above = position.clone();
      double[] below = position.clone();
      above[i] += 1e-5;
      below[i] -= 1e-5;
      assertThat(gradient[i])
          .isCloseTo((density.value(above) - density.value(below)) / 2e-5, within(1e-6));
    }
    position[0] = Double.NaN;
    assertThat(density.value(position)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThatThrownBy(() -> density.value(new double[1])).isInstanceOf(InputException.class);
  }

  /** The chain is thinned to near independence. The untrained fit is wrong for a bounded level. */
  @Test
  void metropolisOnTheDensityFindsTheExactPosterior() {
    Fit poor =
        LATENTFORCE.fit(
            Tiny.LEVEL
                .with("parameters.level.lower", 0)
                .with("inference", "{ method = vi, iterations = 0, posterior = mean_field }"),
            Tiny.DATA);
    double[] free = Tiny.dense(1, 1, time -> 1);
    var cut =
        TruncatedNormalDistribution.of(free[0], Math.sqrt(free[1]), 0, Double.POSITIVE_INFINITY);
    double[] exact = {cut.getMean(), cut.getVariance()};
    assertThat(Math.abs(Math.log(poor.parameter("level").variance() / exact[1])))
        .isGreaterThan(0.2);
    LogDensity density = poor.logDensity();
    Random random = new Random(1);
    double[] position = new double[density.dimension()];
    double current = density.value(position);
    double[] levels = new double[4000];
    for (int step = 0; step < 100 * levels.length; step++) {
      double[] proposal =
          Arrays.stream(position).map(x -> x + 0.8 * random.nextGaussian()).toArray();
      double proposed = density.value(proposal);
      if (Math.log(random.nextDouble()) < proposed - current) {
        position = proposal;
        current = proposed;
      }
      if (step % 100 == 99) {
        levels[step / 100] = density.realise(position).parameter("level");
      }
    }
    double mean = Arrays.stream(levels).average().orElseThrow();
    matches(
        mean,
        Arrays.stream(levels).map(x -> (x - mean) * (x - mean)).average().orElseThrow(),
        exact,
        0);
  }

  @Test
  void groupsEqualLoneFitsAndFailuresComeLast() {
    Data data =
        Data.builder()
            .column("g", List.of("bad", "far", "near", "bad", "far", "near"))
            .column("t", 0, 0, 0, 1, 1, 1)
            .column("y", List.of("1", "3", "0.2", "many", "-3", "0.1"))
            .build();
    Map<String, Fit> fits = new ConcurrentHashMap<>();
    Set<String> followed = ConcurrentHashMap.newKeySet();
    FitOptions options =
        FitOptions.defaults()
            .withListener(progress -> followed.add(progress.group().orElseThrow()));
    List<GroupResult> results =
        LATENTFORCE.fitGroups(
            Tiny.NONLINEAR,
            data,
            "g",
            options,
            (result, fit) -> fit.ifPresent(made -> fits.put(result.group(), made)));
    assertThat(results).extracting(GroupResult::group).containsExactly("near", "far", "bad");
    assertThat(results.get(2).status()).isEqualTo(GroupResult.Status.INVALID);
    assertThat(results.get(2).error().orElseThrow()).contains("row 4", "'many'");
    Fit lone = LATENTFORCE.fit(Tiny.NONLINEAR, data.select(2, 5));
    assertThat(results.get(0).parameters()).isEqualTo(lone.parameters());
    assertThat(fits.get("near").report()).isEqualTo(lone.report());
    assertThat(followed).containsExactlyInAnyOrder("near", "far");
  }

  @Test
  void criticismMatchesDenseAlgebraAndTellsFitsApart() {
    Criticism criticism = LINEAR.criticism();
    assertThat(criticism.exact().means("u")[2]).isCloseTo(Tiny.dense(2)[0], within(1e-9));
    assertThat(criticism.exact().sds("u")[2]).isCloseTo(Math.sqrt(Tiny.dense(2)[1]), within(1e-9));
    assertThat(LINEAR.diagnostics().logEvidence())
        .isCloseTo(criticism.exact().logEvidence(), within(1e-6));

    double[] forecast = Tiny.dense(6);
    double nlpd =
        -NormalDistribution.of(forecast[0], Math.sqrt(forecast[1] + 0.09)).logDensity(-0.5);
    Data unseen = Data.builder().column("t", 6).column("y", -0.5).build();
    assertThat(criticism.heldOut(unseen).nlpd()).isCloseTo(nlpd, within(0.08));
    assertThat(criticism.laplace().heldOut(unseen).nlpd()).isCloseTo(nlpd, within(0.08));

    Fit vague = LATENTFORCE.fit(Tiny.LINEAR.with("observations.y", "normal(u, 1)"), Tiny.DATA);
    assertThat(criticism.mmd(vague).rejects()).isTrue();
    assertThat(criticism.mmd().pValue()).isGreaterThan(0.002);
    assertThat(criticism.mmdCurve())
        .extracting(Criticism.MmdTest::steps)
        .containsExactly(0, LINEAR.diagnostics().elboTrace().length);
  }

  private static void matches(Estimate estimate, double[] exact, double noise) {
    matches(estimate.mean(), estimate.variance(), exact, noise);
    assertThat(
            List.of(
                estimate.lower(),
                estimate.quantile(0.05),
                estimate.median(),
                estimate.quantile(0.95),
                estimate.upper()))
        .isSorted();
  }

  private static void matches(double mean, double variance, double[] exact, double noise) {
    double expected = exact[1] + noise;
    assertThat(mean).isCloseTo(exact[0], within(4.5 * Math.sqrt(expected / 4000)));
    assertThat(variance).isCloseTo(expected, within(4.5 * expected * Math.sqrt(2.0 / 4000)));
  }
}
