package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.LATENTFORCE;
import static org.latentforce.embedding.Known.table;
import static org.latentforce.embedding.Known.times;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.special.Gamma;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Curves;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Model;
import org.latentforce.Scoring;
import org.latentforce.error.InputException;

/**
 * Columns that share their errors, against dense algebra. Each sampled figure is allowed over four
 * of its standard errors, so a false alarm has a chance below 1 in 1,000.
 */
class SharedErrorsTest {
  private static final double NORMAL = Double.POSITIVE_INFINITY;

  /** Two forces, seen through errors whose size and correlation differ from row to row. */
  private static final Model TRACK =
      Model.builder()
          .force("x", "matern12(1, 2)")
          .force("y", "matern12(4, 1)")
          .observation(
              "fix",
              List.of("east", "north"),
              "multi_normal([x, y], [[a^2, r * a * b], [b * a * r, b^2]])")
          .build();

  private static final String HEADER = "t,east,north,a,b,r";
  private static final Data FIXES =
      table(
          HEADER,
          "0,0.3,1.1,1,1.5,0.8",
          "1,,-0.4,,1,",
          "2,1.2,,0.8,,",
          "3,-0.5,2,1.2,2,-0.7",
          "3,0.1,0.6,1,1,0.6");

  private static double logDensity(double df, RealMatrix all, double[] residuals) {
    int[] present =
        IntStream.range(0, residuals.length).filter(i -> !Double.isNaN(residuals[i])).toArray();
    int n = present.length;
    LUDecomposition matrix = new LUDecomposition(all.getSubMatrix(present, present));
    RealVector off =
        MatrixUtils.createRealVector(
            Arrays.stream(present).mapToDouble(i -> residuals[i]).toArray());
    double distance = off.dotProduct(matrix.getSolver().solve(off));
    double kernel =
        df == NORMAL
            ? -distance / 2 - n * Math.log(2 * Math.PI) / 2
            : Gamma.logGamma((df + n) / 2)
                - Gamma.logGamma(df / 2)
                - n * Math.log(df * Math.PI) / 2
                - (df + n) / 2 * Math.log1p(distance / df);
    return kernel - Math.log(matrix.getDeterminant()) / 2;
  }

  /** The covariance of the cells of {@link #FIXES}, row by row. */
  private static RealMatrix covariance() {
    double[] t = FIXES.numbers("t");
    double[][] sds = {FIXES.numbers("a"), FIXES.numbers("b")};
    RealMatrix all = MatrixUtils.createRealMatrix(2 * t.length, 2 * t.length);
    for (int i = 0; i < 2 * t.length; i++) {
      for (int j = 0; j < 2 * t.length; j++) {
        double gap = Math.abs(t[i / 2] - t[j / 2]);
        double signal = i % 2 == 0 ? Math.exp(-gap / 2) : 4 * Math.exp(-gap);
        double error =
            sds[i % 2][i / 2] * sds[j % 2][j / 2] * (i == j ? 1 : FIXES.numbers("r")[i / 2]);
        all.setEntry(i, j, (i % 2 == j % 2 ? signal : 0) + (i / 2 == j / 2 ? error : 0));
      }
    }
    return all;
  }

  /** The evidence of those cells, without some time's. */
  private static double evidenceWithout(double time) {
    return logDensity(
        NORMAL,
        covariance(),
        IntStream.range(0, 2 * FIXES.rows())
            .mapToDouble(
                i ->
                    FIXES.numbers("t")[i / 2] == time
                        ? Double.NaN
                        : FIXES.numbers(i % 2 == 0 ? "east" : "north")[i / 2])
            .toArray());
  }

  private static double correlation(double[][] a, double[][] b, int point) {
    return new PearsonsCorrelation()
        .correlation(
            MatrixUtils.createRealMatrix(a).getColumn(point),
            MatrixUtils.createRealMatrix(b).getColumn(point));
  }

