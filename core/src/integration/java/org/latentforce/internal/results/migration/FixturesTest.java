package org.latentforce.internal.results.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.example.Scaling;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Design;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.LogDensity;
import org.latentforce.Model;
import org.latentforce.Prediction;
import org.latentforce.Progress;
import org.latentforce.Review;

/**
 * Fits of simulated data, each saved by the build that defined its format. Every later release must
 * open them, so they are never written again.
 */
class FixturesTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("latentforce.root"), "core/src/integration/fixtures");
  private static final Latentforce LATENTFORCE =
      Latentforce.builder().plugin(new Scaling()).build();

  /**
   * In posterior standard deviations. Another processor rounds differently, but other noise would
   * move a mean by about 0.1.
   */
  private static final double TOLERANCE = 1e-3;

  /** It was updated by its end alone, so only its recent summaries are those of its draws. */
  private static final String UPDATED_END = "/updated-end";

  @AfterAll
  static void close() {
    LATENTFORCE.close();
  }

  /** Such as {@code format-1/bounds}. */
  static List<String> fixtures() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files
          .map(file -> FOLDER.relativize(file).toString())
          .filter(name -> name.endsWith(".summary.csv") && !name.contains("checkpoint"))
          .map(name -> name.replace(".summary.csv", ""))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void givesTheSummariesThatItsOwnBuildReported(String name) throws IOException {
    agrees(load(name), name, TOLERANCE);
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void opensWholeAndSurvivesSavingAgain(String name) throws IOException {
    Fit fit = load(name);
    assertThat(fit.diagnostics().warnings()).noneMatch(warning -> warning.contains("changed"));
    Fit again = LATENTFORCE.load(fit.toBytes());
    agrees(again, name, TOLERANCE);
    assertThat(again.diagnostics().json()).isEqualTo(fit.diagnostics().json());

    for (Fit each : List.of(fit, again)) {
      Prediction fitted = each.predict(each.data());
      assertThat(fitted.warnings()).isEmpty();
      String path = fitted.paths().names().get(0);
      int row = name.endsWith(UPDATED_END) ? fitted.times().labels().size() - 1 : 0;
      int node = each.paths().times().labels().indexOf(fitted.times().labels().get(row));
      assertThat(fitted.paths().means(path)[row])
          .isCloseTo(each.paths().means(path)[node], within(1e-9));
      assertThat(each.predict(Design.horizon("1"), FitOptions.defaults()).paths().means(path)[0])
          .isFinite();
      assertThat(
              each.criticism().review(Review.defaults().withDraws(20).againstLaplace()).warnings())
          .isEmpty();
      LogDensity density = each.logDensity();
      assertThat(density.value(new double[density.dimension()])).isFinite();
      assertThat(each.report()).contains("Verdict");
    }
  }

  /**
   * The chains go on with other rounding than they began with, so they agree with the unbroken run
   * only as two runs of 4,000 draws would: the allowance is over six standard errors.
   */
  @ParameterizedTest
  @CsvSource({"format-1, false", "format-2, false", "format-3, true"})
  void aCheckpointResumesOrElseStartsAfresh(String format, boolean resumes, @TempDir Path out)
      throws IOException {
    Path checkpoint =
        Files.createDirectories(out.resolve(".latentforce/checkpoints")).resolve("fit.lfm");
    Files.copy(FOLDER.resolve(format + "/checkpoint.lfm"), checkpoint);
    Model model =
        Model.load(FOLDER.resolve("models/positive-states.conf"))
            .with("inference.method", "nuts")
            .with("inference.chains", 2)
            .with("inference.draws", 4000);
    List<Progress.Phase> phases = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Fit fit =
        LATENTFORCE.fit(
            model,
            LATENTFORCE.readData(model),
            FitOptions.defaults()
                .withOutput(out)
                .withResume(true)
                .withWarnings(warnings::add)
                .withListener(progress -> phases.add(progress.phase())));
    assertThat(phases.contains(Progress.Phase.TRAINING)).isEqualTo(!resumes);
    assertThat(warnings.stream().anyMatch(warning -> warning.contains("afresh")))
        .isEqualTo(!resumes);
    agrees(fit, format + "/checkpoint", 0.2);
  }

  /** These two came with the means and standard deviations at every seventh node. */
  @ParameterizedTest
  @ValueSource(strings = {"format-1/variational", "format-1/nuts"})
  void theFirstFixturesGiveTheirSummaries(String name) throws IOException {
    Fit fit = load(name);
    for (String[] row : rows(name + ".csv")) {
      String[] key = row[0].split(" at ");
      Estimate found =
          key.length == 1
              ? fit.parameter(key[0])
              : fit.paths().estimates(key[0]).get(fit.paths().times().labels().indexOf(key[1]));
      agrees(found, row, 1, TOLERANCE);
    }
  }

  private static Fit load(String name) {
    return LATENTFORCE.load(FOLDER.resolve(name + ".lfm"));
  }

  private static void agrees(Fit fit, String name, double tolerance) throws IOException {
    List<String[]> scalars = rows(name + ".summary.csv");
    assertThat(fit.parameters().keySet())
        .containsExactlyElementsOf(scalars.stream().map(row -> row[0]).toList());
    scalars.forEach(row -> agrees(fit.parameter(row[0]), row, 1, tolerance));

    List<Estimate> found = new ArrayList<>();
    fit.paths().names().forEach(path -> found.addAll(fit.paths().estimates(path)));
    List<String[]> paths = rows(name + ".paths.csv");
    assertThat(found).hasSameSizeAs(paths);
    for (int i = 0; i < paths.size(); i++) {
      agrees(found.get(i), paths.get(i), 2, tolerance);
    }
  }

  private static void agrees(Estimate found, String[] row, int meanColumn, double tolerance) {
    double mean = Double.parseDouble(row[meanColumn]);
    double sd = Double.parseDouble(row[meanColumn + 1]);
    double allowed = tolerance * sd + 1e-12 * Math.abs(mean);
    assertThat(found.mean()).as(String.join(",", row)).isCloseTo(mean, within(allowed));
    assertThat(found.sd()).as(String.join(",", row)).isCloseTo(sd, within(allowed));
  }

  private static List<String[]> rows(String file) throws IOException {
    return Files.readAllLines(FOLDER.resolve(file)).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }
}
