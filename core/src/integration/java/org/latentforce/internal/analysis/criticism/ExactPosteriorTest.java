package org.latentforce.internal.analysis.criticism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.prediction.DenseGp;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.Table;

class ExactPosteriorTest {
  private static final double[] TIMES = {0, 0.01, 1, 2, 2.5, 6};
  private static final double[] VALUES = {0.3, 0.31, 1.1, 0.2, 0.25, 1.4};
  private static final Table DATA = SmallFits.table(TIMES, VALUES);

  private static void assertMatches(ExactPosterior exact, int path, DenseGp gp, double tolerance) {
    double[] times = exact.study().dataset().mesh().times();
    for (int node = 0; node < times.length; node++) {
      assertThat(exact.mean(path, node)).isCloseTo(gp.mean(times[node]), within(tolerance));
      assertThat(Math.pow(exact.sd(path, node), 2))
          .isCloseTo(gp.covariance(times[node], times[node]), within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "12, 1.5, 0.2, runge-kutta",
    "32, 1.5, 0.2, runge-kutta",
    "32, 1.5, 0.2, unscented",
    "52, 1.5, 1e-6, runge-kutta",
    "52, 250, 0.01, runge-kutta"
  })
  void matchesTheDenseGp(int order, double lengthscale, double sd, String transition) {
    String model =
        """
        mesh.step = 0.25
        forces.u = "matern%s(2, %s)"
        observations.y = "normal(u, %s)"
        inference.transition = %s
        """
            .formatted(order, lengthscale, sd, transition);
    ExactPosterior exact = new ExactPosterior(SmallFits.study(model, DATA));
    DenseGp gp = new DenseGp(DenseGp.matern(order, 2, lengthscale), TIMES, VALUES, sd);
    assertMatches(exact, 0, gp, 1e-7);
    assertThat(exact.logEvidence()).isCloseTo(gp.logEvidence(), withinPercentage(1e-6));
  }

  /** The state is a Brownian motion, and the logarithm of a log-normal cell is normal. */
  @Test
  void handlesStatesOffsetsAndAnyLikelihoodThatIsGaussianInThem() {
    String model =
        """
        mesh.step = 0.5
        states.x { derivative = "0.1", diffusion = "0.4", initial = "normal(0, 0.5)" }
        definitions { z = "2 * x - 0.2 * t", square = "x^2" }
        observations.y = "lognormal(z + 1, 0.3)"
        """;
    ExactPosterior exact = new ExactPosterior(SmallFits.study(model, DATA));
    double[] logs = Arrays.stream(VALUES).map(value -> Math.log(value) - 1).toArray();
    DenseGp gp = new DenseGp((a, b) -> 4 * (0.25 + 0.16 * Math.min(a, b)), TIMES, logs, 0.3);
    assertMatches(exact, 1, gp, 1e-10);
    assertThat(exact.mean(2, 0)).isNaN();
    assertThat(exact.logEvidence())
        .isCloseTo(gp.logEvidence() - Arrays.stream(VALUES).map(Math::log).sum(), within(1e-9));
  }

  /** Twelve comparisons at five standard errors: a false alarm has probability below 1e-5. */
  @Test
  void drawsJointlyAndKeepsSeriesApart() {
    Table table =
        Table.builder("data")
            .add("t", new double[] {0, 1, 0, 2})
            .add("site", new String[] {"A", "A", "B", "B"})
            .add("y", new double[] {2, 1.2, -1, 0.4})
            .build();
    String model =
        """
        data.series = site
        mesh.step = 0.5
        forces.u = "matern32(1, 1.5)"
        observations.y = "normal(u, 0.5)"
        """;
    ExactPosterior exact = new ExactPosterior(SmallFits.study(model, table));
    DoubleBinaryOperator kernel = DenseGp.matern(32, 1, 1.5);
    DenseGp[] gps = {
      new DenseGp(kernel, new double[] {0, 1}, new double[] {2, 1.2}, 0.5),
      new DenseGp(kernel, new double[] {0, 2}, new double[] {-1, 0.4}, 0.5)
    };
    assertThat(exact.logEvidence())
        .isCloseTo(gps[0].logEvidence() + gps[1].logEvidence(), within(1e-10));
    int count = 20_000;
    double[] times = {1, 0.5, 1.5};
    Coordinates coordinates = new Coordinates(new int[0], new int[] {0}, new int[] {2, 4, 6});
    double[][] draws = exact.sample(coordinates, count, new Seeds(1), SmallFits.ONE);
    for (int i = 0; i < 3; i++) {
      DenseGp gp = gps[Math.min(i, 1)];
      for (int j = 0; j < 3; j++) {
        DenseGp other = gps[Math.min(j, 1)];
        double[] means = {gp.mean(times[i]), other.mean(times[j])};
        double sum = 0;
        for (double[] draw : draws) {
          sum += (draw[i] - means[0]) * (draw[j] - means[1]);
        }
        assertThat(sum / count)
            .isCloseTo(
                gp == other ? gp.covariance(times[i], times[j]) : 0,
                within(5 * gp.sd(times[i]) * other.sd(times[j]) * Math.sqrt(2.0 / count)));
      }
    }
  }

  @Test
  void matchesTheMaternCase() throws IOException {
    ExactPosterior exact = new ExactPosterior(MaternCase.study());
    double evidence =
        Double.parseDouble(
            Files.readString(MaternCase.folder().resolve("log_evidence.txt")).strip());
    assertThat(exact.logEvidence()).isCloseTo(evidence, within(1e-4));
    List<String> lines = Files.readAllLines(MaternCase.folder().resolve("reference.csv"));
    assertThat(lines).hasSizeGreaterThan(10);
    Dataset dataset = exact.study().dataset();
    List<String> labels =
        IntStream.range(0, dataset.mesh().nodes()).mapToObj(dataset::label).toList();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      int node = labels.indexOf(Digits.exact(new BigDecimal(cells[1])));
      assertThat(exact.mean(0, node)).isCloseTo(Double.parseDouble(cells[2]), within(1e-5));
      assertThat(exact.sd(0, node)).isCloseTo(Double.parseDouble(cells[3]), within(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          parameters.k                | "normal(0, 1)"        | the parameter 'k' is uncertain
          states.x.derivative         | "u - sin(x)"          | equation that is not linear
          states.x.derivative         | "u * x"               | equation that is not linear
          states.x.derivative         | "u - abs(x)"          | equation that is not linear
          states.x.diffusion          | "x"                   | diffusion that depends
          states.x.initial            | "lognormal(0, 1)"     | does not start from a normal
          observations.y              | "student_t(4, x, 1)"  | likelihood of 'y' is not Gaussian
          observations.y              | "normal(x, exp(u))"   | likelihood of 'y' is not Gaussian
          observations.y              | "normal(x^2, 1)"      | likelihood of 'y' is not Gaussian
          """)
  void refusesWhatIsNotLinearAndGaussian(String key, String value, String cause) {
    String linear =
        """
        parameters.k = 1
        forces.u = "matern32(1, 1)"
        states.x { derivative = "u - k * sin(t) * x", initial = "normal(u, 1)" }
        observations.y = "normal(x, 1)"
        """;
    assertThat(ExactPosterior.suits(SmallFits.study(linear, DATA))).isTrue();
    Study study = SmallFits.study(linear + key + " = " + value, DATA);
    assertThat(ExactPosterior.suits(study)).isFalse();
    assertThatThrownBy(() -> new ExactPosterior(study))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("model.conf:", cause, "NUTS");
  }
}