  @ParameterizedTest
  @CsvSource({"multi_normal(, Infinity", "'multi_student_t(3.5, ', 3.5"})
  void eachRowHasTheJointDensityOfTheCellsThatItHas(String call, double df) {
    Model model =
        Model.parse(
            """
            parameters { m = "normal(0, 1)", s = "lognormal(0, 0.3)" }
            matrices.R = [[2, 0.9, -0.5], [0.9, 1, 0.2], [-0.5, 0.2, 3]]
            observations.all { columns = [a, b, c], likelihood = "%s[m, 2 * m, 1], s * R)" }
            """
                .formatted(call));
    Data rows =
        table(
            "t,a,b,c", "0,1,-2,3", "1,,1,0.5", "2,0.3,,4", "3,2,1,", "4,,,-1", "5,,2,", "6,0.7,,");
    Fit fit = LATENTFORCE.fit(model, rows);
    double m = fit.draws("m")[0];
    RealMatrix spread =
        MatrixUtils.createRealMatrix(new double[][] {{2, 0.9, -0.5}, {0.9, 1, 0.2}, {-0.5, 0.2, 3}})
            .scalarMultiply(fit.draws("s")[0]);
    double[][] logs = fit.logLikelihoods();
    double[] sums = new double[rows.rows()];
    for (int cell = 0; cell < fit.cells().size(); cell++) {
      sums[fit.cells().rows()[cell]] += logs[0][cell];
    }
    for (int row = 0; row < sums.length; row++) {
      double[] residuals = {
        rows.numbers("a")[row] - m, rows.numbers("b")[row] - 2 * m, rows.numbers("c")[row] - 1
      };
      assertThat(sums[row]).isCloseTo(logDensity(df, spread, residuals), within(1e-9));
    }
  }

  @Test
  void aTrackHasItsEvidenceAndLeavesOutWholeTimes() {
    Fit fit = LATENTFORCE.load(LATENTFORCE.fit(TRACK, FIXES).toBytes());
    double evidence = evidenceWithout(Double.NaN);
    assertThat(fit.diagnostics().logEvidence()).isCloseTo(evidence, within(0.01));
    assertThat(fit.criticism().exact().logEvidence()).isCloseTo(evidence, within(1e-8));
    assertThat(fit.criticism().leaveOneOut(Scoring.defaults()).total())
        .isCloseTo(
            IntStream.range(0, 4).mapToDouble(time -> evidence - evidenceWithout(time)).sum(),
            within(0.3));
  }

  @Test
  void anUpdateTakesWholeRows() {
    Fit first = LATENTFORCE.fit(TRACK, FIXES.select(0, 1, 2));
    assertThat(first.update(FIXES.select(3, 4)).criticism().exact().logEvidence())
        .isCloseTo(evidenceWithout(Double.NaN), within(1e-8));
    assertThatThrownBy(
            () ->
                first.update(
                    table(HEADER, "0,0.5,,1,1.5,0.8"), FitOptions.defaults().withReplace(true)))
        .hasMessageContaining("replace only one of 'east' and 'north'");
  }

  /** So far ahead the forces have their priors, with the variances 1 and 4. */
  @Test
  void aPredictionDrawsEachRowTogetherAndScoresEachCellAlone() {
    Fit fit = LATENTFORCE.fit(TRACK, FIXES);
    Data ahead = table(HEADER, "50,3,-6,2,3,0.9", "50,1,1,2,3,-0.9", "60,,1,,3,");
    Curves seen = fit.predict(ahead.select(0, 1)).observations();
    double[][] east = seen.draws("east");
    double[][] north = seen.draws("north");
    for (int row = 0; row < 2; row++) {
      assertThat(correlation(east, north, row))
          .isCloseTo(ahead.numbers("r")[row] * 6 / Math.sqrt(5 * 13), within(0.05));
      assertThat(seen.estimates("north").get(row).sd()).isCloseTo(Math.sqrt(13), within(0.2));
    }
    double squares = (9 + 1) / 5.0 + (36 + 1 + 1) / 13.0;
    double logs = 2 * Math.log(2 * Math.PI * 5) + 3 * Math.log(2 * Math.PI * 13);
    assertThat(fit.criticism().heldOut(ahead).nlpd())
        .isCloseTo((squares + logs) / 2 / 5, within(0.04));
  }

