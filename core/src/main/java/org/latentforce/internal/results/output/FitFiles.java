package org.latentforce.internal.results.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.study.Holdings;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.results.archive.Content;
import org.latentforce.internal.results.archive.DiagnosisJson;
import org.latentforce.internal.results.report.Report;
import org.latentforce.internal.results.store.EarlierFit;
import org.latentforce.internal.results.store.OutputFolder;
import org.latentforce.internal.results.store.SavedFit;

/**
 * All that a fit puts in an output folder. The files depend on the fit alone. A prefix is empty, or
 * a group's folder and a slash.
 */
public final class FitFiles {
  private static final String SUMMARY = "summary.csv";
  private static final String PATHS = "paths.csv";
  private static final String SERIES = "series.csv";
  private static final String DIAGNOSTICS = "diagnostics.json";
  private static final List<String> NAMES =
      List.of(SUMMARY, PATHS, DIAGNOSTICS, SavedFit.FILE, "draws/chain-*.csv");

  private FitFiles() {}

  /** Writes a finished fit's files, in the place of an earlier fit's. */
  public static void write(SavedFit fit, Path path, Workers workers, Consumer<String> warnings) {
    Study study = fit.result().study();
    try (FitFolder folder = FitFolder.ofFit(path, study.plan().registry(), warnings)) {
      reserve(folder.files(), "", study.model());
      folder.refuseLoss(Holdings.of(study), EarlierFit.DELETE_IT);
      stage(fit, folder.files(), "", workers, warnings);
      folder.commit(Set.of());
    }
  }

  /** Refuses, before the work is done, if someone else's file is in the way. */
  public static void reserve(OutputFolder folder, String prefix, SymbolicModel model) {
    folder.reserve(
        Stream.of(
                NAMES,
                Report.NAMES,
                model.effects().isEmpty() ? List.<String>of() : List.of(SERIES))
            .flatMap(List::stream)
            .map(prefix::concat)
            .toList());
  }

  /** Stages the files, which the workers share between them. */
  public static void stage(
      SavedFit fit,
      OutputFolder folder,
      String prefix,
      Workers workers,
      Consumer<String> warnings) {
    Result result = fit.result();
    BiConsumer<String, Content> file = (name, content) -> folder.write(prefix + name, content);
    List<Runnable> tasks = new ArrayList<>();
    // This one comes first, so that others work while it waits for the disk.
    tasks.add(() -> file.accept(SavedFit.FILE, fit::writeTo));
    tasks.add(
        () ->
            report(result, workers, warnings)
                .forEach((name, text) -> folder.write(prefix + name, text)));
    DrawFiles draws = new DrawFiles(result, workers);
    for (int i = 0; i < draws.chains(); i++) {
      int chain = i;
      tasks.add(
          () -> file.accept("draws/chain-" + (chain + 1) + ".csv", out -> draws.write(chain, out)));
    }

    tasks.add(() -> file.accept(PATHS, out -> SummaryTables.paths(result, out)));
    if (!result.study().model().effects().isEmpty()) {
      tasks.add(() -> file.accept(SERIES, out -> SummaryTables.series(result, workers, out)));
    }
    tasks.add(() -> file.accept(SUMMARY, out -> SummaryTables.scalars(result, out)));
    tasks.add(() -> folder.write(prefix + DIAGNOSTICS, DiagnosisJson.print(result.diagnosis())));
    workers.run(tasks.size(), (i, worker) -> tasks.get(i).run());
  }

  /** A report that cannot be drawn costs a warning, and not the fit. */
  private static Map<String, String> report(
      Result result, Workers workers, Consumer<String> warnings) {
    try {
      return Report.files(result, workers);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      boolean explained = e instanceof InputException || e instanceof InferenceException;
      warnings.accept(
          "there is no %s: %s"
              .formatted(
                  Report.PAGE,
                  explained
                      ? e.getMessage()
                      : "a bug (" + e + "). Please report it to the authors."));
      return Map.of();
    }
  }
}
