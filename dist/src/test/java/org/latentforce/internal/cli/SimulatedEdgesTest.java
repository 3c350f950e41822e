package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
    simulateAndFit(likelihood, 40).succeeded();
    return Folders.rows(folder.resolve("made/data.csv")).stream()
        .map(row -> row.getField("y"))
        .toList();
  }

  private Ran simulateAndFit(String likelihood, int rows) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.conf"),
            """
            parameters.a = "lognormal(0, 0.5)"
            definitions.grown = "a * (t - 1)"
            observations.y = "%s"
            """
                .formatted(likelihood));
    Path data = folder.resolve("made/data.csv");
    Ran.lfm("simulate", model, "--times=1:" + rows + ":1", "--value=a=1", "--out", data.getParent())
        .succeeded();
    return Ran.lfm(
        "fit", model, "--data", data, "--method=vi", Folders.QUICK, "--out", folder.resolve("fit"));
  }

  /** The posterior's spread is at most 0.05. To take the ends for values would give 0.6 or 2. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "gamma(0.001 * a, 1)",
        "inv_gamma(0.001 * a, 1)",
        "beta(0.001 * a, 0.001)",
        "weibull(0.001 * a, 1)",
        "lognormal(0, 1000 * a)"
      })
  void aValueAtAnEndStandsForItsTail(String likelihood) throws IOException {
    simulateAndFit(likelihood, 1000).succeeded();
    assertThat(Folders.rows(folder.resolve("made/data.csv")))
        .map(row -> Double.parseDouble(row.getField("y")))
        .allMatch(value -> value > 0 && Double.isFinite(value))
        .anyMatch(value -> value < 1e-307 || value > 1e307);
    assertThat(
            Double.parseDouble(
                Folders.rows(folder.resolve("fit/summary.csv")).get(0).getField("mean")))
        .isCloseTo(1, within(0.15));
  }

  @Test
  void aLimitThatLeavesTheEndUncensoredIsRefused() throws IOException {
    assertThat(simulateAndFit("censored(gamma(0.001 * a, 1), 0, 5)", 40).err())
        .contains("data.csv:", "lower = LIMIT");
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
