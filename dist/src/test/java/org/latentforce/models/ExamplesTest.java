package org.latentforce.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.internal.cli.Console;
import org.latentforce.internal.cli.Lfm;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.model.table.TableParts;

/** The examples, on the simulated tables that they ship with. */
class ExamplesTest {
  private static final String COMMAND = "# lfm ";

  /**
   * The data and the seed are fixed. On fresh data, a parameter would be three standard deviations
   * out about 0.3% of the time.
   */
  @ParameterizedTest
  @CsvSource({"load, load", "epidemic, R", "secretion, secretion"})
  void recoversTheTruth(String example, String path) {
    Map<String, Table> truth =
        TableParts.groups(Examples.read(Examples.file(example, "truth.csv")), 0);
    try (Latentforce latentforce = Latentforce.builder().threads(1).build()) {
      Fit fit = latentforce.fit(Examples.model(example));

      assertThat(fit.diagnostics().warnings()).isEmpty();
      assertThat(fit.diagnostics().reliable()).isTrue();
      fit.parameters()
          .forEach(
              (name, estimate) ->
                  assertThat(Examples.numbers(truth.get(name), "value")[0])
                      .as(name)
                      .isCloseTo(estimate.mean(), within(3 * estimate.sd())));
      double[] actual = Examples.numbers(truth.get(path), "value");
      List<Estimate> found = fit.paths().estimates(path);
      assertThat(found).hasSameSizeAs(actual);
      Accuracy accuracy =
          Accuracy.of(
              actual,
              k -> found.get(k).mean(),
              k -> found.get(k).lower(),
              k -> found.get(k).upper());
      double spread = Math.sqrt(StatUtils.variance(actual));
      System.out.printf("%s: %s, against a spread of %.3f%n", path, accuracy, spread);
      assertThat(accuracy.rmse()).isLessThan(spread / 2);
      assertThat(accuracy.coverage()).isGreaterThan(0.8);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "load",
        "epidemic",
        "secretion",
        "weekly-cases",
        "tissue",
        "frame",
        "jak-stat",
        "p53-replicates",
        "mauna-loa",
        "cascaded-tanks",
        "toy",
        "five-genes",
        "gp-regression",
        "poisson-counts"
      })
  void isMadeByTheCommandAtItsHead(String example, @TempDir Path folder) throws IOException {
    Path data = Examples.file(example, "data.csv");
    List<String> lines = Files.readAllLines(data);
    assertThat(lines.get(0)).startsWith("# Simulated");
    assertThat(lines.get(1)).startsWith(COMMAND + "simulate model.conf");
    List<String> command =
        new ArrayList<>(Arrays.asList(lines.get(1).substring(COMMAND.length()).split(" ", -1)));
    command.set(1, Examples.file(example, "model.conf").toString());
    command.set(command.indexOf("--out") + 1, folder.toString());
    StringWriter said = new StringWriter();
    PrintWriter writer = new PrintWriter(said);

    int status =
        Lfm.run(new Console(writer, writer, 0, false, () -> false), command.toArray(String[]::new));

    assertThat(status).as(said.toString()).isZero();
    Table made = Examples.read(folder.resolve("data.csv"));
    if (Files.exists(data.resolveSibling("held-out.csv"))) {
      hasTheSameNumbers(everyOtherRow(made, 1), data.resolveSibling("held-out.csv"));
      made = everyOtherRow(made, 0);
    }
    hasTheSameNumbers(made, data);
    if (Files.exists(data.resolveSibling("truth.csv"))) {
      hasTheSameNumbers(
          Examples.read(folder.resolve("truth.csv")), data.resolveSibling("truth.csv"));
    }
  }

  @Test
  void theBuilderMakesTheSameModelsAsTheFiles() {
    assertThat(
            Model.builder()
                .set("data.file", "data.csv")
                .time("t")
                .meshStep(0.1)
                .parameter("damping", "lognormal(-1, 0.5)")
                .parameter("stiffness", "lognormal(2, 0.3)")
                .parameter("noise", "lognormal(-3, 1)")
                .force("load", "matern52(variance = 9, lengthscale = 2)")
                .state(
                    "x",
                    "load - damping * x' - stiffness * x - x^3",
                    "normal(0, 1)",
                    "normal(0, 3)")
                .observation("position", "normal(x, noise)")
                .build())
        .isEqualTo(Examples.model("load"));
    assertThat(
            Model.builder()
                .series("run")
                .meshStep(0.5)
                .index("g", List.of("a", "b"))
                .force("u", "wiener(1) + periodic(1, 1, 7)")
                .force("v", "matern72(1, 2)")
                .input("pump", "volts")
                .set("inputs.valve.interpolation", "hold")
                .state("x_{g}", "pump * valve - exp(u) * x_{g}", "1")
                .diffusion("x_{g}", "0.1 * x_{g}")
                .observation("{g}", "censored(student_t(4, x_{g}, se * exp(v)), limit)")
                .set("inference.transition", "implicit")
                .build())
        .isEqualTo(
            Model.parse(
                """
                data.series = run
                mesh.step = 0.5
                indices.g = [a, b]
                forces { u = "wiener(1) + periodic(1, 1, 7)", v = "matern72(1, 2)" }
                inputs { pump = volts, valve.interpolation = hold }
                states."x_{g}" {
                  derivative = "pump * valve - exp(u) * x_{g}"
                  initial = 1
                  diffusion = "0.1 * x_{g}"
                }
                observations."{g}" = "censored(student_t(4, x_{g}, se * exp(v)), limit)"
                inference.transition = implicit
                """));
  }

  private static Table everyOtherRow(Table table, int from) {
    return table.select(IntStream.iterate(from, i -> i < table.rows(), i -> i + 2).toArray());
  }

  private static void hasTheSameNumbers(Table first, Path shipped) {
    Table second = Examples.read(shipped);
    assertThat(first.names()).isEqualTo(second.names());
    IntStream.range(1, first.names().size())
        .filter(column -> first.looksNumeric(first.rows() - 1, column))
        .forEach(
            column ->
                assertThat(first.numbers(column))
                    .as(first.names().get(column))
                    .usingComparatorWithPrecision(1e-3)
                    .containsExactly(second.numbers(column)));
  }
}
