package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.Data;
import org.latentforce.Description;
import org.latentforce.Design;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.Progress;
import org.latentforce.Review;
import org.latentforce.error.InputException;

/** What the command line does with files, progress and Ctrl-C, an embedder can do too. */
class FollowingTest {
  private final Latentforce latentforce = Latentforce.create();
  private final Fit fit = latentforce.fit(Tiny.NONLINEAR, Tiny.DATA);

  @TempDir Path folder;

  @AfterEach
  void close() {
    latentforce.close();
  }

  @Test
  void aCancelledFitResumesFromItsFolder() throws IOException {
    FitOptions options = FitOptions.defaults().withOutput(folder);
    assertThat(options.hasCheckpoint()).isFalse();
    isCancelledIn(
        Progress.Phase.TRAINING,
        options,
        stopping -> latentforce.fit(Tiny.NONLINEAR, Tiny.DATA, stopping));
    assertThat(options.hasCheckpoint()).isTrue();

    List<Progress.Phase> phases = new ArrayList<>();
    latentforce.fit(
        Tiny.NONLINEAR,
        Tiny.DATA,
        options.withResume(true).withListener(progress -> phases.add(progress.phase())));
    assertThat(phases).doesNotContain(Progress.Phase.STARTING).endsWith(Progress.Phase.WRITING);
    assertThat(options.hasCheckpoint()).isFalse();
    assertThat(folder.resolve("fit.lfm")).hasBinaryContent(fit.toBytes());
    assertThat(Files.readString(folder.resolve("report.html"))).isEqualTo(fit.report());
    assertThat(Files.readString(folder.resolve("diagnostics.json")))
        .isEqualTo(fit.diagnostics().json());
  }

  @Test
  void resumingNeedsAFolder() {
    assertThatThrownBy(
            () ->
                latentforce.fit(Tiny.NONLINEAR, Tiny.DATA, FitOptions.defaults().withResume(true)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("withOutput");
  }

  @Test
  void predictionSimulationAndCriticismReportProgressAndCanBeCancelled() {
    FitOptions options = FitOptions.defaults().withOutput(folder.resolve("out"));
    isCancelledIn(
        Progress.Phase.PREDICTING, options, stopping -> fit.predict(Design.horizon("2"), stopping));
    isCancelledIn(
        Progress.Phase.SIMULATING,
        options,
        stopping ->
            latentforce.simulate(Tiny.NONLINEAR, Design.times("0:5:1"), Map.of(), stopping));
    isCancelledIn(
        Progress.Phase.SCORING,
        options,
        stopping ->
            fit.criticism(stopping)
                .heldOut(Data.builder().column("t", 0.5).column("y", 0.3).build()));
    isCancelledIn(
        Progress.Phase.COMPARING,
        options,
        stopping -> fit.criticism(stopping).review(Review.defaults()));
    assertThat(folder).isEmptyDirectory();

    List<Progress> seen = new ArrayList<>();
    String table = fit.predict(Design.horizon("2"), options.withListener(seen::add)).csv();
    assertThat(seen).extracting(Progress::done).startsWith(0).endsWith(fit.drawCount());
    assertThat(folder.resolve("out/predictions.csv")).hasContent(table);
  }

  @Test
  void theCatalogueAndTheCheckSayWhatIsThere() {
    assertThat(latentforce.catalogue().components())
        .filteredOn(entry -> entry.name().equals("matern32"))
        .satisfiesExactly(
            entry -> {
              assertThat(entry.kind()).isEqualTo("force prior");
              assertThat(entry.arguments()).hasSize(2);
              assertThat(entry.plugin().name()).endsWith("ForcePlugin");
            },
            entry -> assertThat(entry.kind()).isEqualTo("spatial kernel"));
    Description checked =
        latentforce.check(Tiny.NONLINEAR.with("parameters.spare", "normal(0, 1)"), Tiny.DATA);
    assertThat(checked.entries()).containsEntry("States", List.of("x"));
    assertThat(checked.warnings()).singleElement().asString().contains("spare");
  }

  private static void isCancelledIn(
      Progress.Phase phase, FitOptions options, Consumer<FitOptions> work) {
    AtomicBoolean reached = new AtomicBoolean();
    assertThatThrownBy(
            () ->
                work.accept(
                    options
                        .withListener(
                            progress -> reached.compareAndSet(false, progress.phase() == phase))
                        .withCancellation(reached::get)))
        .as(phase.toString())
        .isInstanceOf(CancellationException.class);
  }
}
