package org.latentforce.internal.engine.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.prediction.DenseGp;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.sampling.NoiseTarget;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.table.Table;

/** Awkward times, units and equations, through whole fits. */
class HardNumericsTest {
  private static final double[] TIMES = {0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4};
  private static final double[] VALUES = {0.6, 0.9, 0.7, 0.2, -0.3, -0.5, -0.2, 0.3, 0.8};

  private static String forced(double unit) {
    return """
        mesh.step = 0.25
        inference { draws = 400, iterations = 40 }
        parameters { a = "lognormal(0, 0.3)", offset = "normal(0, UNIT / 5)", v = "lognormal(log(UNIT^2), 0.5)" }
        forces.u = "matern32(v, 1.5)"
        states.x { derivative = "u - a * UNIT * sin(x / UNIT)", initial = "normal(0, UNIT)" }
        observations.y = "normal(x + offset, UNIT / 10)"
        """
        .replace("UNIT", Double.toString(unit));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e-6})
  void otherUnitsGiveTheSameAnswerRescaled(double unit) {
    Result plain = SmallFits.fit(forced(1), SmallFits.table(TIMES, VALUES));
    Result scaled =
        SmallFits.fit(
            forced(unit),
            SmallFits.table(TIMES, Arrays.stream(VALUES).map(y -> y * unit).toArray()));
    assertSamePaths(scaled, plain, unit);
    assertThat(scaled.marginals().scalar(0).q50())
        .isCloseTo(plain.marginals().scalar(0).q50(), within(1e-3));
  }

  @Test
  void offsetTimesAndShuffledRowsGiveTheSamePosterior() {
    Result plain = SmallFits.fit(forced(1), SmallFits.table(TIMES, VALUES));
    int[] order = {4, 0, 8, 2, 7, 1, 3, 6, 5};
    Table moved =
        SmallFits.table(
            Arrays.stream(order).mapToDouble(i -> 1.7e12 + TIMES[i]).toArray(),
            Arrays.stream(order).mapToDouble(i -> VALUES[i]).toArray());
    assertSamePaths(SmallFits.fit(forced(1), moved), plain, 1);
  }

  @Test
  void unevenGapsAndRepeatedTimesMatchTheDenseGp() {
    double[] times = {0, 0.01, 0.02, 0.02, 0.77, 3.3, 103.3, 103.31};
    assertExact(32, 2, 0.1, 1, times, new double[] {0.1, 0.2, 0.1, 0.4, 1, -0.5, 0.8, 0.9});
  }

  @Test
  void tinyNoiseMatchesTheDenseGp() {
    assertExact(32, 1.5, 1e-6, 0.25, TIMES, VALUES);
    assertExact(52, 1.5, 1e-6, 0.25, TIMES, VALUES);
  }

  @Test
  void aLengthScaleOfAThousandStepsMatchesTheDenseGp() {
    double[] times = {0, 0.25, 0.5, 0.75, 1};
    assertExact(52, 1, 0.1, 0.001, times, new double[] {0.1, 0.3, 0.2, 0.6, 0.9});
    assertExact(52, 1, 1e-6, 0.001, times, new double[] {0.1, 0.3, 0.2, 0.6, 0.9});
  }

  @Test
  void aNamedTransitionThatIsUnstableFailsAtOnceAndNamesTheCure() {
    assertThatThrownBy(
            () ->
                SmallFits.fit(
                    """
        mesh.step = 0.1
        parameters.k = "lognormal(log(1000), 0.01)"
        states.x { derivative = "-k * x", initial = 1 }
        observations.y = "normal(x, 0.1)"
        inference.transition = runge_kutta
        """,
                    SmallFits.table(TIMES, VALUES)))
        .isInstanceOf(InferenceException.class)
        .hasMessageContainingAll("model.conf:3", "'x'", "stiff", "inference.transition = implicit");
  }

  @ParameterizedTest
  @CsvSource({"r * x^2, between t = 1.", "-r - sqrt(x), between t = 0.6 and 0.7"})
  void aFailingEquationIsNamedWithItsTimeAndParameters(String derivative, String when) {
    assertThatThrownBy(
            () ->
                SmallFits.fit(
                    """
        mesh.step = 0.1
        parameters.r = "lognormal(0, 0.001)"
        states.a { derivative = "x - a", initial = 0 }
        states.x { derivative = "%s", initial = 1 }
        observations.y = "normal(sin(x), 0.1)"
        """
                        .formatted(derivative),
                    SmallFits.table(TIMES, VALUES)))
        .isInstanceOf(InferenceException.class)
        .hasMessageContainingAll("model.conf:4", "equation for 'x'", when, "with r = ");
  }

  @Test
  void anImpossibleObservationIsNamed() {
    String model =
        """
        parameters.r = "lognormal(0, 0.1)"
        observations.y = "poisson(-r)"
        """;
    Table counts = SmallFits.table(new double[] {0, 1}, new double[] {2, 3});
    assertThatThrownBy(() -> SmallFits.fit(model, counts))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("model.conf:2", "observations.y", "impossible_prior");
    assertThatThrownBy(() -> SmallFits.fit(model + "data.allow = [impossible_prior]", counts))
        .isInstanceOf(InferenceException.class)
        .hasMessageContainingAll("model.conf:2", "observations.y", "t = 0", "with r = ");
  }

  @Test
  void samplesWithZeroLikelihoodAreCountedAndSurvived() {
    // The rate is negative for some samples. The evidence is ∫ N(r; 1, 1) e^(−r) r dr over r > 0.
    // The one row has t = 0. A rate of r alone would have its prior cut, and no sample would fail.
    Result result =
        SmallFits.fit(
            """
        parameters.r = "normal(1, 1)"
        inference.iterations = 0
        observations.y = "poisson(r - t)"
        data.allow = [impossible_prior]
        """,
            SmallFits.table(new double[] {0}, new double[] {1}));

    assertThat(result.diagnosis().weights().failedDraws()).isBetween(10, 1000);
    assertThat(Arrays.stream(result.marginals().scalarDraws(0)).min().orElseThrow()).isPositive();
    assertThat(result.diagnosis().evidence().log())
        .isCloseTo(-0.5 - 0.5 * Math.log(2 * Math.PI), within(0.05));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lower = 0.5", "upper = 0", "lower = -1, upper = 0.3"})
  void aBoundedPriorIsNormalised(String bounds) {
    // A likelihood that ignores the parameter leaves the joint density's integral at its own value.
    Family family =
        SmallFits.study(
                "parameters.p { prior = \"normal(0, 1)\", "
                    + bounds
                    + " }\nobservations.y = \"normal(0, 1)\"",
                SmallFits.table(new double[] {0}, new double[] {0}))
            .family();
    NoiseTarget target = new NoiseTarget(family, Approximation.atPrior(family));
    double mass =
        IntStream.rangeClosed(-1500, 1500)
            .mapToDouble(
                i ->
                    Math.exp(SmallFits.logDensity(target, new double[] {i * 0.02}, new double[1]))
                        * 0.02)
            .sum();
    assertThat(mass).isCloseTo(1 / Math.sqrt(2 * Math.PI), within(1e-8));
  }

  @Test
  void theCapIsReported() {
    Result result = SmallFits.fit(forced(1), SmallFits.table(TIMES, VALUES));
    assertThat(result.diagnosis().get(Measurement.Convergence.class).converged()).isFalse();
    assertThat(result.verdict().warnings())
        .anyMatch(warning -> warning.contains("inference.iterations"));
  }

  /** Six standard errors on some 1,000 correlated nodes: a false alarm under once in 100,000. */
  private static void assertExact(
      int matern, double lengthscale, double noise, double step, double[] times, double[] values) {
    int draws = 2000;
    Result result =
        SmallFits.fit(
            """
        mesh.step = %s
        inference.draws = %d
        forces.u = "matern%d(1, %s)"
        observations.y = "normal(u, %s)"
        """
                .formatted(step, draws, matern, lengthscale, noise),
            SmallFits.table(times, values));
    DoubleBinaryOperator kernel = DenseGp.matern(matern, 1, lengthscale);
    DenseGp dense = new DenseGp(kernel, times, values, noise);
    assertThat(result.diagnosis().evidence().log()).isCloseTo(dense.logEvidence(), within(1e-3));
    double[] nodes = result.study().dataset().mesh().times();
    for (int k = 0; k < nodes.length; k++) {
      Summary summary = result.marginals().path(0, k);
      double sd = dense.sd(nodes[k]);
      assertThat(summary.mean()).isCloseTo(dense.mean(nodes[k]), within(6 * sd / Math.sqrt(draws)));
      assertThat(summary.sd() / sd).isCloseTo(1, within(6 / Math.sqrt(2 * draws)));
    }
  }

  private static void assertSamePaths(Result actual, Result expected, double unit) {
    for (int path = 0; path < 2; path++) {
      for (int k = 0; k < expected.study().dataset().mesh().nodes(); k++) {
        Summary wanted = expected.marginals().path(path, k);
        assertThat(actual.marginals().path(path, k).mean() / unit)
            .isCloseTo(wanted.mean(), within(0.01 * wanted.sd()));
        assertThat(actual.marginals().path(path, k).sd() / unit)
            .isCloseTo(wanted.sd(), within(0.01 * wanted.sd()));
      }
    }
  }
}
