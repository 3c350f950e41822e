package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {
  @TempDir Path dir;
  private Path model;
  private Path out;

  @BeforeEach
  void writeStarter() {
    model = Folders.starter(dir);
    out = dir.resolve("out");
  }

  private Ran fit(Path folder, Object... more) {
    return Ran.lfm("fit", model, "--out", folder, Folders.QUICK, List.of(more));
  }

  @ParameterizedTest
  @ValueSource(strings = {"vi", "nuts"})
  void resultsDependOnTheSeedButNotOnThreadsOrLocale(String method) throws IOException {
    List<String> options =
        List.of(
            "--method",
            method,
            "--set=inference.flow=local_iaf",
            "--set=inference.warmup=10",
            "--set=inference.max_depth=3");
    Ran first = fit(out, options, "--threads=1").succeeded();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(fit(dir.resolve("de"), options, "--threads=3").succeeded().out())
          .isEqualTo(first.out());
    } finally {
      Locale.setDefault(before);
    }
    Map<String, String> files = Folders.results(out);
    assertThat(files)
        .containsKeys(
            "summary.csv",
            "paths.csv",
            "diagnostics.json",
            "fit.lfm",
            "report.html",
            "draws/chain-1.csv");
    assertThat(Folders.results(dir.resolve("de"))).isEqualTo(files);
    fit(out, options, "--seed=2").succeeded();
    assertThat(Folders.results(out).get("summary.csv")).isNotEqualTo(files.get("summary.csv"));
  }

  @Test
  void theSummariesAreThoseOfTheDrawsAndALaterFitLeavesNoStaleChain() throws IOException {
    fit(out, "--method=nuts", "--set=inference.warmup=20", "--set=inference.max_depth=4")
        .succeeded();
    assertThat(Files.readAllLines(out.resolve("summary.csv")).get(0))
        .isEqualTo("name,mean,sd,q2.5,q5,q50,q95,q97.5,rhat,ess_bulk,ess_tail");
    List<NamedCsvRecord> draws = new ArrayList<>();
    for (int chain = 1; chain <= 4; chain++) {
      draws.addAll(Folders.rows(out.resolve("draws/chain-" + chain + ".csv")));
    }
    assertThat(draws).hasSize(64);
    for (var row : Folders.rows(out.resolve("summary.csv"))) {
      assertMean(draws, row.getField("name"), row);
    }
    Map<String, Integer> nodes = new HashMap<>();
    for (var row : Folders.rows(out.resolve("paths.csv"))) {
      assertMean(
          draws,
          row.getField("name") + "." + nodes.merge(row.getField("name"), 1, Integer::sum),
          row);
    }
    assertThat(nodes).containsOnlyKeys("u", "x");

    fit(out).succeeded();
    assertThat(out.resolve("draws").toFile().list()).containsExactly("chain-1.csv");
    assertThat(Files.readAllLines(out.resolve("paths.csv")).get(0))
        .isEqualTo("name,time,mean,sd,q2.5,q5,q50,q95,q97.5");
  }

  private static void assertMean(List<NamedCsvRecord> draws, String column, NamedCsvRecord row) {
    double mean =
        draws.stream().mapToDouble(draw -> Folders.number(draw, column)).average().orElseThrow();
    assertThat(Folders.number(row, "mean"))
        .as(column)
        .isCloseTo(mean, within(1e-3 * Folders.number(row, "sd")));
  }

  @Test
  void aTinySpreadOnALargeMeanSurvives() throws IOException {
    fit(out, "--set=definitions.far=1e9 + x / 10", "--set=definitions.big=1e9 + decay").succeeded();
    var paths = Folders.rows(out.resolve("paths.csv"));
    var x =
        paths.stream().filter(row -> row.getField("name").equals("x")).findFirst().orElseThrow();
    var far =
        paths.stream().filter(row -> row.getField("name").equals("far")).findFirst().orElseThrow();
    var scalars = Folders.rows(out.resolve("summary.csv"));
    for (String q : List.of("q5", "q50", "q95")) {
      assertThat(Folders.number(far, q) - 1e9).isCloseTo(Folders.number(x, q) / 10, within(2e-6));
      assertThat(Folders.number(scalars.get(2), q) - 1e9)
          .isCloseTo(Folders.number(scalars.get(0), q), within(2e-5));
    }
    for (var draw : Folders.rows(out.resolve("draws/chain-1.csv"))) {
      assertThat(Folders.number(draw, "far.1") - 1e9)
          .isCloseTo(Folders.number(draw, "x.1") / 10, within(2e-5));
    }
  }

  @Test
  void seriesAndDatesKeepTheUsersLabels() throws IOException {
    Files.writeString(
        dir.resolve("data.csv"),
        "t,y,site\n2020-02-28,1,=1+1\n2020-03-01,0.5,=1+1\n2020-02-28,0,b\n2020-02-29,1,b\n");
    fit(out, "--set=data.series=site", "--set=mesh.step=1").succeeded();
    assertThat(Files.readAllLines(out.resolve("paths.csv")).get(0)).endsWith("q97.5,series");
    assertThat(Folders.rows(out.resolve("paths.csv")).subList(0, 5))
        .extracting(row -> row.getField("time") + " " + row.getField("series"))
        .containsExactly(
            "2020-02-28 '=1+1",
            "2020-02-29 '=1+1",
            "2020-03-01 '=1+1",
            "2020-02-28 b",
            "2020-02-29 b");
  }

  @Test
  void anUntrustworthyFitExitsZeroAndSaysSoEvenWhenQuiet() throws IOException {
    Ran ran =
        fit(out, "--set=inference.iterations=1", "--set=inference.effort=0", "--quiet").succeeded();
    assertThat(ran.out()).contains("Do not trust");
    assertThat(ran.err().lines()).isNotEmpty().allMatch(line -> line.startsWith("warning: "));
    JsonObject json =
        JsonParser.parseString(Files.readString(out.resolve("diagnostics.json"))).getAsJsonObject();
    assertThat(json.get("reliable").getAsBoolean()).isFalse();
  }

  @Test
  void aFailedInferenceExitsOneAndKeepsEarlierResults() throws IOException {
    fit(out).succeeded();
    Map<String, String> earlier = Folders.results(out);
    Ran failed = fit(out, "--set=states.x.derivative=u + sqrt(-1 - decay * x^2)", "--quiet");
    assertThat(failed.status()).as(failed.err()).isEqualTo(1);
    assertThat(failed.err()).startsWith("error: ").doesNotContain("a bug").hasLineCount(1);
    assertThat(Folders.results(out)).isEqualTo(earlier);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Training", "Writing"})
  void aStoppedFitResumesToTheSameFiles(String phase) throws IOException {
    fit(dir.resolve("unbroken")).succeeded();
    Ran stopped = Ran.stoppedAt(phase, "fit", model, "--out", out, Folders.QUICK);
    assertThat(stopped.status()).isEqualTo(130);
    assertThat(stopped.err()).contains("--resume");
    assertThat(Folders.results(out)).isEmpty();
    fit(out, "--resume", "--seed=9", "--quiet").refused("seed");
    assertThat(fit(out, "--resume").succeeded().err())
        .contains("Resuming")
        .doesNotContain("Finding a start");
    assertThat(Folders.results(out)).isEqualTo(Folders.results(dir.resolve("unbroken")));
  }

  @Test
  void groupsAreRankedAndOneFailureLosesNoOther() throws IOException {
    Files.writeString(
        dir.resolve("data.csv"), Folders.sites(dir, "../up", "a", "A") + "1,oops,bad\n");
    Ran ran = fit(out, "--by=site").succeeded();
    assertThat(ran.out()).contains("Fitted 3 of 4 groups.");
    assertThat(ran.err()).contains("group 'bad' was not fitted: data.csv:38", "oops");
    var rows = Folders.rows(out.resolve("groups.csv"));
    assertThat(rows.get(3).getField("status")).isEqualTo("invalid");
    var fitted = rows.subList(0, 3);
    assertThat(fitted)
        .extracting(row -> row.getField("folder"))
        .containsExactlyInAnyOrder("_up", "a", "A_2");
    assertThat(fitted).extracting(row -> -Folders.number(row, "log_evidence")).isSorted();
    for (var row : fitted) {
      var own = Folders.rows(out.resolve(row.getField("folder")).resolve("summary.csv"));
      assertThat(row.getField("decay.q50")).isEqualTo(own.get(0).getField("q50"));
    }
  }

  @Test
  void withoutOneGoodGroupNothingIsWritten() throws IOException {
    Files.writeString(dir.resolve("data.csv"), "t,y,site\n1,oops,a\n1,NA,b\n");
    Ran ran = fit(out, "--by=site");
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains("group 'a'", "group 'b'", "no group");
    assertThat(out).doesNotExist();
  }

  @Test
  void stoppedGroupsResumeToTheSameFiles() throws IOException {
    Files.writeString(dir.resolve("data.csv"), Folders.sites(dir, "a", "b", "c"));
    fit(dir.resolve("unbroken"), "--by=site", "--threads=2").succeeded();
    // Ctrl-C comes once the first group has been staged.
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Console console =
        new Console(
            nowhere,
            nowhere,
            0,
            false,
            () -> Files.exists(out.resolve(".latentforce/staging/a/summary.csv")));
    List<String> command =
        Ran.words("fit", model, "--out", out, Folders.QUICK, "--by=site", "--threads=1");
    assertThat(Lfm.run(console, command.toArray(String[]::new))).isEqualTo(130);
    assertThat(out.resolve(".latentforce/checkpoints")).isNotEmptyDirectory();
    assertThat(Ran.lfm(command, "--resume").succeeded().err()).doesNotContain("afresh");
    assertThat(Folders.results(out)).isEqualTo(Folders.results(dir.resolve("unbroken")));
  }
}
