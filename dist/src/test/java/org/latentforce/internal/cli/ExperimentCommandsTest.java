package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code lfm compare} and {@code lfm update}. */
class ExperimentCommandsTest {
  private static final String MODEL =
      """
      data.file = data.csv
      mesh.step = 1
      parameters.variance = "lognormal(0, 0.3)"
      forces.u = "matern32(variance, 3)"
      observations.y = "normal(u, 0.5)"
      inference.draws = 1000
      """;

  private static final String VARIANTS =
      """
      variants {
        no_force { forces.u = null, definitions.u = 0 }
        "=<b>rough" { forces.u = "matern12(variance, 3)" }
        typo { forces.u = "matern32(varianse, 3)" }
        other { observations { y = null, z = "normal(u, 1)" } }
      }
      """;

  private static final List<String> BRIEF = List.of("--origins=2", "--refits=1");

  @TempDir Path folder;
  private Path model;
  private Path out;

  @BeforeEach
  void writeTheModel() throws IOException {
    model = write("model.conf", MODEL + VARIANTS);
    out = folder.resolve("out");
    write(
        "data.csv",
        "t,y,z\n0,0.1,1\n1,1.2,1\n2,2.1,1\n3,1.7,1\n4,0.9,1\n5,-0.4,1\n6,-1.6,1\n7,-1.9,1\n");
  }

  @Test
  void variantsAreRankedAndOneFailureLosesNoOther() throws IOException {
    Ran ran = Ran.lfm("compare", model, BRIEF, "--out", out).succeeded();
    List<NamedCsvRecord> rows = Folders.rows(out.resolve("comparison.csv"));

    assertThat(rows)
        .extracting(row -> row.getField("variant"))
        .containsExactly("base", "'=<b>rough", "no_force", "other", "typo");
    assertThat(rows)
        .extracting(row -> row.getField("log_evidence_rank"))
        .containsExactly("1", "2", "3", "", "");
    assertThat(rows)
        .extracting(row -> row.getField("log_evidence_worse"))
        .containsExactly("false", "false", "true", "", "");
    assertThat(rows)
        .extracting(row -> row.getField("reliable"))
        .containsExactly("true", "true", "true", "true", "false");
    assertThat(rows.get(4).getField("message"))
        .isEqualTo("Its model cannot be read. 'lfm check' says why.");
    assertThat(ran.err())
        .contains("warning: variant 'typo': model.conf:10", "Did you mean 'variance'");
    assertThat(ran.out())
        .contains(
            "The data cannot tell 'base' and '=<b>rough' apart.", "'other' observes other cells");
    assertThat(ran.err()).doesNotContain("nothing uses");
    assertThat(Files.readString(out.resolve("comparison.html")))
        .contains("=&lt;b&gt;rough")
        .doesNotContain("<b>");
    assertThat(Files.readString(out.resolve("figures/comparison-u.svg")))
        .contains("base", "no_force");
    assertThat(
            Folders.rows(out.resolve("base/scores.csv")).stream()
                .mapToDouble(row -> Folders.number(row, "elpd_loo"))
                .sum())
        .isCloseTo(Folders.number(rows.get(0), "elpd_loo"), Offset.offset(1e-3));

    Ran.lfm("fit", model, "--out", folder.resolve("alone")).succeeded();
    assertThat(folder.resolve("alone/paths.csv"))
        .hasSameTextualContentAs(out.resolve("base/paths.csv"));
  }

