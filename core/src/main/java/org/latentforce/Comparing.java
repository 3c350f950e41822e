package org.latentforce;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.comparison.Contender;
import org.latentforce.internal.analysis.comparison.Outcome;
import org.latentforce.internal.analysis.comparison.Ranking;
import org.latentforce.internal.analysis.scoring.Protocol;
import org.latentforce.internal.analysis.scoring.Scorer;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.study.Holdings;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Dependence;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.results.output.ComparisonTables;
import org.latentforce.internal.results.output.FitFiles;
import org.latentforce.internal.results.output.FitFolder;
import org.latentforce.internal.results.output.FolderNames;
import org.latentforce.internal.results.report.ComparisonPage;
import org.latentforce.internal.results.store.EarlierFit;
import org.latentforce.internal.results.store.OutputFolder;
import org.latentforce.internal.results.store.SavedFit;
import org.latentforce.internal.results.store.ScoreArchive;
import org.latentforce.internal.results.store.VariantCache;

/**
 * One call that fits and scores a model's variants. All their files are committed together. Until
 * then each fit and its scores are cached as they end, so that a resumed run need not repeat them.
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
  private final Map<String, Contender> contenders = new ConcurrentHashMap<>();
  private final Map<String, Fit> fits = new HashMap<>();

  /** A variant that can be fitted. */
  private record Entrant(String name, Study study, Protocol protocol) {}

  /** One that has been. It has a cache if there is a folder. */
  private record Fitted(Entrant entrant, SavedFit saved, Optional<VariantCache> cache) {}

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
    List<Entrant> entrants = entrants();
    if (options.output().isEmpty() || entrants.isEmpty()) {
      fitAll(entrants, null).forEach(this::score);
      return comparison();
    }
    try (FitFolder folder =
        FitFolder.ofVariants(
            options.output().orElseThrow(),
            entrants.stream().map(this::part).toList(),
            workshop.engine().registry(),
            options.warnings())) {
      reserve(folder, entrants);
      Set<String> spared = new HashSet<>();
      for (Fitted each : fitAll(entrants, folder.files())) {
        score(each).ifPresent(scores -> stage(each, scores, folder.files(), spared));
      }
      Comparison made = comparison();
      if (!fits.isEmpty()) {
        folder.files().write(ComparisonTables.FILE, made.csv());
        made.pages().forEach(folder.files()::write);
        folder.commit(spared);
      }
      return made;
    }
  }

  /** Compiles the variants. One that sees what it predicts would win, so it stops them all. */
  private List<Entrant> entrants() {
    Map<String, Entrant> made = new ConcurrentHashMap<>();
    workers.share(
        names.size(),
        (index, own) -> {
          String name = names.get(index);
          guarded(name, () -> entrant(name)).ifPresent(entrant -> made.put(name, entrant));
        });
    List<Entrant> all = names.stream().map(made::get).filter(Objects::nonNull).toList();
    for (Entrant each : all) {
      Optional<String> cycle = each.protocol.own().cycle();
      if (cycle.isPresent()) {
        throw new InputException(
            "%s This is in the variant %s.".formatted(cycle.get(), Cells.quote(each.name)));
      }
    }
    Dependence any =
        all.stream().map(each -> each.protocol.own()).reduce(Dependence.NONE, Dependence::or);
    return all.stream()
        .map(each -> new Entrant(each.name, each.study, each.protocol.among(any)))
        .toList();
  }

  /** Why a variant cannot be read may quote a file that no fit used, so the results do not say. */
  private Entrant entrant(String name) {
    Plan plan;
    try {
      plan = workshop.engine().compileVariant(source, name, table);
    } catch (InputException e) {
      options.warnings().accept("variant " + Cells.quote(name) + ": " + e.getMessage());
      throw new InputException("Its model cannot be read. 'lfm check' says why.", e);
    }
    Study study = plan.bind(table);
    return new Entrant(name, study, Protocol.of(study));
  }

  private void reserve(FitFolder folder, List<Entrant> entrants) {
    folder.files().reserve(List.of(ComparisonTables.FILE));
    folder.files().reserve(ComparisonPage.NAMES);
    for (Entrant each : entrants) {
      String prefix = part(each) + "/";
      FitFiles.reserve(folder.files(), prefix, each.study.model());
      folder.files().reserve(List.of(prefix + ComparisonTables.SCORES, prefix + ScoreArchive.FILE));
    }
    if (!options.overwrites()) {
      folder.refuseLoss(
          Holdings.of(table, entrants.get(0).study.plan().resolved().data()), EarlierFit.OVERWRITE);
    }
  }

  private List<Fitted> fitAll(List<Entrant> entrants, @Nullable OutputFolder folder) {
    Map<String, Fitted> made = new ConcurrentHashMap<>();
    AtomicInteger done = new AtomicInteger(names.size() - entrants.size());
    options.monitor(null).progress(Monitor.Phase.GROUPS, 0, names.size(), Double.NaN);
    workers.share(
        entrants.size(),
        (index, own) -> {
          String name = entrants.get(index).name;
          guarded(name, () -> fit(entrants.get(index), folder, own))
              .ifPresent(fitted -> made.put(name, fitted));
          options
              .monitor(name)
              .progress(Monitor.Phase.GROUPS, done.incrementAndGet(), names.size(), Double.NaN);
        });
    return names.stream().map(made::get).filter(Objects::nonNull).toList();
  }

  /** What goes wrong in a variant costs only that variant. A write that fails is not its fault. */
  private <T> Optional<T> guarded(String name, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof CancellationException || e.getCause() instanceof UncheckedIOException) {
        throw e;
      }
      contenders.put(name, Contender.failed(Outcome.of(name, table.rows(), e)));
      return Optional.empty();
    }
  }

  private Fitted fit(Entrant entrant, @Nullable OutputFolder folder, Workers own) {
    Optional<VariantCache> cache =
        Optional.ofNullable(folder)
            .map(held -> new VariantCache(held, entrant.name, part(entrant)));
    Optional<SavedFit> finished =
        cache
            .filter(any -> options.resumes())
            .flatMap(held -> held.fit(entrant.study, workshop.engine().registry(), own));
    if (finished.isPresent()) {
      return new Fitted(entrant, finished.get(), cache);
    }
    SavedFit saved =
        new Fitting(workshop, own, options).fitVariant(entrant.name, entrant.study, folder);
    cache.ifPresent(held -> held.save(saved));
    return new Fitted(entrant, saved, cache);
  }

  private Optional<ScoreArchive> score(Fitted fitted) {
    Entrant entrant = fitted.entrant;
    return guarded(
        entrant.name,
        () -> {
          String settings = scoring + ", " + entrant.protocol.signature();
          String label = fitted.cache.map(held -> held.label(settings)).orElse(settings);
          ScoreArchive scores =
              fitted
                  .cache
                  .filter(any -> options.resumes())
                  .flatMap(held -> held.scores(label))
                  .orElseGet(() -> measure(fitted, label));
          contenders.put(
              entrant.name,
              Contender.of(
                  entrant.name,
                  fitted.saved.result(),
                  entrant.protocol,
                  scores.leaveOneOut(),
                  scores.forecasts()));
          fits.put(entrant.name, new Fit(fitted.saved, workshop));
          return scores;
        });
  }

  /** Where a fit cannot be trusted, further fits would most likely use up their effort too. */
  private ScoreArchive measure(Fitted fitted, String label) {
    Result result = fitted.saved.result();
    Scoring wanted = result.verdict().reliable() ? scoring : scoring.withRefits(0).withOrigins(0);
    Scorer scorer =
        new Scorer(
            result,
            fitted.entrant.protocol,
            workshop.engine().fitter(),
            workers,
            options.monitor(fitted.entrant.name));
    ScoreArchive scores =
        new ScoreArchive(label, wanted.leaveOneOut(scorer), wanted.forecasts(scorer));
    fitted.cache.ifPresent(held -> held.save(scores));
    return scores;
  }

  private void stage(Fitted fitted, ScoreArchive scores, OutputFolder folder, Set<String> spared) {
    String prefix = part(fitted.entrant) + "/";
    if (fitted.cache.filter(VariantCache::isCommitted).isPresent()) {
      spared.add(part(fitted.entrant));
    } else {
      FitFiles.stage(fitted.saved, folder, prefix, workers, options.warnings());
    }
    folder.write(prefix + ScoreArchive.FILE, scores::writeTo);
    folder.write(
        prefix + ComparisonTables.SCORES,
        out ->
            ComparisonTables.scores(
                fitted.saved.result().study(), scores.leaveOneOut(), scores.forecasts(), out));
  }

  private Comparison comparison() {
    return new Comparison(
        new Ranking(names.stream().map(contenders::get).toList()), Map.copyOf(fits), folders);
  }

  private String part(Entrant entrant) {
    return Objects.requireNonNull(folders.get(entrant.name));
  }
}
