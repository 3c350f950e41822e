package org.latentforce.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latentforce.models.Examples.numbers;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.latentforce.Model;
import org.latentforce.internal.analysis.criticism.FittedDraws;
import org.latentforce.internal.analysis.prediction.Prediction;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.model.table.TableParts;
import org.latentforce.internal.results.archive.DiagnosisJson;

/**
 * The examples on real data, scored on rows that they have not seen. They are cut down to fewer
 * rows, steps and draws, unless {@code -Dlatentforce.full} asks for the runs of docs/examples.md.
 * The data and the seed are fixed, and the bounds catch gross faults. They are not statistical
 * tests.
 */
class RealDataTest {
  private static final boolean FULL = Boolean.getBoolean("latentforce.full");
  private static final int YEAR = 12;

  @Test
  void p53ReplicatesPredictATimeThatWasLeftOut() {
    Table all = Examples.real("p53-all.csv");
    double[] hours = numbers(all, "time");
    FittedDraws fit = fit(Examples.model("p53-replicates"), rows(all, i -> hours[i] != 8));
    Score score = report("p53 at 8 hours", Score.of(fit, rows(all, i -> hours[i] == 8)));

    assertThat(fit.study().dataset().seriesNames()).hasSize(3);
    // Each gene is scaled to unit variance, so its mean alone would have an error of about 1.
    assertThat(score.accuracy().rmse()).isLessThan(0.7);
    assertThat(score.accuracy().coverage()).isGreaterThan(0.75);
  }

  @Test
  void maunaLoaIsForecast() {
    Table all = Examples.real("mauna-loa.csv");
    int horizon = (FULL ? 5 : 2) * YEAR;
    int end = all.rows() - 5 * YEAR;
    int start = FULL ? 0 : end - 8 * YEAR;
    FittedDraws fit = fit(Examples.model("mauna-loa"), rows(all, i -> start <= i && i < end));
    Table unseen = rows(all, i -> end <= i && i < end + horizon);
    Score score = report("Mauna Loa", Score.of(fit, unseen));
    Score baseline = report("Seasonal drift", seasonalDrift(numbers(all, "co2_ppm"), end, horizon));

    assertThat(score.accuracy().rmse()).isLessThan(baseline.accuracy().rmse());
    assertThat(score.nlpd()).isLessThan(baseline.nlpd());
    assertThat(score.accuracy().coverage()).isGreaterThan(0.8);
  }

  /** Of the test record, the fit sees only the first level, and the forecast only the pump. */
  @Test
  void tanksAreSimulatedFromThePumpAlone() {
    Table all = Examples.real("cascaded-tanks.csv");
    int test = all.rows() / 2;
    int length = FULL ? test : 130;
    Table seen = rows(all, i -> i < length || i == test);
    Table unseen = rows(all, i -> test < i && i < test + length);
    Model model = Examples.model("cascaded-tanks");
    Score score = report("Tanks", Score.of(fit(model, seen), unseen));
    double[] levels = numbers(seen, "level_V");
    double[] means = new double[unseen.rows()];
    double[] sds = new double[unseen.rows()];
    Arrays.fill(means, StatUtils.mean(levels));
    Arrays.fill(sds, Math.sqrt(StatUtils.variance(levels)));
    Score constant = report("Constant", Score.ofNormals(numbers(unseen, "level_V"), means, sds));
    if (FULL) {
      Model bare =
          model
              .with("forces", "null")
              .with("parameters.variance", "null")
              .with("parameters.lengthscale", "null")
              .with("parameters.missing_flow", 0);
      report("Tanks without the force", Score.of(fit(bare, seen), unseen));
    }

    assertThat(score.accuracy().rmse()).isLessThan(constant.accuracy().rmse());
  }

