package org.latentforce.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.Fit;
import org.latentforce.Latentforce;

/** Results hold what the fit used, and the names of files without their folders. */
class SentModelTest {
  private static final Path SENT =
      Path.of(System.getProperty("latentforce.root"), "dist/src/test/resources/faults/sent-model");

  @TempDir Path folder;
  private Path model;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @BeforeEach
  void writeAModelWithFilesElsewhere() throws IOException {
    write("data.csv", "t,y\n0,1\n1,2\n");
    write("secret one/K.csv", "1, 2\n3, 4\n");
    write("secret two/K.csv", "10, 20\n30, 40\n");
    write("secret/A/L.csv", "100\n200\n");
    write("secret/B/L.csv", "1000\n2000\n");
    write("secret/spare.csv", "5\n6\n");
    write("secret/priors.conf", "parameters { m = \"normal(0, 1)\", idle = 1 }");
    write("secret/other.conf", "parameters.m = \"normal(0, 7.7654321)\"");
    model =
        write(
            "model.conf",
            """
            # My own comment.
            data.file = data.csv
            include "secret/priors"
            # was: data.file = /home/secret/old.csv
            indices.g = [A, B]
            matrices { P.file = "%s", Q.file = "secret two/K.csv", "L_{g}".file = "secret/{g}/L.csv" }
            definitions.total = "P_1_2 + Q_1_2 + L_A_2 + L_B_2 + m /m/1"
            # A rival idea.
            variants.other { include "secret/other.conf" } # A rival's comment.
            variants.third.matrices.P.file = "secret/../secret two/K.csv"
            variants.third.matrices.S.file = secret/spare.csv
            variants.third.definitions.extra = S_1
            observations.y = "normal(m, 1)"
            inference { draws = 40, effort = 0 }
            """
                .formatted(folder.resolve("secret one/K.csv").toString().replace('\\', '/')));
  }

  private static String everything(Path results) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(results)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.append(Files.readString(file, ISO_8859_1));
      }
    }
    return all.toString();
  }

  @Test
  void resultsHoldNoFoldersAndNoOtherVariants() throws IOException {
    Path out = folder.resolve("out");
    Ran.lfm("fit", model, "--out", out, "--set", "data.file=secret/../data.csv");
    String all = everything(out);
    assertThat(
            Stream.of("secret", "A rival", "7.7654321", "spare", folder.getFileName().toString()))
        .noneMatch(all::contains);
    assertThat(Stream.of("My own comment", "m /m/1")).allMatch(all::contains);
    assertThat(all.contains("+ m 1")).isFalse();
    try (Latentforce latentforce = Latentforce.builder().threads(1).build()) {
      Fit fit = latentforce.load(out.resolve("fit.lfm"));
      assertThat(fit.diagnostics().warnings()).noneMatch(warning -> warning.contains("changed"));
      assertThat(fit.parameter("total").mean()).isCloseTo(2223, within(1e-9));
    }
  }

  @Test
  void aVariantHoldsItselfAloneAndIsKnownAgain() throws IOException {
    Path out = folder.resolve("out");
    Ran.lfm("compare", model, "--out", out);
    assertThat(everything(out).contains("secret")).isFalse();
    assertThat(everything(out.resolve("other")).contains("7.7654321")).isTrue();
    assertThat(everything(out.resolve("third")).contains("7.7654321")).isFalse();

    Path saved = out.resolve("other/fit.lfm");
    var written = Files.getLastModifiedTime(saved);
    Ran.lfm("compare", model, "--out", out, "--resume");
    assertThat(Files.getLastModifiedTime(saved)).isEqualTo(written);
  }

  @Test
  void whatAnotherVariantIncludesStaysOut() throws IOException {
    Path out = folder.resolve("out");
    Ran.lfm("fit", SENT.resolve("inbox/model.conf"), "--out", out, "--draws", 40);
    String all = everything(out);
    assertThat(all.contains("figures.csv")).isTrue();
    assertThat(Stream.of("PRIVATE", "notes.properties", "home/")).noneMatch(all::contains);
  }

  @Test
  void aComparisonDoesNotQuoteWhatAnUnreadableVariantIncludes() throws IOException {
    Path out = folder.resolve("out");
    Ran ran =
        Ran.lfm(
                "compare",
                SENT.resolve("inbox/model.conf"),
                "--out",
                out,
                "--set=inference.draws=40",
                "--origins=0",
                "--refits=0")
            .succeeded();
    assertThat(ran.err()).contains("warning: variant 'other'", "PRIVATE");
    String all = everything(out);
    assertThat(all.contains("Its model cannot be read")).isTrue();
    assertThat(Stream.of("PRIVATE", "notes.properties", "home/")).noneMatch(all::contains);
  }

  @Test
  void checkListsEveryFileThatItRead() {
    String out = Ran.lfm("check", model).succeeded().out();
    assertThat(
            Stream.of(
                "secret one/K.csv",
                "secret two/K.csv",
                "secret/A/L.csv",
                "secret/B/L.csv",
                "secret/spare.csv",
                "secret/priors.conf",
                "secret/other.conf"))
        .allMatch(name -> out.contains(folder.resolve(name).toString()));
  }
}