  @Test
  void aResumedComparisonKeepsWhatIsDoneAndRefitsWhatHasChanged() throws IOException {
    Path whole = folder.resolve("whole");
    String change = "--set=variants.no_force.definitions.u=0.2";
    Ran.lfm("compare", model, BRIEF, change, "--threads=1", "--out", whole).succeeded();
    assertThat(Ran.stoppedAt("Scoring other", "compare", model, BRIEF, "--out", out).status())
        .isEqualTo(130);
    assertThat(Folders.results(out)).isEmpty();

    Ran resumed = Ran.lfm("compare", model, BRIEF, change, "--out", out, "--resume").succeeded();

    assertThat(resumed.err())
        .contains("Scoring no_force", "Scoring other")
        .doesNotContain("Scoring base");
    assertThat(Folders.results(out)).isEqualTo(Folders.results(whole));

    FileTime written = Files.getLastModifiedTime(out.resolve("base/fit.lfm"));
    assertThat(Ran.lfm("compare", model, BRIEF, change, "--out", out, "--resume").succeeded().err())
        .doesNotContain("Scoring");
    assertThat(Files.getLastModifiedTime(out.resolve("base/fit.lfm"))).isEqualTo(written);
    assertThat(Folders.results(out)).isEqualTo(Folders.results(whole));
  }

  @Test
  void aResumedComparisonKeepsAnUpdatedFit() throws IOException {
    List<String> bare = List.of("--origins=0", "--refits=0", "--out=" + out);
    write("model.conf", MODEL + VARIANTS.replace("varianse", "variance"));
    Ran.lfm("compare", model, bare).succeeded();
    Ran.lfm("update", out.resolve("base"), "--data", write("new.csv", "t,y\n99,1\n")).succeeded();
    byte[] updated = Files.readAllBytes(out.resolve("base/fit.lfm"));

    Ran.lfm("compare", model, bare, "--resume").refused("new.csv:2", "--overwrite");
    assertThat(out.resolve("base/fit.lfm")).hasBinaryContent(updated);
  }

  @Test
  void wrongVariantsAreRefusedWithTheirPlace() throws IOException {
    Ran.lfm("check", model).refused("model.conf:10", "the variant 'typo'");
    Map.of(
            "variants.base.mesh.step = 2", "Call it something else",
            "variants.a.force.u = 1", "Did you mean 'forces'",
            "variants.a.data.file = other.csv", "same data",
            "variants.a = 1", "is not an object")
        .forEach(
            (line, cure) ->
                Ran.lfm("compare", write("wrong.conf", MODEL + line), "--out", out)
                    .refused("wrong.conf:7", cure));
    Ran.lfm("compare", model, "--horizon=0", "--out", out).refused("--horizon 0");
    assertThat(out).doesNotExist();
  }

  @Test
  void anUpdateReadsEachFileInItsOwnFormAndAFailedOneChangesNothing() throws IOException {
    Ran.lfm("fit", model, "--out", out).succeeded();
    Map<String, String> before = Folders.results(out);
    Path later = write("later.csv", "y;t\n-1,25;8\n-0,5;9\n");

    Ran.lfm("update", out, "--data", write("bad.csv", "t,y\n8,1\n9,many\n")).refused("bad.csv:3");
    Ran.lfm("update", out, "--data", write("bare.csv", "t,w\n8,1\n"))
        .refused("bare.csv", "no column 'y'");
    Ran.lfm("update", out.resolve("fit.lfm"), "--data", later).refused("--out");
    assertThat(Ran.stoppedAt("Drawing", "update", out, "--data", later).status()).isEqualTo(130);
    assertThat(Ran.lfm("predict", out, "--data", later).succeeded().err())
        .contains("ignores its 2 observed values", "lfm update");
    assertThat(Folders.results(out)).isEqualTo(before);

    Ran.lfm("update", out, "--data", later, "--resume").succeeded();
    Ran.lfm("update", out, "--data", later)
        .refused("later.csv:2", "the fit has '-1.25' already", "replicates");
    Path all =
        write("all.csv", Files.readString(folder.resolve("data.csv")) + "8,-1.25,\n9,-0.5,\n");
    Ran.lfm("fit", model, "--data", all, "--out", folder.resolve("whole")).succeeded();
    assertThat(out.resolve("paths.csv")).hasSameTextualContentAs(folder.resolve("whole/paths.csv"));
  }

  private Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
