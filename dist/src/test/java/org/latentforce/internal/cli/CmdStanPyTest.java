package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** CmdStanPy reads each method's draws. CMDSTANPY_PYTHON may name a Python that has it. */
class CmdStanPyTest {
  private static final int NO_CMDSTANPY = 77;

  @TempDir Path folder;

  @Test
  void readsTheDrawsOfEveryMethod() throws Exception {
    read(List.of());
    Path model = Folders.starter(folder.resolve("model"));
    List<List<String>> methods =
        List.of(
            List.of("--method=vi"),
            List.of("--method=auto"),
            List.of("--method=nuts", "--set=inference.warmup=20"),
            List.of("--method=nuts", "--set=inference.warmup=0"));
    List<Path> fits =
        methods.stream().map(each -> folder.resolve("fit" + methods.indexOf(each))).toList();
    for (int i = 0; i < fits.size(); i++) {
      Ran.lfm("fit", model, Folders.QUICK, methods.get(i), "--out", fits.get(i)).succeeded();
    }
    List<String> lines = read(fits.stream().map(fit -> fit.resolve("draws")).toList());
    for (int i = 0; i < fits.size(); i++) {
      String[] facts = lines.get(i).split(" ", -1);
      double mean =
          Folders.rows(fits.get(i).resolve("summary.csv")).stream()
              .filter(row -> row.getField("name").equals("decay"))
              .mapToDouble(row -> Folders.number(row, "mean"))
              .sum();
      assertThat(fits.get(i).resolve("draws").toFile().list()).hasSize(Integer.parseInt(facts[0]));
      assertThat(facts[1]).isEqualTo("64");
      assertThat(Double.parseDouble(facts[2])).isCloseTo(mean, withinPercentage(1e-3));
    }
  }

  private List<String> read(List<Path> folders) throws Exception {
    String python = Objects.requireNonNullElse(System.getenv("CMDSTANPY_PYTHON"), "python3");
    Path script = Path.of(getClass().getResource("read_draws.py").toURI());
    Path errors = folder.resolve("errors.txt");
    Process process;
    try {
      process =
          new ProcessBuilder(Ran.words(python, script, "decay", folders))
              .redirectError(errors.toFile())
              .start();
    } catch (IOException e) {
      return abort("Python is not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(process.waitFor() != NO_CMDSTANPY, "CmdStanPy is not installed");
    assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
    return output.lines().toList();
  }
}
