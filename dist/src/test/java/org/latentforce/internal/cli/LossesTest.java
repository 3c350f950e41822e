package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.error.InputException;

/** Nothing is lost from an output folder, and it is all old or all new. */
class LossesTest {
  private static final Path RESOURCES =
      Path.of(System.getProperty("latentforce.root"), "dist/src/test/resources");
  private static final Path MODEL = RESOURCES.resolve("faults/fit-drops-rows/model.conf");
  private static final Path NEW = MODEL.resolveSibling("new.csv");
  private static final List<String> QUICK =
      List.of("--method=vi", "--set=mesh.step=1", "--draws=64");
  private static final List<String> BARE = List.of("--origins=0", "--refits=0");
  private static final String WIDE = "--set=variants.wide.parameters.m=normal(0, 2000)";
  private static final String GROUPS = "g,t,y\na,1,1\na,2,2\nb,1,3\nb,2,4\n";

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void name() {
    out = folder.resolve("out");
  }

  @Test
  void noCommandReplacesAnUpdatedFitWithOneThatLacksItsRows() throws IOException {
    Path other = folder.resolve("other");
    Ran.lfm("fit", MODEL, QUICK, "--out", other).succeeded();
    Ran.lfm("update", other, "--data", NEW, "--out", out).succeeded();
    Map<String, String> before = Folders.results(out);

    for (List<?> command :
        List.of(
            List.of("fit", MODEL),
            List.of("fit", MODEL, "--by=g", "--data", write("groups.csv", GROUPS)),
            List.of("fit", MODEL, "--data", write("other.csv", "t,y\n1,1\n2,2\n3,8\n")),
            List.of("compare", MODEL),
            List.of("update", other, "--data", write("later.csv", "t,y\n4,5\n")))) {
      Ran.lfm(command, "--out", out).refused("fit.lfm", "new.csv:2", "--overwrite");
    }
    try (Latentforce latentforce = Latentforce.builder().build()) {
      Fit fewer = latentforce.load(other);
      assertThatThrownBy(() -> fewer.writeResults(out)).hasMessageContaining("new.csv:2");
      assertThatThrownBy(() -> fewer.save(out.resolve("fit.lfm")))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("new.csv:2", "delete that file");
      assertThat(Folders.results(out)).isEqualTo(before);
      latentforce.load(out).save(out.resolve("fit.lfm"));
    }

    Ran.lfm("fit", MODEL, QUICK, "--out", out, "--overwrite").succeeded();
    assertThat(Folders.results(out)).isEqualTo(Folders.results(other));
  }

  @Test
  void rowsAreKnownByTheirValuesHoweverTheyAreWritten() throws IOException {
    Path first = write("first.csv", "t,y\n2024-03-14,1.5\n2024-03-15,2\n");
    Ran.lfm("fit", MODEL, QUICK, "--data", first, "--out", out).succeeded();
    Ran.lfm("update", out, "--data", write("more.csv", "t,y\n2024-03-16,9\n2024-03-17,\n"))
        .succeeded();
    String all = "Y;t\n9,0;16.03.2024\n2,00;15.03.2024\n1,5;14.03.2024\n";

    Ran.lfm("fit", MODEL, "--data", write("shifted.csv", all.replace("16.", "17.")), "--out", out)
        .refused("more.csv:2");
    Ran.lfm("fit", MODEL, QUICK, "--data", write("all.csv", all), "--out", out).succeeded();

    assertThat(mean(out)).isCloseTo(12.5 / 3, offset(0.25));
  }

  @Test
  void anUpdatedGroupIsKeptAndItsPredictionsGoWithIt() throws IOException {
    List<Object> grouped = List.of("fit", MODEL, QUICK, "--by=g", "--out", out, "--data");
    Path table = write("groups.csv", GROUPS);
    Ran.lfm(grouped, table).succeeded();
    assertThat(Ran.lfm("update", out.resolve("a"), "--data", NEW).succeeded().err())
        .contains("the ranking in the folder above");
    Ran.lfm("predict", out.resolve("b"), "--times=3", "--out", out.resolve("b")).succeeded();

    Ran.lfm(grouped, table).refused("new.csv:2");
    Ran.lfm("fit", MODEL, "--out", out).refused("new.csv:2");
    Ran.lfm(grouped, write("all.csv", GROUPS + "a,3,9\n")).succeeded();
    assertThat(out.resolve("b/predictions.csv")).doesNotExist();

    Ran.lfm("fit", MODEL, QUICK, "--out", out).succeeded();
    assertThat(out.resolve("a")).doesNotExist();
    assertThat(out.resolve("groups.csv")).doesNotExist();
  }

