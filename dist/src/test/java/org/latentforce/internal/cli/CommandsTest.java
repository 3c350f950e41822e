package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  @TempDir Path dir;

  @Test
  void everyCommandHasHelpWithAnExample() {
    String overview = Ran.lfm("--help").succeeded().out();
    for (String name : Lfm.commandLine("").getSubcommands().keySet()) {
      assertThat(overview).contains("\n  " + name + " ");
      assertThat(Ran.lfm(name, "--help").succeeded().out())
          .contains("Usage: lfm " + name, "Example");
    }
  }

  @Test
  void theManualNamesEveryOptionOfTheseCommands() throws IOException {
    String page =
        Files.readString(Path.of(System.getProperty("latentforce.root"), "docs/commands.md"));
    Lfm.commandLine("")
        .getSubcommands()
        .keySet()
        .forEach(name -> assertThat(page).contains("`lfm " + name));
    for (String name : List.of("fit", "check", "plugins", "new", "completion")) {
      for (var option :
          Lfm.commandLine(name).getSubcommands().get(name).getCommandSpec().options()) {
        assertThat(page).contains("`" + option.longestName());
      }
    }
  }

  @Test
  void versionIsAResultAndABareCommandIsAMistake() {
    assertThat(Ran.lfm("--version").succeeded().out()).startsWith("Latentforce ");
    Ran bare = Ran.lfm();
    assertThat(bare.status()).isEqualTo(2);
    assertThat(bare.err()).contains("Usage: lfm");
  }

  @Test
  void newOverwritesNothing() throws IOException {
    Files.writeString(dir.resolve("data.csv"), "mine");
    Ran.lfm("new", dir).refused("data.csv", "exists");
    assertThat(dir.resolve("data.csv")).hasContent("mine");
    assertThat(dir.resolve("model.conf")).doesNotExist();
    Ran.lfm("new", dir.resolve("data.csv")).refused("is a file");
  }

  @Test
  void theStarterIsShortAndRecoversWhatItsDataWasSimulatedFrom() throws IOException {
    Path model = Folders.starter(dir);
    assertThat(Files.readAllLines(model)).hasSize(10);
    Ran fit = Ran.lfm("fit", model, "--out", dir.resolve("out")).succeeded();
    assertThat(fit.out()).contains("decay", "noise", "passed every check");
    Map<String, Double> truth = Map.of("decay", 0.8, "noise", 0.1);
    for (var row : Folders.rows(dir.resolve("out/summary.csv"))) {
      assertThat(truth.get(row.getField("name")))
          .isBetween(Folders.number(row, "q2.5"), Folders.number(row, "q97.5"));
    }
  }

  @Test
  void checkSaysWhatItUnderstood() throws IOException {
    Path model = Folders.starter(dir);
    Path dates =
        Files.writeString(
            dir.resolve("dates.csv"), "t,y\n2020-01-01,1\n2020-01-02,NA\n2020-01-05,2\n");
    Ran ran =
        Ran.lfm(
                "check",
                model,
                "--data",
                dates,
                "--set",
                "mesh.step=0.5",
                "--set",
                "parameters.idle=3")
            .succeeded();
    assertThat(ran.out().replaceAll("\\s+", " "))
        .contains(
            "Parameters decay, noise",
            "idle = 3",
            "Forces u",
            "States x",
            "y (2 values)",
            "3 rows read, 2 used (2 with observations), 1 skipped",
            "days since 2020-01-01",
            "9 nodes, largest step 0.5",
            "ready to fit");
  }

  @Test
  void pluginsListsArgumentsAndDefaults() {
    assertThat(Ran.lfm("plugins").succeeded().out())
        .contains("DISTRIBUTIONS", "poisson(rate)", "[default: ", "PRESETS", "LocalIafPlugin");
    assertThat(Ran.lfm("plugins", "matern32").succeeded().out())
        .contains("lengthscale: ")
        .doesNotContain("poisson");
    Ran.lfm("plugins", "poison").refused("Did you mean 'poisson'?");
  }

  @Test
  void pluginsListsSamplersChecksAndReaders() {
    assertThat(Ran.lfm("plugins", "sampler").succeeded().out())
        .startsWith("SAMPLERS")
        .contains("nuts(warmup, target_acceptance, max_depth)")
        .doesNotContain("CHECKS");
    assertThat(Ran.lfm("plugins", "check").succeeded().out())
        .startsWith("CHECKS")
        .contains("finite_values", "trajectories")
        .doesNotContain("READERS");
    assertThat(Ran.lfm("plugins", "reader").succeeded().out())
        .startsWith("TABLE READERS")
        .contains("delimited");
  }

  @Test
  void everyPluginFolderIsSearchedAndADamagedJarStopsNothing() throws IOException {
    for (String name : List.of("a", "b")) {
      Files.writeString(Files.createDirectory(dir.resolve(name)).resolve(name + ".jar"), "PK");
    }
    Ran ran =
        Ran.lfm("plugins", "--plugins", dir.resolve("a"), "--plugins", dir.resolve("b"))
            .succeeded();
    assertThat(ran.err()).contains("warning: ", "a.jar", "b.jar");
    assertThat(ran.out()).contains("poisson");
    Ran.lfm("plugins", "--plugins", dir.resolve("c")).refused("plugin folder");
  }
}
