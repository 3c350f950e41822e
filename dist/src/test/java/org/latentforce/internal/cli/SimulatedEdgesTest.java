package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is simulated can be fitted, although draws round to the ends of their support. */
class SimulatedEdgesTest {
  @TempDir Path folder;

  private List<String> simulateAndFit(String likelihood) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.conf"),
            """
            parameters.a = "lognormal(0, 0.1)"
            definitions.grown = "a * t"
            observations.y = "%s"
            """
                .formatted(likelihood));
    Path data = folder.resolve("made/data.csv");
    Ran.lfm("simulate", model, "--times=0:39:1", "--out", data.getParent()).succeeded();
    Ran.lfm(
            "fit",
            model,
            "--data",
            data,
            "--method=vi",
            Folders.QUICK,
            "--out",
            folder.resolve("fit"))
        .succeeded();
    return Folders.rows(data).stream().map(row -> row.getField("y")).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gamma(0.001 * a, 1)",
        "inv_gamma(0.001 * a, 1)",
        "beta(0.001 * a, 0.001)",
        "weibull(0.001 * a, 1)",
        "lognormal(0, 1000 * a)",
        "censored(gamma(0.001 * a, 1), 0, 5)"
      })
  void everyValueLiesInsideItsSupport(String likelihood) throws IOException {
    assertThat(simulateAndFit(likelihood))
        .hasSize(40)
        .map(Double::parseDouble)
        .allMatch(value -> value > 0 && Double.isFinite(value))
        .anyMatch(value -> value < 1e-307 || value > 1e307);
  }

  @Test
  void aCellWithNoDensityIsEmpty() throws IOException {
    List<String> cells = simulateAndFit("lognormal(log(grown), 0.1)");
    assertThat(cells.get(0)).isEmpty();
    assertThat(cells.subList(1, 40)).doesNotContain("");
  }

  @Test
  void noCountExceedsTrialsThatAreNotWhole() throws IOException {
    assertThat(simulateAndFit("binomial(2.6 + 0.01 * a, 0.7)")).contains("2").doesNotContain("3");
  }
}