  @Test
  void theFoldersOfFormatTwoAreGuardedToo() throws IOException {
    unpack(
        Path.of(
            System.getProperty("latentforce.root"),
            "core/src/integration/fixtures/format-2/updated-folders.zip"));
    Path fitted = folder.resolve("fitted");
    Path compared = folder.resolve("compared");

    Ran.lfm("fit", MODEL, "--out", fitted).refused("new.csv:2");
    Ran.lfm("compare", MODEL, WIDE, "--out", compared).refused("wide", "new.csv:2");
    Ran.lfm("compare", MODEL, "--out", compared).refused("wide", "new.csv:2");

    Ran.lfm("update", fitted, "--data", write("later.csv", "t,y\n4,5\n")).succeeded();
    assertThat(fitted.resolve("earlier-1.lfm")).doesNotExist();
    Ran.lfm("compare", MODEL, QUICK, BARE, "--out", compared, "--overwrite").succeeded();
    assertThat(compared.resolve("wide")).doesNotExist();
  }

  @Test
  void anUpdateThatIsNotReliableKeepsAFitThatWas() throws IOException {
    // The new row gives m many narrow modes.
    Path model =
        write(
            "model.conf",
            """
            data.file = data.csv
            parameters.m = "normal(0, 1)"
            observations.y = "normal(m + c * sin(200 * m), 0.3)"
            inference { method = vi, draws = 1000, flow = none }
            """);
    write("data.csv", "t,y,c\n1,0.1,0\n2,0.2,0\n");
    assertThat(Ran.lfm("fit", model, "--out", out).succeeded().out()).contains("passed");
    byte[] reliable = Files.readAllBytes(out.resolve("fit.lfm"));

    Ran ran = Ran.lfm("update", out, "--data", write("new.csv", "t,y,c\n3,0.2,3\n")).succeeded();

    Path kept = out.resolve("earlier-1.lfm");
    assertThat(ran.err()).contains("The earlier fit was reliable", kept.toString());
    Ran.lfm("fit", model, "--out", out, "--overwrite").succeeded();
    assertThat(kept).hasBinaryContent(reliable);
  }

  @Test
  void aComparisonThatIsStoppedChangesNothingAndOneThatEndsLeavesNothingOlder() throws IOException {
    Ran.lfm("compare", MODEL, QUICK, BARE, WIDE, "--out", out).succeeded();
    Ran.lfm("fit", MODEL, QUICK, "--out", out).succeeded();
    Ran.lfm("predict", out.resolve("base"), "--times=3", "--out", out.resolve("base")).succeeded();
    Ran.lfm("fit", MODEL, QUICK, "--out", out.resolve("mine")).succeeded();
    Map<String, String> before = Folders.results(out);
    assertThat(before).containsKeys("comparison.csv", "wide/fit.lfm", "base/predictions.csv");
    List<Object> next =
        List.of("compare", MODEL, QUICK, BARE, "--seed=2", WIDE.replace("wide", "vague"), "--out");

    assertThat(Ran.stoppedAt("Scoring vague", next, out).status()).isEqualTo(130);
    assertThat(Folders.results(out)).isEqualTo(before);
    assertThat(Ran.lfm(next, out, "--resume").succeeded().err()).doesNotContain("Scoring base");

    Path fresh = folder.resolve("fresh");
    Ran.lfm(next, fresh).succeeded();
    Ran.lfm("fit", MODEL, QUICK, "--out", fresh.resolve("mine")).succeeded();
    assertThat(Folders.results(out)).isEqualTo(Folders.results(fresh));
  }

  @Test
  void aComparisonThatCannotWriteFailsAsAWhole() throws IOException {
    Ran.lfm("compare", MODEL, QUICK, BARE, "--out", out).succeeded();
    Map<String, String> before = Folders.results(out);
    Path obstacle =
        Files.createDirectories(out.resolve(".latentforce/compare-checkpoints"))
            .resolve(UUID.nameUUIDFromBytes(new byte[] {'w', 'i', 'd', 'e'}) + ".lfm.done");
    Files.writeString(obstacle, "");

    Ran ran = Ran.lfm("compare", MODEL, QUICK, BARE, WIDE, "--seed=2", "--out", out);

    assertThat(ran.status()).as(ran.err()).isEqualTo(1);
    assertThat(Folders.results(out)).isEqualTo(before);
  }

  @Test
  void aChangedPredictionStaysWithAWarningAndASimulationSparesATable() throws IOException {
    Ran.lfm("fit", MODEL, QUICK, "--out", out).succeeded();
    Ran.lfm("predict", out, "--times=3", "--out", out).succeeded();
    Path predictions = Files.writeString(out.resolve("predictions.csv"), "my notes");
    Path table = Files.writeString(out.resolve("data.csv"), "t,y\n1,1\n");

    assertThat(Ran.lfm("fit", MODEL, QUICK, "--out", out).succeeded().err())
        .contains(predictions + ": this is of the earlier results");
    Ran.lfm("simulate", MODEL, "--out", out).refused("data.csv", "did not write this");
    assertThat(predictions).hasContent("my notes");
    assertThat(table).hasContent("t,y\n1,1\n");
  }

  private static double mean(Path results) throws IOException {
    return Folders.number(Folders.rows(results.resolve("summary.csv")).get(0), "mean");
  }

  private void unpack(Path archive) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(archive);
        Stream<Path> entries = Files.walk(zip.getPath("/"))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path file = folder.resolve(entry.toString().substring(1));
        Files.createDirectories(file.getParent());
        Files.copy(entry, file);
      }
    }
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
