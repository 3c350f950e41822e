package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Simulated models that a step, or a likelihood, can make go wrong in silence. The allowances are
 * over four standard errors.
 */
class TimeFaultsTest {
  @TempDir Path out;

  @ParameterizedTest
  @CsvSource({
    "pulse-between-nodes, 2.0, 0.02",
    "step-on-node, 1.99, 0.01",
    "censored-at-zero, 2.1, 0.05"
  })
  void theClearanceIsRight(String name, double expected, double allowance) throws IOException {
    assertThat(fit(name).out()).contains("passed every check");
    assertThat(median("cl")).isCloseTo(expected, within(allowance));
  }

  @Test
  @Tag("long")
  void aStiffRodIsFittedUnaided() throws IOException {
    assertThat(
            fit("heated-rod", "--draws=200", "--set=inference.iterations=0", "--method=vi").err())
        .contains("The transition is implicit");
    assertThat(median("a")).isCloseTo(0.997, within(0.003));
  }

  @Test
  void seriesThatBeginAtDifferentTimesAreRefusedUntilTheStartIsSet() throws IOException {
    Ran.lfm("check", model("late-first-row"))
        .refused("data.csv:6", "start here at 2, and elsewhere at 1", "mesh.start", "late_starts");
    assertThat(fit("late-first-row", "--set=mesh.start=0").err())
        .doesNotContain("would start here");
    assertThat(median("cl")).isCloseTo(2, within(0.1));
  }

  @Test
  void aBearingMayCrossItsCut() throws IOException {
    fit(
        "bearing-wrap",
        "--set=observations.bearing=von_mises(atan2(y, x), 1 / sb^2)",
        "--draws=1000");
    assertThat(median("sb")).isCloseTo(0.03, within(0.003));
    Map<Double, Double> fitted =
        Folders.rows(out.resolve("paths.csv")).stream()
            .filter(row -> row.getField("name").equals("y"))
            .collect(
                Collectors.toMap(
                    row -> Folders.number(row, "time"), row -> Folders.number(row, "mean")));
    assertThat(
            Folders.rows(model("bearing-wrap").resolveSibling("truth.csv")).stream()
                .mapToDouble(
                    row ->
                        Math.abs(Folders.number(row, "y") - fitted.get(Folders.number(row, "t"))))
                .average()
                .orElseThrow())
        .isLessThan(15);
  }

  private Ran fit(String name, String... options) {
    return Ran.lfm("fit", model(name), List.of(options), "--out", out).succeeded();
  }

  private double median(String name) throws IOException {
    return Folders.number(
        Folders.rows(out.resolve("summary.csv")).stream()
            .filter(row -> row.getField("name").equals(name))
            .findFirst()
            .orElseThrow(),
        "q50");
  }

  private static Path model(String name) {
    return Path.of(
        System.getProperty("latentforce.root"),
        "dist/src/test/resources/faults/time",
        name,
        "model.conf");
  }
}
