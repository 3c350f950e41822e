package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.LATENTFORCE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.latentforce.Comparison;
import org.latentforce.Data;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Model;
import org.latentforce.Prediction;
import org.latentforce.PredictiveScore;
import org.latentforce.Scoring;

/**
 * Holds predictive scores against a linear Gaussian model's, by dense algebra. Each allowance is
 * over four Monte Carlo standard errors.
 */
class ScoresTest {
  private static final int ROWS = 24;

  /** This row is so precise that no weights can take it away. */
  private static final int SHARP = 8;

  private static final double[] TIMES =
      IntStream.range(0, ROWS).mapToDouble(row -> row / 2).toArray();
  private static final double[] NOISE =
      IntStream.range(0, ROWS).mapToDouble(row -> row == SHARP ? 0.02 : 0.8).toArray();
  private static final double[] VALUES =
      IntStream.range(0, ROWS)
          .mapToDouble(row -> 1 + Math.sin(row / 5.0 + row % 2) + 0.4 * Math.cos(7 * row))
          .toArray();

  /** The rows of two series take turns. */
  private static final Data DATA =
      Data.builder()
          .column("t", TIMES)
          .column("s", IntStream.range(0, ROWS).mapToDouble(row -> row % 2).toArray())
          .column("se", NOISE)
          .column("y", VALUES)
          .build();

  private static final Model MODEL =
      Model.builder()
          .series("s")
          .meshStep(1)
          .parameter("level", "normal(0, 1)")
          .force("u", "matern12(1, 6)")
          .observation("y", "normal(level + u, se)")
          .variant("brief", Map.of("forces.u", "matern12(1, 3)"))
          .variant(
              "far",
              Map.of(
                  "forces.u", "null", "definitions.u", "0", "parameters.level", "normal(-3, 0.01)"))
          .build();

  private static final Fit FIT = LATENTFORCE.fit(MODEL, DATA);

  @Test
  void leaveOneOutIsExactAndRefitsWhereWeightsFail() {
    PredictiveScore score = FIT.criticism().leaveOneOut(Scoring.defaults());

    assertThat(score.cells().rows()).containsExactly(IntStream.range(0, ROWS).toArray());
    assertThat(score.values()).containsExactly(leftOut(6), within(0.1));
    assertThat(score.total()).isCloseTo(Arrays.stream(leftOut(6)).sum(), within(0.2));
    assertThat(score.totalError()).isCloseTo(error(leftOut(6)), within(0.1));
    assertThat(score.paretoK()[SHARP]).isNaN();
    assertThat(Arrays.stream(score.paretoK()))
        .noneMatch(k -> k > 0.5)
        .filteredOn(k -> k.isNaN())
        .hasSize(score.refits())
        .hasSizeLessThan(ROWS / 2);
    assertThat(score.reliable()).isTrue();
    assertThat(score.warnings()).isEmpty();
  }

  @Test
  void aCellThatIsNotRefittedIsNamed() {
    PredictiveScore score = FIT.criticism().leaveOneOut(Scoring.defaults().withRefits(0));

    assertThat(score.values()[SHARP]).isGreaterThan(leftOut(6)[SHARP] + 0.5);
    assertThat(score.reliable()).isFalse();
    assertThat(score.warnings())
        .singleElement()
        .asString()
        .contains("row " + (SHARP + 1), "--refits");
  }

  /** Each series has 12 times, so the origins follow its 6th and its 9th. */
  @Test
  void forecastsAreExactAndSeeNothingOfTheFuture() {
    PredictiveScore score =
        FIT.criticism().forecasts(Scoring.defaults().withOrigins(2).withHorizon(2));
    int[] rows = {12, 13, 14, 15, 18, 19, 20, 21};
    double[] exact =
        Arrays.stream(rows)
            .mapToDouble(row -> conditional(6, row, other -> other < (row < 18 ? 12 : 18)))
            .toArray();

    assertThat(score.cells().rows()).containsExactly(rows);
    assertThat(score.values()).containsExactly(exact, within(0.08));
    assertThat(score.totalError())
        .isCloseTo(
            Math.abs(Arrays.stream(exact, 0, 4).sum() - Arrays.stream(exact, 4, 8).sum()),
            within(0.15));
    assertThat(score.reliable()).isTrue();
  }

