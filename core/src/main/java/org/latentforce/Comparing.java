package org.latentforce;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.latentforce.error.InputException;
import org.latentforce.internal.fit.Monitor;
import org.latentforce.internal.fit.Result;
import org.latentforce.internal.fit.Study;
import org.latentforce.internal.group.Contender;
import org.latentforce.internal.group.Outcome;
import org.latentforce.internal.group.Ranking;
import org.latentforce.internal.language.ModelSource;
import org.latentforce.internal.output.ComparisonTables;
import org.latentforce.internal.output.FolderNames;
import org.latentforce.internal.report.ComparisonPage;
import org.latentforce.internal.scoring.Scorer;
import org.latentforce.internal.store.OutputFolder;
import org.latentforce.internal.store.SavedFit;
import org.latentforce.internal.store.ScoreArchive;
import org.latentforce.internal.system.Workers;
import org.latentforce.internal.table.Table;

/**
 * One call that fits and scores a model's variants. Each has a folder of its own, which is
 * committed as soon as it is ready, so that nothing that follows can lose it.
 */
final class Comparing {
  private final Workshop workshop;
  private final Workers workers;
  private final FitOptions options;
  private final Scoring scoring;
  private final ModelSource source;
  private final Table table;
  private final List<String> names;
  private final Map<String, String> folders;
  private final Map<String, Fit> fits = new ConcurrentHashMap<>();
  private final Map<String, Contender> failures = new ConcurrentHashMap<>();

  Comparing(
      Workshop workshop,
      Workers workers,
      FitOptions options,
      Scoring scoring,
      ModelSource source,
      Table table) {
    this.workshop = workshop;
    this.workers = workers;
    this.options = options;
    this.scoring = scoring;
    this.source = source;
    this.table = table;
    names = source.variants();
    folders = FolderNames.of(names);
  }

  Comparison run() {
    if (options.output().isEmpty()) {
      return compare();
    }
    try (OutputFolder folder = OutputFolder.open(options.output().orElseThrow(), "compare")) {
      folder.reserve(List.of(ComparisonTables.FILE));
      folder.reserve(ComparisonPage.NAMES);
      Comparison made = compare();
      if (!fits.isEmpty()) {
        folder.write(ComparisonTables.FILE, made.csv());
        made.pages().forEach(folder::write);
        folder.commit("compare");
      }
      return made;
    }
  }

  private Comparison compare() {
    AtomicInteger done = new AtomicInteger();
    options.monitor(null).progress(Monitor.Phase.GROUPS, 0, names.size(), Double.NaN);
    workers.share(
        names.size(),
        (index, own) -> {
          String name = names.get(index);
          guarded(name, () -> fits.put(name, fit(name, own)));
          options
              .monitor(name)
              .progress(Monitor.Phase.GROUPS, done.incrementAndGet(), names.size(), Double.NaN);
        });
    List<Contender> all = new ArrayList<>();
    for (String name : names) {
      Fit fit = fits.get(name);
      if (fit != null) {
        guarded(name, () -> all.add(score(name, fit.result())));
      }
      Optional.ofNullable(failures.get(name)).ifPresent(all::add);
    }
    fits.keySet().removeAll(failures.keySet());
    return new Comparison(new Ranking(all), Map.copyOf(fits), folders);
  }

  /** Whatever goes wrong costs only its own variant. */
  private void guarded(String name, Runnable work) {
    try {
      work.run();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      failures.put(name, Contender.failed(Outcome.of(name, table.rows(), e)));
    }
  }

  private Fit fit(String name, Workers own) {
    Study study = workshop.engine().compileVariant(source, name, table).bind(table);
    return finished(name, study, own)
        .map(saved -> new Fit(saved, workshop))
        .orElseGet(() -> new Fitting(workshop, own, within(name)).fitVariant(name, study));
  }

  /** The fit that an earlier run left in a variant's folder, if it is of the same study. */
  private Optional<SavedFit> finished(String name, Study study, Workers own) {
    Optional<SavedFit> found;
    try {
      found =
          within(name)
              .output()
              .filter(any -> options.resumes())
              .map(folder -> SavedFit.read(folder, workshop.engine(), own));
    } catch (InputException e) {
      return Optional.empty();
    }
    int rows = found.map(saved -> saved.result().study().dataset().table().rows()).orElse(0);
    if (rows > table.rows()) {
      throw new InputException(
          "its saved fit has %s rows, and the table only %s. Add the others to the table, or start afresh to replace that fit."
              .formatted(rows, table.rows()));
    }
    return found.filter(saved -> saved.isOf(study));
  }

  /** A fit that is replaced takes its scores with it, so any that are there are this fit's. */
  private Contender score(String name, Result result) {
    FitOptions own = within(name);
    ScoreArchive scores =
        own.writing(
            "score",
            List.of(ComparisonTables.SCORES, ScoreArchive.FILE),
            () ->
                own.output()
                    .flatMap(folder -> ScoreArchive.read(folder, scoring.toString()))
                    .orElseGet(() -> measure(name, result)),
            (made, folder) -> {
              folder.write(ScoreArchive.FILE, made::writeTo);
              folder.write(
                  ComparisonTables.SCORES,
                  out ->
                      ComparisonTables.scores(
                          result.study(), made.leaveOneOut(), made.forecasts(), out));
            });
    return Contender.of(name, result, scores.leaveOneOut(), scores.forecasts());
  }

  /** Where a fit cannot be trusted, further fits would most likely use up their effort too. */
  private ScoreArchive measure(String name, Result result) {
    Scoring wanted = result.verdict().reliable() ? scoring : scoring.withRefits(0).withOrigins(0);
    Scorer scorer = new Scorer(result, workshop.engine().fitter(), workers, options.monitor(name));
    return new ScoreArchive(
        scoring.toString(), wanted.leaveOneOut(scorer), wanted.forecasts(scorer));
  }

  private FitOptions within(String name) {
    return options
        .output()
        .map(
            folder -> options.withOutput(folder.resolve(Objects.requireNonNull(folders.get(name)))))
        .orElse(options);
  }
}
