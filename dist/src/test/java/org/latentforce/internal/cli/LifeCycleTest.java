package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Scoring;

/**
 * Every example and every simulated case goes through all that can be done with a fit. A new
 * feature joins by having a model in one of the folders.
 */
@Tag("long")
class LifeCycleTest {
  private static final Path ROOT = Path.of(System.getProperty("latentforce.root"));
  private static final List<String> FOLDERS =
      List.of(
          "examples",
          "dist/benchmarks/cases",
          "dist/benchmarks/hard",
          "dist/benchmarks/features",
          "dist/src/test/resources/faults/saved-fits");

  /** The fit's quality does not matter here. */
  private static final List<String> QUICK =
      List.of("--draws=72", "--set=inference.iterations=12", "--set=inference.starts=1");

  private static final List<String> LARGE = List.of("examples/frame", "examples/tissue");

  static Stream<Named<Path>> small() throws IOException {
    return models().stream().filter(model -> !LARGE.contains(model.getName()));
  }

  static Stream<Named<Path>> large() throws IOException {
    return models().stream().filter(model -> LARGE.contains(model.getName()));
  }

  private static List<Named<Path>> models() throws IOException {
    List<Named<Path>> models = new ArrayList<>();
    for (String folder : FOLDERS) {
      try (Stream<Path> children = Files.list(ROOT.resolve(folder))) {
        children
            .sorted()
            .filter(child -> Files.exists(child.resolve("data.csv")))
            // An example with a build of its own needs its plugin, and .ci/end-to-end has it.
            .filter(child -> !Files.exists(child.resolve("pom.xml")))
            .forEach(
                child ->
                    models.add(
                        Named.of(ROOT.relativize(child).toString(), child.resolve("model.conf"))));
      }
    }
    return models;
  }

  @ParameterizedTest
  @MethodSource("large")
  void aLargeModelDoesTheSame(Path model, @TempDir Path scratch) throws IOException {
    fitsSavesLoadsPredictsIsCriticisedAndResumes(model, scratch);
  }

  @ParameterizedTest
  @MethodSource("small")
  void fitsSavesLoadsPredictsIsCriticisedAndResumes(Path model, @TempDir Path scratch)
      throws IOException {
    // The hard cases get the effort for a short run of chains.
    List<Object> quick =
        List.of(
            QUICK,
            "--set=inference.effort="
                + (model.getParent().getParent().endsWith("hard") ? 8000 : 0));
    Path whole = scratch.resolve("whole");
    Ran.lfm("fit", model, quick, "--out", whole).succeeded();
    Map<String, String> results = Folders.results(whole);

    try (Latentforce latentforce = Latentforce.create()) {
      Fit loaded = latentforce.load(whole);
      assertThat(loaded.writeResults(scratch.resolve("again"))).isEmpty();
      assertThat(Folders.results(scratch.resolve("again"))).isEqualTo(results);
      Scoring brief = Scoring.defaults().withRefits(0).withOrigins(1);
      assertThat(loaded.criticism().leaveOneOut(brief).total()).isFinite();
      assertThat(loaded.criticism().forecasts(brief).total()).isNotNaN();
    }

    Path fitted = scratch.resolve("fitted");
    Ran.lfm("predict", whole, "--out", fitted).succeeded();
    Map<List<String>, String> reported = medians(Folders.rows(whole.resolve("paths.csv")));
    Map<List<String>, String> predicted =
        medians(
            Folders.rows(fitted.resolve("predictions.csv")).stream()
                .filter(row -> !List.of("observation", "series").contains(row.getField("kind")))
                .toList());
    assertThat(reported).containsAllEntriesOf(predicted);
    assertThat(predicted.isEmpty()).isEqualTo(reported.isEmpty());

    Path ahead = scratch.resolve("ahead");
    Ran.lfm("predict", whole, "--horizon", 1, "--out", ahead).succeeded();
    assertThat(Folders.rows(ahead.resolve("predictions.csv")))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(Folders.number(row, "q50")).isFinite());

    assertThat(Ran.lfm("criticise", whole, "--draws", 40).succeeded().out())
        .contains("predictive intervals", "MMD test");

    Path cut = scratch.resolve("cut");
    Ran stopped = Ran.stoppedAt("Training", "fit", model, quick, "--out", cut);
    assertThat(stopped.status()).as(stopped.err()).isEqualTo(130);
    assertThat(Ran.lfm("fit", model, quick, "--out", cut, "--resume").succeeded().err())
        .contains("Resuming");
    assertThat(Folders.results(cut)).isEqualTo(results);
  }

  private static Map<List<String>, String> medians(List<NamedCsvRecord> rows) {
    return rows.stream()
        .collect(
            Collectors.toMap(
                row ->
                    List.of(
                        row.getField("name"),
                        row.getField("time"),
                        row.findField("series").orElse("")),
                row -> row.getField("q50")));
  }
}
