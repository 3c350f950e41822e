package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;

/** What the engine does of its own accord for a field: the numeric guide, and a larger basis. */
class LargeFieldTest {
  /**
   * Closed ends keep the total, so the mean over the cells is the level, whatever diffusion does
   * and if the field is weak. Its posterior is then that of a normal mean.
   */
  private static final String LARGE =
      """
      mesh.step = 0.5
      grid.i.cells = 48
      parameters.level = "normal(0, 1)"
      fields.u { index = i, time = "matern12(1e-8, 3)", space = "squared_exponential(1, 3)" }
      states."x_{i}" { derivative = "diffusion(1e-4, x_{i}) + u_{i}", initial = "level + cos(pi * ({i} - 0.5) / 48)" }
      observations.y = "normal(sum([x_{i}]) / 48, 1)"
      """;

  /** A long length scale makes the first basis small, and precise readings show its lack. */
  private static final String PRECISE =
      """
      mesh.step = 1
      grid.i.cells = 8
      parameters.gain = "lognormal(0, 0.001)"
      fields.u { index = i, time = "matern12(1, 3)", space = "squared_exponential(1, 0.6)" }
      observations.y = "normal(gain * at(u_{i}, p), 0.002)"
      """;

  @TempDir Path scratch;

  /** The allowances are over four Monte Carlo standard errors. */
  @ParameterizedTest
  @ValueSource(strings = {"auto", "vi", "nuts"})
  void everyMethodFitsALargeStateAndItsSavedFitForecasts(String method) throws IOException {
    Path model = write(LARGE, "t,y\n0,1\n0.5,2\n1,3\n");
    Path out = scratch.resolve("out");

    Ran.lfm("fit", model, "--method", method, "--draws=1200", "--out", out).succeeded();
    Ran.lfm("predict", out, "--horizon", 1, "--out", scratch.resolve("ahead")).succeeded();

    NamedCsvRecord level = Folders.rows(out.resolve("summary.csv")).get(0);
    assertThat(Folders.number(level, "mean")).isCloseTo(1.5, within(0.1));
    assertThat(Folders.number(level, "sd")).isCloseTo(0.5, within(0.07));
    assertThat(Folders.rows(scratch.resolve("ahead/predictions.csv")))
        .filteredOn(row -> row.getField("name").equals("x_24"))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(Folders.number(row, "mean")).isCloseTo(1.53, within(0.1)));
  }

  @Test
  void aBasisGrowsUnlessItsToleranceIsNamedAndIsResumedAndKept() throws IOException {
    Path model =
        write(
            PRECISE,
            IntStream.range(0, 16)
                .mapToObj(i -> i / 8 + "," + (i % 8 + 0.5) / 8 + "," + Math.sin(i % 8 / 4.0))
                .collect(Collectors.joining("\n", "t,p,y\n", "\n")));
    Path whole = scratch.resolve("whole");
    Path cut = scratch.resolve("cut");
    List<Object> fit = List.of("fit", model, "--draws=400", "--out");

    assertThat(Ran.lfm(fit, whole).succeeded().err()).contains("It now has more");
    assertThat(
            Ran.stoppedAt("has more.\nFinding a start...\nTraining...\nDrawing", fit, cut).status())
        .isEqualTo(130);
    assertThat(Ran.lfm(fit, cut, "--resume").succeeded().err()).doesNotContain("has more");

    assertThat(Folders.results(cut)).isEqualTo(Folders.results(whole));
    try (Latentforce latentforce = Latentforce.create()) {
      Fit loaded = latentforce.load(whole);
      assertThat(loaded.diagnostics().reliable()).isTrue();
      Fit named =
          latentforce.fit(
              loaded.model().with("fields.u.tolerance", 1e-4),
              latentforce.readData(Model.load(model)));
      assertThat(named.diagnostics().warnings()).anyMatch(text -> text.contains("is too small"));
    }
  }

  /** The field between readings is vague, so its own spread hides what the basis leaves out. */
  @Test
  void preciseReadingsOfAStateShowThatABasisIsTooSmall() throws IOException {
    Path model =
        write(
            """
            mesh { start = 0, step = 0.5 }
            grid.i.cells = 8
            fields.u { index = i, time = "matern12(1, 1)", space = "squared_exponential(1, 0.6)", tolerance = 1e-4 }
            states."x_{i}" { derivative = "u_{i} - x_{i}", initial = 0 }
            observations.y = "normal(at(x_{i}, p), 0.001)"
            """,
            IntStream.range(0, 24)
                .mapToObj(
                    i -> 1 + i / 8 + "," + (i % 8 + 0.5) / 8 + "," + Math.sin(i % 8 / 3.0 + i / 8))
                .collect(Collectors.joining("\n", "t,p,y\n", "\n")));

    Ran ran = Ran.lfm("fit", model, "--draws=400", "--out", scratch.resolve("out")).succeeded();

    assertThat(ran.out() + ran.err()).contains("The basis of the field u is too small");
  }

  private Path write(String model, String table) throws IOException {
    Files.writeString(scratch.resolve("data.csv"), table);
    return Files.writeString(scratch.resolve("model.conf"), "data.file = data.csv\n" + model);
  }
}
