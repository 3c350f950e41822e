package org.latentforce;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.comparison.Groups;
import org.latentforce.internal.analysis.comparison.Outcome;
import org.latentforce.internal.engine.loop.Fitter;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.study.Holdings;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Dependence;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.TextTable;
import org.latentforce.internal.results.output.FitFiles;
import org.latentforce.internal.results.output.FitFolder;
import org.latentforce.internal.results.output.FolderNames;
import org.latentforce.internal.results.output.GroupTable;
import org.latentforce.internal.results.store.Checkpoints;
import org.latentforce.internal.results.store.EarlierFit;
import org.latentforce.internal.results.store.OutputFolder;
import org.latentforce.internal.results.store.SavedFit;

/** One call that fits a table, or each group of its rows, with its checkpoints and its files. */
final class Fitting {
  /** This many different warnings about the groups' rows are given. */
  private static final int MOST_WARNINGS = 20;

  private final Workshop workshop;
  private final Fitter fitter;
  private final Workers workers;
  private final FitOptions options;
  private final AtomicBoolean staleCheckpoint = new AtomicBoolean();

  Fitting(Workshop workshop, Workers workers, FitOptions options) {
    this.workshop = workshop;
    this.workers = workers;
    this.options = options;
    fitter = workshop.engine().fitter();
  }

  Fit fit(Study study) {
    return fit(() -> new Task(joint(study), null));
  }

  /**
   * The same for one of several variants, which a checkpoint of another model only costs a fresh
   * start. It writes nothing else.
   */
  SavedFit fitVariant(String name, Study study, @Nullable OutputFolder folder) {
    study.warnings().forEach(options.warnings());
    // Every variant stays in memory until the last is scored.
    return SavedFit.of(
        fitPart("variant", name, study, folder, workers).with(Posterior::summarised));
  }

  /** Adds rows to a fit. That is asked for once the folder is held, as it may come from there. */
  Fit update(Supplier<Fit> earlier, Function<Fit, Data> rows) {
    return fit(
        () -> {
          Fit old = earlier.get();
          old.saved().requireRefit(options.warnings());
          return new Task(
              joint(old.result().study().followedBy(rows.apply(old).table(), options.replaces())),
              old.result());
        });
  }

  /** A study, and a fit of its first rows if there is one. */
  private record Task(Study study, @Nullable Result earlier) {}

  /** A study, unless its observations are no joint distribution. */
  private static Study joint(Study study) {
    Dependence.declared(study.dataset()).refuseCycle();
    return study;
  }

  private Fit fit(Supplier<Task> wanted) {
    Monitor monitor = options.monitor(null);
    if (options.output().isEmpty()) {
      Task task = wanted.get();
      return new Fit(
          perform(task, monitor, () -> fitter.fit(task.study, workers, monitor)), workshop);
    }
    try (FitFolder held =
        FitFolder.ofFit(
            options.output().orElseThrow(), workshop.engine().registry(), options.warnings())) {
      OutputFolder folder = held.files();
      Task task = wanted.get();
      FitFiles.reserve(folder, "", task.study.model());
      Consumer<Result> keeper = safeguard(held, task);
      Checkpoints checkpoints =
          new Checkpoints(folder.checkpoint(""), task.study, monitor, options.warnings());
      SavedFit saved =
          perform(
              task,
              monitor,
              () ->
                  checkpoints.fit(
                      fitter, workers, options.resumes() ? checkpoints.read() : Optional.empty()));
      try {
        monitor.progress(Monitor.Phase.WRITING, 0, 1, Double.NaN);
        FitFiles.stage(saved, folder, "", workers, options.warnings());
        keeper.accept(saved.result());
        held.commit(Set.of());
      } catch (RuntimeException | OutOfMemoryError e) {
        checkpoints.restart(saved.result().study());
        checkpoints.save(saved.result().trained().state());
        throw e;
      }
      return new Fit(saved, workshop);
    }
  }

  /** Refuses to lose rows, and gives what keeps the earlier fit if an update calls for that. */
  private Consumer<Result> safeguard(FitFolder folder, Task task) {
    Holdings rows = Holdings.of(task.study);
    if (task.earlier != null) {
      return folder.update(Holdings.of(task.earlier.study()), rows, options.overwrites());
    }
    if (!options.overwrites()) {
      folder.refuseLoss(rows, EarlierFit.OVERWRITE);
    }
    return any -> {};
  }

  /** Fits a group or a variant. Its last state stays as a checkpoint, until all are committed. */
  private Result fitPart(
      String kind, String name, Study study, @Nullable OutputFolder folder, Workers own) {
    if (folder == null) {
      return fitter.fit(study, own, options.monitor(name));
    }
    Checkpoints checkpoints =
        new Checkpoints(folder.checkpoint(name), study, options.monitor(name), options.warnings());
    Result result = checkpoints.fit(fitter, own, lenient(checkpoints, kind + " '" + name + "'"));
    checkpoints.save(result.trained().state());
    return result;
  }