  @Test
  void variantsAreRankedWithPairedErrors() {
    Comparison comparison =
        LATENTFORCE.compare(MODEL, DATA, Scoring.defaults().withOrigins(0), FitOptions.defaults());
    Comparison.Variant brief = comparison.variant("brief");
    double[] gaps =
        IntStream.range(0, ROWS).mapToDouble(row -> leftOut(3)[row] - leftOut(6)[row]).toArray();

    assertThat(comparison.variants())
        .extracting(Comparison.Variant::name)
        .containsExactly("base", "brief", "far");
    assertThat(brief.byEvidence().orElseThrow().difference())
        .isCloseTo(evidence(3) - evidence(6), within(0.01));
    assertThat(brief.byLeaveOneOut().orElseThrow().difference())
        .isCloseTo(Arrays.stream(gaps).sum(), within(0.3));
    assertThat(brief.byLeaveOneOut().orElseThrow().differenceError())
        .isCloseTo(error(gaps), within(0.1));
    assertThat(brief.byForecasts()).isEmpty();
    assertThat(brief.byEvidence().orElseThrow().worse()).isFalse();
    assertThat(comparison.variant("far").byEvidence().orElseThrow().worse()).isTrue();
    assertThat(comparison.conclusion()).isEqualTo("The data cannot tell 'base' and 'brief' apart.");
  }

  @Test
  void logLikelihoodsPairWithTheDraws() {
    double[][] logs = FIT.logLikelihoods();
    double[][] force = FIT.paths().draws("u");
    double[] level = FIT.draws("level");
    for (int draw : new int[] {0, 3999}) {
      for (int row = 0; row < ROWS; row++) {
        double mean = level[draw] + force[draw][row % 2 * ROWS / 2 + row / 2];
        assertThat(logs[draw][row])
            .isCloseTo(logNormal(VALUES[row] - mean, NOISE[row] * NOISE[row]), within(1e-9));
      }
    }
    assertThat(FIT.cells().times().values()).containsExactly(TIMES);
  }

  /** The posteriors are normal, and a standard deviation above the mean is at 84.13%. */
  @Test
  void anyQuantileCanBeHad() {
    Prediction ahead = FIT.predict(13);
    for (Estimate each :
        List.of(
            FIT.parameter("level"),
            FIT.paths().estimates("u").get(7),
            ahead.paths().estimates("u").get(1))) {
      assertThat(each.quantile(0.8413)).isCloseTo(each.mean() + each.sd(), within(0.1 * each.sd()));
      assertThat(each.quantile(0.5 + 1e-9)).isCloseTo(each.median(), within(1e-6));
    }
  }

  @Test
  void eachParameterHasItsMixing() {
    Fit chains =
        LATENTFORCE.fit(MODEL.with("inference.method", "nuts").with("inference.draws", 400), DATA);

    assertThat(chains.diagnostics().rhat("level")).isBetween(0.98, chains.diagnostics().maxRhat());
    assertThat(chains.diagnostics().essBulk("level"))
        .isGreaterThanOrEqualTo(chains.diagnostics().minEssBulk());
    assertThat(chains.diagnostics().essTail("level"))
        .isGreaterThanOrEqualTo(chains.diagnostics().minEssTail());
    assertThat(FIT.diagnostics().rhat("level")).isNaN();
    assertThat(FIT.diagnostics().essBulk("level")).isEqualTo(4000);
  }

  private static double error(double[] values) {
    return Math.sqrt(values.length * StatUtils.variance(values));
  }

  private static double[] leftOut(double length) {
    return IntStream.range(0, ROWS)
        .mapToDouble(row -> conditional(length, row, other -> other != row))
        .toArray();
  }

  private static double evidence(double length) {
    return IntStream.range(0, ROWS)
        .mapToDouble(row -> conditional(length, row, other -> other < row))
        .sum();
  }

  /** The log density of a row, given some others. */
  private static double conditional(double length, int row, IntPredicate given) {
    int[] known = IntStream.range(0, ROWS).filter(given).toArray();
    double mean = 0;
    double variance = covariance(length, row, row);
    if (known.length > 0) {
      RealMatrix among =
          MatrixUtils.createRealMatrix(
              Arrays.stream(known)
                  .mapToObj(one -> covariances(length, one, known))
                  .toArray(double[][]::new));
      double[] weights = MatrixUtils.inverse(among).operate(covariances(length, row, known));
      for (int i = 0; i < known.length; i++) {
        mean += weights[i] * VALUES[known[i]];
        variance -= weights[i] * covariance(length, row, known[i]);
      }
    }
    return logNormal(VALUES[row] - mean, variance);
  }

  private static double[] covariances(double length, int row, int[] others) {
    return Arrays.stream(others).mapToDouble(other -> covariance(length, row, other)).toArray();
  }

  private static double covariance(double length, int one, int other) {
    return 1
        + (one % 2 == other % 2 ? Math.exp(-Math.abs(TIMES[one] - TIMES[other]) / length) : 0)
        + (one == other ? NOISE[one] * NOISE[one] : 0);
  }

  private static double logNormal(double residual, double variance) {
    return -0.5 * (residual * residual / variance + Math.log(2 * Math.PI * variance));
  }
}