  /** Half the squared distance of a t in a plane is F(2, ν), whose tail is (1 + d / ν)^(−ν / 2). */
  @Test
  void aSimulatedRowIsAnOutlierAsAWhole() {
    Model model =
        Model.parse(
            "observations.f { columns = [a, b], likelihood = \"multi_student_t(3, [0, 5], [[1, 1], [1, 2]])\" }");
    int count = 20_000;
    Data drawn =
        LATENTFORCE
            .simulate(model, times(IntStream.range(0, count).asDoubleStream().toArray()), Map.of())
            .data();
    double[] a = drawn.numbers("a");
    double[] b = drawn.numbers("b");
    for (double distance : new double[] {1, 9}) {
      long beyond =
          IntStream.range(0, count)
              .filter(i -> a[i] * a[i] + Math.pow(b[i] - 5 - a[i], 2) > distance)
              .count();
      assertThat((double) beyond / count)
          .isCloseTo(Math.pow(1 + distance / 3, -1.5), within(0.014));
    }
  }

  @Test
  void entriesThatSelectRowsNameTheirColumnsApart() {
    Model model =
        Model.parse(
            """
            forces.x = "matern12(1, 1)"
            indices.k = [1, 2]
            observations."g{k}" {
              columns = [a, b], where.kind = "{k}", likelihood = "multi_normal([x, x], diag([1, {k}]))"
            }
            """);
    assertThat(LATENTFORCE.fit(model, table("t,kind,a,b", "0,1,1,1", "1,2,0,1")).cells().names())
        .containsExactly("g1_a", "g1_b", "g2_a", "g2_b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "[a, b]; multi_normal([m, m], [[1, 0.5], [0, 1]]); is not symmetric",
        "[a, b]; multi_normal([m, m], [[1, m], [-m, 1]]); is not symmetric",
        "[a, b]; multi_normal([m, m], [[1, 2], [2, 1]]); is not positive definite",
        "[a, b]; multi_normal([m, m], [[1, 1], [1, 1]]); is not positive definite",
        "[a, b]; multi_normal([m, m], [[1, w], [w, 1]]); this row gives 'covariance'",
        "[a, b]; multi_normal([m, m], [[1, m], [m, 1]]); under the prior of 'm'",
        "[a, b]; multi_normal([m, m], [[1, v], [v, 1]]); needs a value in column 'v'",
        "[a, b]; multi_normal([m, m], [1, 1]); is 2 by 1",
        "[a, b]; multi_normal([m, m], 1); is a single number",
        "[a, b]; multi_normal([m, m, m], diag([1, 1])); the centre is 3 by 1",
        "[a]; multi_normal([m, m], diag([1, 1])); and a likelihood of 2",
        "[]; multi_normal([m, m], diag([1, 1])); is empty",
        "[a, a]; multi_normal([m, m], diag([1, 1])); observes 'a' a second time",
        "[a, z]; multi_normal([m, m], diag([1, 1])); no column 'z'",
        "[a, b]; multi_normal([m, a], diag([1, 1])); uses its own column",
        "[a, b]; normal(m, 1); It is a distribution, which cannot stand here",
        "[a, b]; multi_student_t(0, [m, m], diag([1, 1])); must be above 0"
      })
  void mistakesAreRefused(String columns, String likelihood, String complaint) {
    Model model =
        Model.parse(
            "parameters.m = \"normal(0, 2)\"\nobservations.f { columns = %s, likelihood = \"%s\" }"
                .formatted(columns, likelihood));
    assertThatThrownBy(
            () -> LATENTFORCE.check(model, table("t,a,b,w,v", "0,1,2,0.5,0", "1,1,2,1.5,")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void oneColumnIsToldHowToListSeveral() {
    Model model = Model.parse("observations.a = \"multi_normal([0, 0], diag([1, 1]))\"");
    assertThatThrownBy(() -> LATENTFORCE.outline(model)).hasMessageContaining("columns = [");
  }
}