  /**
   * Weekly totals rise a week or two after R passes 1. The growth is taken from the table alone.
   */
  @Test
  void theReproductionNumberFollowsTheGrowthOfWeeklyTotals() {
    Table all = Examples.real("covid-uk-weekly.csv");
    int weeks = FULL ? all.rows() : 45;
    double[] cases = numbers(all, "cases");
    Result fit = result(Examples.model("weekly-cases"), rows(all, i -> i < weeks));
    double[] growth =
        IntStream.range(3, weeks - 1)
            .mapToDouble(week -> Math.log(cases[week + 1] / cases[week - 1]))
            .toArray();
    double[] numbers =
        medians(fit, "R", IntStream.range(3, weeks - 1).mapToDouble(week -> week - 0.5).toArray());
    double correlation = new PearsonsCorrelation().correlation(growth, numbers);
    System.out.printf("R against the growth of the totals: correlation %.3f%n", correlation);
    assertThat(correlation).isGreaterThan(0.9);
  }

  /**
   * The model selects no row of the receptor, so the fit never sees them. Its scale is not
   * identified.
   */
  @Test
  void theReceptorsActivityIsRecoveredFromItsTargets() {
    Table all = Examples.real("jak-stat.tsv");
    Table receptor = TableParts.groups(all, 0).get("pEpoR_au");
    double[] measured = numbers(receptor, "measurement");
    double[] activity =
        medians(result(Examples.model("jak-stat"), all), "activity", numbers(receptor, "time"));
    SimpleRegression scaled = new SimpleRegression(false);
    IntStream.range(0, measured.length).forEach(i -> scaled.addData(activity[i], measured[i]));
    double error = Math.sqrt(scaled.getSumSquaredErrors() / measured.length);
    double spread = Math.sqrt(StatUtils.populationVariance(measured));
    System.out.printf(
        "The receptor: correlation %.3f, scale %.3f, RMSE %.3f against a spread of %.3f%n",
        new PearsonsCorrelation().correlation(measured, activity),
        scaled.getSlope(),
        error,
        spread);
    // The spread is the error of the best constant, which also has one number fitted.
    assertThat(error).isLessThan(spread);
  }

  private static double[] medians(Result fit, String path, double[] times) {
    Prediction made =
        new Prediction(
            fit.draws(),
            fit.study()
                .dataset()
                .extend(
                    Table.builder("times").add(fit.study().dataset().timeName(), times).build()),
            Workers.serial(),
            done -> {});
    int index = fit.study().model().paths().stream().map(Quantity::name).toList().indexOf(path);
    return IntStream.range(0, times.length).mapToDouble(i -> made.path(index, i).q50()).toArray();
  }

  /**
   * Each month repeats its last value, plus the last decade's mean growth. The spread at each lead
   * is this rule's own error over the 30 years before the forecast.
   */
  private static Score seasonalDrift(double[] ppm, int end, int horizon) {
    double[] means = new double[horizon];
    double[] sds = new double[horizon];
    Arrays.setAll(means, lead -> drifted(ppm, end, lead));
    Arrays.setAll(
        sds,
        lead ->
            Math.sqrt(
                IntStream.range(end - 30 * YEAR, end - lead)
                    .mapToDouble(from -> Math.pow(ppm[from + lead] - drifted(ppm, from, lead), 2))
                    .average()
                    .orElseThrow()));
    return Score.ofNormals(Arrays.copyOfRange(ppm, end, end + horizon), means, sds);
  }

  private static double drifted(double[] ppm, int from, int lead) {
    double growth =
        (StatUtils.mean(ppm, from - YEAR, YEAR) - StatUtils.mean(ppm, from - 11 * YEAR, YEAR)) / 10;
    int years = lead / YEAR + 1;
    return ppm[from + lead - years * YEAR] + years * growth;
  }

  private static FittedDraws fit(Model model, Table table) {
    return FittedDraws.of(result(FULL ? model.with("inference.method", "vi") : model, table));
  }

  private static Result result(Model model, Table table) {
    Result fit =
        Fits.fit(
            FULL
                ? model
                : model
                    .with("inference.iterations", 100)
                    .with("inference.starts", 1)
                    .with("inference.effort", 0)
                    .with("inference.flow", "none")
                    .with("inference.draws", 500),
            table);
    if (FULL) {
      System.out.println(DiagnosisJson.print(fit.diagnosis()));
    }
    return fit;
  }

  private static Table rows(Table table, IntPredicate kept) {
    return table.select(IntStream.range(0, table.rows()).filter(kept).toArray());
  }

  private static Score report(String name, Score score) {
    System.out.println(name + ": " + score);
    return score;
  }
}
