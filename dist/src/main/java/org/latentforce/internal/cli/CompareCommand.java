package org.latentforce.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.latentforce.Comparison;
import org.latentforce.FitOptions;
import org.latentforce.GroupResult;
import org.latentforce.Model;
import org.latentforce.Progress;
import org.latentforce.Scoring;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lfm compare}. */
@Command(
    name = "compare",
    description =
        "Fit each of a model's variants, and rank them by evidence and by how well they predict.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfm compare model.conf --out out",
      "  lfm compare model.conf --origins 0 --refits 0    one fit for each variant",
      "  lfm compare model.conf --out out --resume        fit only what has changed"
    })
final class CompareCommand implements Subcommand {
  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: out.")
  Path out = Path.of("out");

  @Mixin InferenceOptions inference = new InferenceOptions();

  @Option(
      names = "--refits",
      paramLabel = "N",
      description = "The most fits for leave-one-out, in each variant. Default: up to 100.")
  @Nullable Integer refits;

  @Option(
      names = "--origins",
      paramLabel = "N",
      description = "How many origins the forecasts have, each with a fit. Default: up to 10.")
  @Nullable Integer origins;

  @Option(
      names = "--horizon",
      paramLabel = "N",
      description = "The most observed times that a forecast is scored at. Default: 20.")
  @Nullable Integer horizon;

  @Option(
      names = "--resume",
      description = "Keep the variants that are finished and unchanged, and continue the others.")
  boolean resume;

  @Option(
      names = "--overwrite",
      description = "Replace an updated fit in that folder, even if some of its rows are lost.")
  boolean overwrite;

  @Mixin RunOptions options = new RunOptions();

  @Override
  public int run(Console console) {
    Model source = inference.applyTo(model.source());
    Scoring scoring = scoring();
    try (Workbench bench = options.open(console)) {
      FitOptions following =
          bench
              .options(out)
              .withResume(resume)
              .withOverwrite(overwrite)
              .withListener(progress -> show(progress, bench));
      return report(
          bench.latentforce().compare(source, model.table(bench, source), scoring, following),
          bench,
          console);
    } catch (CancellationException e) {
      console.note("Stopped. To keep what is done and continue, repeat the command with --resume.");
      return Complaints.STOPPED;
    }
  }

  private Scoring scoring() {
    Scoring scoring = Scoring.defaults();
    scoring = refits == null ? scoring : scoring.withRefits(refits);
    scoring = origins == null ? scoring : scoring.withOrigins(origins);
    return horizon == null ? scoring : scoring.withHorizon(horizon);
  }

  /** The variants' own phases overlap, and would only flicker. */
  private static void show(Progress progress, Workbench bench) {
    if (progress.phase() == Progress.Phase.GROUPS) {
      bench.display().show("Fitting variants", progress.done(), progress.total(), Double.NaN);
    } else if (progress.phase() == Progress.Phase.SCORING) {
      bench
          .display()
          .show(
              "Scoring " + progress.group().orElse(""),
              progress.done(),
              progress.total(),
              Double.NaN);
    }
  }

  private int report(Comparison comparison, Workbench bench, Console console) {
    boolean any = comparison.variants().stream().anyMatch(each -> each.fit().isPresent());
    if (any) {
      console.print(comparison.summary());
    }
    for (Comparison.Variant each : comparison.variants()) {
      String opening =
          "variant '" + each.name() + (each.fit().isPresent() ? "': " : "' was not fitted: ");
      each.warnings().forEach(warning -> console.warn(opening + warning));
    }
    if (any) {
      bench.inform("The results are in " + out + ": open comparison.html.");
      return 0;
    }
    console.note("error: no variant could be fitted, so nothing was written.");
    return comparison.variants().stream()
            .allMatch(each -> each.status() == GroupResult.Status.INVALID)
        ? Complaints.WRONG_INPUT
        : Complaints.FAILED;
  }
}