  private SavedFit perform(Task task, Monitor monitor, Supplier<Result> afresh) {
    task.study.warnings().forEach(options.warnings());
    return SavedFit.of(
        Optional.ofNullable(task.earlier)
            .flatMap(old -> fitter.update(old, task.study, workers, monitor))
            .orElseGet(afresh));
  }

  /** Only the first checkpoint that does not suit gets a warning. */
  private Optional<FitState> lenient(Checkpoints checkpoints, String owner) {
    try {
      return options.resumes() ? checkpoints.read() : Optional.empty();
    } catch (InputException e) {
      if (!staleCheckpoint.getAndSet(true)) {
        options
            .warnings()
            .accept(
                "the checkpoint of %s is damaged, or is of another model, other data or other settings. It starts afresh, and so will any like it."
                    .formatted(owner));
      }
      return Optional.empty();
    }
  }

  /**
   * Each group's files are staged as it ends, and all are committed together. Until then a finished
   * group keeps a checkpoint, so that a resumed run does not train it again.
   */
  List<Outcome> fit(Groups groups, BiConsumer<GroupResult, Optional<Fit>> each) {
    if (options.output().isEmpty()) {
      return new Batch(groups, null, each).run();
    }
    try (FitFolder held =
        FitFolder.ofGroups(
            options.output().orElseThrow(),
            FolderNames.of(groups.names()).values(),
            workshop.engine().registry(),
            options.warnings())) {
      OutputFolder folder = held.files();
      Batch batch = new Batch(groups, folder, each);
      folder.reserve(List.of(GroupTable.FILE));
      groups
          .names()
          .forEach(group -> FitFiles.reserve(folder, batch.prefix(group), groups.model()));
      if (!options.overwrites()) {
        held.refuseLoss(groups.holdings(), EarlierFit.OVERWRITE);
      }
      List<Outcome> ranked = batch.run();
      if (ranked.get(0).status() == Outcome.Status.FITTED) {
        folder.write(GroupTable.FILE, out -> GroupTable.write(ranked, batch.folders, out));
        held.commit(Set.of());
      }
      return ranked;
    }
  }

  private final class Batch implements Groups.Listener {
    private final Groups groups;
    private final @Nullable OutputFolder folder;
    private final BiConsumer<GroupResult, Optional<Fit>> each;
    private final Map<String, String> folders;
    private final Map<String, List<String>> dataWarnings = new ConcurrentHashMap<>();

    private final AtomicInteger done = new AtomicInteger();

    Batch(
        Groups groups, @Nullable OutputFolder folder, BiConsumer<GroupResult, Optional<Fit>> each) {
      this.groups = groups;
      this.folder = folder;
      this.each = each;
      folders = FolderNames.of(groups.names());
    }

    List<Outcome> run() {
      List<Outcome> ranked = groups.fit(workers, this);
      warnOfData();
      Outcome.unranked(ranked).ifPresent(options.warnings());
      return ranked;
    }

    @Override
    public Result fit(String group, Study study, Workers own) {
      dataWarnings.put(group, study.dataset().warnings());
      return fitPart("group", group, joint(study), folder, own);
    }

    @Override
    public void finished(Outcome outcome, @Nullable Result result) {
      Optional<SavedFit> saved = Optional.ofNullable(result).map(SavedFit::of);
      if (folder != null && saved.isPresent()) {
        // The other threads have groups of their own.
        FitFiles.stage(
            saved.get(), folder, prefix(outcome.group()), workers.atMost(1), options.warnings());
      }
      each.accept(new GroupResult(outcome), saved.map(made -> new Fit(made, workshop)));
      if (folder != null) {
        options
            .monitor(outcome.group())
            .progress(
                Monitor.Phase.GROUPS, done.incrementAndGet(), groups.names().size(), Double.NaN);
      }
    }

    String prefix(String group) {
      return folders.get(group) + "/";
    }

    /** Gives each warning about the rows once, with the groups that have it. */
    private void warnOfData() {
      Map<String, List<String>> owners = new LinkedHashMap<>();
      for (String group : groups.names()) {
        for (String warning : dataWarnings.getOrDefault(group, List.of())) {
          owners.computeIfAbsent(warning, key -> new ArrayList<>()).add(group);
        }
      }
      for (var shared : owners.entrySet().stream().limit(MOST_WARNINGS).toList()) {
        int more = shared.getValue().size() - 1;
        String others = more == 0 ? "" : " and " + TextTable.count(more, "other");
        options
            .warnings()
            .accept("group '" + shared.getValue().get(0) + "'" + others + ": " + shared.getKey());
      }
    }
  }
}
