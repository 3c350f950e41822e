package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.Model;

/**
 * The default method, on posteriors that are known by quadrature. Each allowance is over four
 * standard errors at the least effective size that passes, so a false alarm is under 1 in 1,000.
 */
class AutomaticTest {
  private static final Latentforce LATENTFORCE = Latentforce.create();

  private static final Model TWO_MODES =
      Model.builder().parameter("a", "normal(0.5, 1)").observation("y", "normal(a^2, 0.1)").build();
  private static final Data ONE = data(1);

  /** Nothing holds the force's sign at either time. */
  private static final Model SQUARED =
      Model.builder()
          .force("u", "matern12(1, 0.01)")
          .meshStep(1)
          .observation("y", "normal(u^2, 0.2)")
          .set("inference.iterations", "50")
          .build();

  private static final Data THREE = data(1, 1, 1);

  @AfterAll
  static void close() {
    LATENTFORCE.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "vi"})
  void modesAreWeighedByTheirEvidenceInTheDrawsTheForecastsAndTheReport(String method) {
    Fit fit =
        LATENTFORCE.fit(
            TWO_MODES.with("definitions.x", "a + 0 * t").with("inference.method", method), ONE);
    DoubleUnaryOperator density = a -> normal(a - 0.5, 1) * normal(a * a - 1, 0.1);
    double evidence = integral(density, -4, 4);
    double mean = integral(a -> a * density.applyAsDouble(a), -4, 4) / evidence;
    assertThat(fit.diagnostics().reliable()).isTrue();
    assertThat(fit.diagnostics().logEvidence()).isCloseTo(Math.log(evidence), within(0.02));
    assertThat(fit.parameter("a").mean()).isCloseTo(mean, within(0.03));
    assertThat(fit.predict(3).paths().means("x")[0]).isCloseTo(mean, within(0.03));
    assertThat(fit.report()).contains("2 modes, with about 73% and 27%");
  }

  @Test
  void laplaceIsReliableWhereItIsExactAndFlaggedWhereItIsNot() {
    Model linear =
        TWO_MODES.with("observations.y", "normal(a, 1)").with("inference.method", "laplace");
    Fit exact = Known.right(LATENTFORCE.fit(linear, ONE), "a", 0.75, Math.sqrt(0.5));
    assertThat(json(exact).get("training_steps").getAsInt()).isZero();
    assertThat(LATENTFORCE.load(exact.toBytes()).parameter("a").mean())
        .isEqualTo(exact.parameter("a").mean());

    Model skewed =
        linear.with("parameters.a", "normal(0, 3)").with("observations.y", "poisson(exp(a))");
    assertThat(LATENTFORCE.fit(skewed, data(0)).diagnostics().warnings())
        .anyMatch(warning -> warning.contains("--method auto"));
    assertThatThrownBy(() -> LATENTFORCE.fit(linear.with("inference.guide", "false"), ONE))
        .hasMessageContainingAll("laplace", "inference.guide");
  }

  @Test
  void aReweightedFitIsSavedWithEveryPath() {
    Model rare =
        Model.parse(
            """
            forces.u = "matern12(1, 3)"
            observations.y = "poisson(exp(u - 1))"
            inference { iterations = 0, kept_megabytes = 0 }
            """);
    Fit fit = LATENTFORCE.fit(rare, data(0, 0, 1, 0, 0, 0, 2, 0));
    assertThat(steps(fit)).endsWith("reweighting");
    assertThat(LATENTFORCE.load(fit.toBytes()).predict(1.5).csv())
        .isEqualTo(fit.predict(1.5).csv());
  }

  /** Given the rate, each subject's sign is its own, with the odds of the prior at ±1.55. */
  @Test
  void oneSubjectsSecondModeIsFoundWhileTheOthersKeepTheirs() {
    Model model =
        Model.parse(
            """
            data.series = id
            parameters { k = "lognormal(-1, 0.5)", a { per = series, prior = "normal(0.7, 1.2)" } }
            states.x { derivative = "-k * x", initial = "a^2" }
            observations.y = "normal(x, 0.1)"
            """);
    Data subjects =
        Known.table(
            Stream.concat(
                    Stream.of("id,t,y"),
                    IntStream.range(0, 16)
                        .mapToObj(i -> i / 4 + "," + i % 4 + "," + 2.4 * Math.exp(-0.4 * (i % 4))))
                .toArray(String[]::new));
    Fit fit = LATENTFORCE.fit(model, subjects);
    double size = Math.sqrt(2.4);
    double negative = 1 / (1 + normal(size - 0.7, 1.2) / normal(size + 0.7, 1.2));
    assertThat(fit.diagnostics().reliable()).as("%s", fit.diagnostics().warnings()).isTrue();
    assertThat(fit.seriesParameter("a").get("2").mean())
        .isCloseTo(size * (1 - 2 * negative), within(0.25));
  }

  @Test
  void nutsSaysThatItKeepsToOneMode() {
    Fit fit = LATENTFORCE.fit(TWO_MODES.with("inference.method", "nuts"), ONE);
    assertThat(fit.diagnostics().reliable()).isFalse();
    assertThat(fit.diagnostics().warnings().get(0)).contains("one mode", "--method auto");
  }

  @Test
  void aLikelihoodWhoseSupportDependsOnAParameterFits() {
    Model model =
        Model.builder().parameter("b", "lognormal(1, 1)").observation("y", "uniform(0, b)").build();
    Fit fit = LATENTFORCE.fit(model, data(0.3, 2, 1.1, 0.7, 1.6, 0.2));
    DoubleUnaryOperator density = b -> normal(Math.log(b) - 1, 1) * Math.pow(b, -7);
    double evidence = integral(density, 2, 60);
    assertThat(fit.diagnostics().reliable()).as("%s", fit.diagnostics().warnings()).isTrue();
    assertThat(fit.parameter("b").mean())
        .isCloseTo(integral(b -> b * density.applyAsDouble(b), 2, 60) / evidence, within(0.08));
    assertThat(fit.diagnostics().logEvidence()).isCloseTo(Math.log(evidence), within(0.1));
  }

  @Test
  void everyModeOfAPathIsFoundAndTheReportSaysHow() {
    List<String> reasons = new ArrayList<>();
    Fit fit =
        LATENTFORCE.fit(
            SQUARED,
            THREE,
            FitOptions.defaults()
                .withListener(progress -> progress.reason().ifPresent(reasons::add)));
    assertThat(fit.diagnostics().reliable()).isTrue();
    assertThat(Arrays.stream(fit.paths().means("u")).map(Math::abs)).allMatch(mean -> mean < 0.18);
    assertThat(fit.diagnostics().logEvidence())
        .isCloseTo(
            3 * Math.log(integral(u -> normal(u, 1) * normal(u * u - 1, 0.2), -4, 4)),
            within(0.15));
    assertThat(reasons).anyMatch(reason -> reason.contains("Trying particle filters"));
    assertThat(steps(fit)).startsWith("search", "variational").endsWith("particles");
    assertThat(fit.report()).contains("What was run, and why", "particle filters");
    assertThat(LATENTFORCE.load(fit.toBytes()).predict(1.5).csv())
        .isEqualTo(fit.predict(1.5).csv());

    Fit variational = LATENTFORCE.fit(SQUARED.with("inference.method", "vi"), THREE);
    assertThat(variational.diagnostics().reliable()).isFalse();
    assertThat(steps(variational)).endsWith("variational");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3000, 12_000})
  void aFitThatRunsOutOfEffortIsFlaggedAndHasDraws(int effort) {
    Fit fit = LATENTFORCE.fit(SQUARED.with("inference.effort", effort), THREE);
    assertThat(fit.diagnostics().reliable()).isFalse();
    assertThat(fit.diagnostics().warnings())
        .anyMatch(warning -> warning.contains("inference.effort"));
    assertThat(Arrays.stream(fit.paths().means("u"))).allMatch(Double::isFinite);
    long spent =
        json(fit).getAsJsonArray("steps").asList().stream()
            .skip(2)
            .mapToLong(step -> step.getAsJsonObject().get("gradients").getAsLong())
            .sum();
    // The move that passes the limit is finished.
    assertThat(spent).isLessThanOrEqualTo(effort + 2000L);
  }

  @Test
  void neitherThreadsNorAnInterruptionChangeAnEscalatedFit(@TempDir Path out) {
    byte[] whole = LATENTFORCE.fit(SQUARED, THREE).toBytes();
    try (Latentforce other = Latentforce.builder().threads(3).build()) {
      List<String> reasons = new ArrayList<>();
      FitOptions options =
          FitOptions.defaults()
              .withOutput(out)
              .withListener(progress -> progress.reason().ifPresent(reasons::add));
      assertThatThrownBy(
              () ->
                  other.fit(
                      SQUARED,
                      THREE,
                      options.withCancellation(
                          () ->
                              List.copyOf(reasons).stream()
                                  .anyMatch(reason -> reason.contains("Trying particle")))))
          .isInstanceOf(CancellationException.class);
      reasons.clear();
      assertThat(other.fit(SQUARED, THREE, options.withResume(true)).toBytes()).isEqualTo(whole);
      assertThat(reasons.get(0)).contains("Trying particle");
    }
  }

  @Test
  void aMinorDetourOfThePathIsFoundOnALongSeries() {
    // Only two of the values leave the sign open, which the other 198 must not hide.
    double[] values = new double[200];
    values[60] = 2;
    values[140] = 2;
    Model model =
        SQUARED.with("observations.y", "normal((u + 0.2)^2, 0.3)").with("inference.effort", 0);
    assertThat(LATENTFORCE.fit(model, data(values)).diagnostics().warnings())
        .anyMatch(warning -> warning.contains("miss a part of the posterior"));
  }

  @Test
  void aliasesOfAFrequencyAllOverItsPriorAreAllDrawn() {
    double[] values = IntStream.range(0, 8).mapToDouble(t -> Math.sin(1.1 * t)).toArray();
    Model model =
        Model.builder()
            .parameter("w", "uniform(0, 34)")
            .observation("y", "normal(sin(w * t), 0.3)")
            .build();
    Fit fit = LATENTFORCE.fit(model, data(values));
    DoubleUnaryOperator density =
        w ->
            IntStream.range(0, 8)
                .mapToDouble(t -> normal(values[t] - Math.sin(w * t), 0.3))
                .reduce(1.0 / 34, (a, b) -> a * b);
    double evidence = integral(density, 0, 34);
    assertThat(fit.diagnostics().reliable()).as("%s", fit.diagnostics().warnings()).isTrue();
    assertThat(fit.diagnostics().logEvidence()).isCloseTo(Math.log(evidence), within(0.1));
    assertThat(fit.parameter("w").mean())
        .isCloseTo(integral(w -> w * density.applyAsDouble(w), 0, 34) / evidence, within(1.8));
  }

  /** Six aliases stand on a plateau, where the amplitude is near 0 and the frequency is free. */
  @Test
  void modesWithShallowValleysAndThePlateauBetweenThemAreDrawn() {
    double[] values = {0.72, -0.32, -0.62, 0.42, 0.09, -1.57, 0.01};
    Model model =
        Model.parse(
            """
            parameters { w = "uniform(0.5, 20)", a = "normal(0, 2)" }
            observations.y = "student_t(4, a * cos(w * t), 0.42)"
            """);
    DoubleBinaryOperator density =
        (w, a) ->
            IntStream.range(0, values.length)
                .mapToDouble(
                    t ->
                        Math.pow(
                            1 + Math.pow((values[t] - a * Math.cos(w * t)) / 0.42, 2) / 4, -2.5))
                .reduce(normal(a, 2), (x, y) -> x * y);
    double[] masses = new double[4];
    for (double w = 0.505; w < 20; w += 0.01) {
      for (double a = -3.99; a < 4; a += 0.02) {
        double mass = density.applyAsDouble(w, a);
        masses[0] += mass;
        masses[1] += w < Math.PI ? mass : 0;
        masses[2] += a < 0 ? mass : 0;
        masses[3] += Math.abs(a) < 0.2 ? mass : 0;
      }
    }
    Fit fit = LATENTFORCE.fit(model, data(values));
    assertThat(fit.diagnostics().reliable()).as("%s", fit.diagnostics().warnings()).isTrue();
    assertThat(Arrays.stream(fit.draws("w")).filter(w -> w < Math.PI).count() / 4000.0)
        .isCloseTo(masses[1] / masses[0], within(0.07));
    assertThat(Arrays.stream(fit.draws("a")).filter(a -> a < 0).count() / 4000.0)
        .isCloseTo(masses[2] / masses[0], within(0.04));
    assertThat(steps(fit)).contains("importance");
    assertThat(Arrays.stream(fit.draws("a")).filter(a -> Math.abs(a) < 0.2).count() / 4000.0)
        .isCloseTo(masses[3] / masses[0], within(0.04));
  }

  /**
   * By a grid filter, the standard deviation of b is above 0.1. The peak is on a cusp of the
   * guide's volume.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aCuspDoesNotShrinkTheStartToAPoint(int seed) {
    Model model =
        Model.parse(
            """
 parameters.a { prior = "uniform(0, 1.8)", lower = 0.1 }
 parameters.b { prior = "lognormal(-1.2, 0.6)", lower = 0.15 }
 mesh.step = 0.0625
 states.x { derivative = "a * sin(2 * x) - 0.5 * x", diffusion = 0.8, initial = "normal(0, 1)" }
 observations.y = "bernoulli(sigmoid(x / b))"
 inference { method = vi, iterations = 0, draws = 200 }
 """);
    Fit fit =
        LATENTFORCE.fit(
            model.with("inference.seed", seed),
            Data.builder()
                .column("t", new double[] {0, 6, 7})
                .column("y", new double[] {1, 0, 0})
                .build());
    assertThat(fit.parameter("b").sd()).isGreaterThan(0.02);
  }

  private static List<String> steps(Fit fit) {
    return json(fit).getAsJsonArray("steps").asList().stream()
        .map(step -> step.getAsJsonObject().get("name").getAsString())
        .toList();
  }

  private static JsonObject json(Fit fit) {
    return JsonParser.parseString(fit.diagnostics().json()).getAsJsonObject();
  }

  private static Data data(double... values) {
    return Data.builder()
        .column("t", IntStream.range(0, values.length).asDoubleStream().toArray())
        .column("y", values)
        .build();
  }

  private static double normal(double gap, double sd) {
    return Math.exp(-gap * gap / (2 * sd * sd)) / (sd * Math.sqrt(2 * Math.PI));
  }

  private static double integral(DoubleUnaryOperator function, double from, double to) {
    double step = (to - from) / 100_000;
    return IntStream.range(0, 100_000)
            .mapToDouble(i -> function.applyAsDouble(from + (i + 0.5) * step))
            .sum()
        * step;
  }
}
