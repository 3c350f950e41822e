package org.latentforce.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.diagnostics.Check;
import org.latentforce.internal.diagnostics.Diagnosis;
import org.latentforce.internal.diagnostics.Findings;
import org.latentforce.internal.diagnostics.Inspection;
import org.latentforce.internal.diagnostics.MeshCheck;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.model.Memory;
import org.latentforce.internal.model.Scheme;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.posterior.Posterior;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.sampling.Trained;
import org.latentforce.internal.system.Workers;

/** Takes a study through the stages of a fit. It has no state, so threads may share it. */
public final class Fitter {
  /** Besides its scalars and its ends, a draw has about this many notes and indices. */
  private static final long OTHER_VALUES = 8;

  private final Refiner refiner;
  private final Search search;
  private final Coach coach;
  private final Map<InferenceSettings.Method, Sampler> samplers;
  private final List<Check> checks;

  Fitter(
      Refiner refiner,
      Search search,
      Coach coach,
      Map<InferenceSettings.Method, Sampler> samplers,
      List<Check> checks) {
    this.refiner = refiner;
    this.search = search;
    this.coach = coach;
    this.samplers = samplers;
    this.checks = checks;
  }

  public Refiner refiner() {
    return refiner;
  }

  public Result fit(Study study, Workers workers, Monitor monitor) {
    return fit(study, workers, monitor, Demand.FULL);
  }

  public Result fit(Study study, Workers workers, Monitor monitor, Demand demand) {
    Run run = new Run(study, study.family(), workers, monitor, demand);
    refuseIfDrawsWouldNotFit(run);
    return begin(refined(run, refiner.beforeSearch(study)).orElse(run), null);
  }

  /**
   * The fit of a study that has an earlier fit's rows and more, if that needs only a fit of its
   * end.
   */
  public Optional<Result> sequel(Result earlier, Study study, Workers workers, Monitor monitor) {
    return Sequel.of(this, earlier, study, workers, monitor);
  }

  Result fitFrom(Run run, Start start) {
    return finish(run, coach.begin(run, start));
  }

  /** Fits a study again from the start that an earlier fit of it found. */
  public Result repeat(Study study, Start start, Workers workers, Monitor monitor) {
    return fitFrom(new Run(study, study.family(), workers, monitor, Demand.FULL), start);
  }

  private Result begin(Run run, @Nullable Start coarser) {
    Start start = search.find(run, coarser);
    Optional<Run> finer = refined(run, refiner.afterSearch(run, start));
    return finer.isPresent() ? begin(finer.get(), start) : fitFrom(run, start);
  }

  private static Optional<Run> refined(Run run, Optional<Scheme> wanted) {
    return wanted.flatMap(
        scheme ->
            restarted(
                run,
                () -> Optional.of(run.study().under(scheme)),
                scheme.reasons().get(scheme.reasons().size() - 1)
                    + " "
                    + MeshCheck.outcome(run.settings(), scheme)));
  }

  /** The run with a larger basis for a field that needs one, if there is a larger one. */
  private static Optional<Run> widened(Run run, Findings findings) {
    int functions = run.study().model().forces().size();
    return findings.widenings().stream()
        .flatMap(
            wanted ->
                restarted(
                    run,
                    () ->
                        Optional.of(run.study().withFiles(wanted.file().get()))
                            .filter(study -> study.model().forces().size() > functions),
                    wanted.reason() + " The fit begins again with more.")
                    .stream())
        .findFirst();
  }

  /**
   * The run of a better study, unless it is of a part or memory cannot hold it. The checks then say
   * what is wrong with this one.
   */
  private static Optional<Run> restarted(Run run, Supplier<Optional<Study>> better, String reason) {
    if (run.study().dataset().isPart()) {
      return Optional.empty();
    }
    Optional<Run> next;
    try {
      next =
          better
              .get()
              .map(
                  study ->
                      new Run(study, study.family(), run.workers(), run.monitor(), run.demand()));
    } catch (InputException e) {
      return Optional.empty();
    }
    next.ifPresent(
        own -> {
          run.monitor().restart(own.study());
          run.monitor().explain(reason);
        });
    return next;
  }

  /**
   * Does what is left of a fit. For one that had finished, that is only the draws and the checks.
   */
  public Result resume(Study study, FitState earlier, Workers workers, Monitor monitor) {
    return finish(new Run(study, study.family(), workers, monitor, Demand.FULL), earlier);
  }

  /** The draws of a finished fit. */
  public Sample draws(Study study, Trained finished) {
    return sampler(study).draws(study, finished);
  }

  private Result finish(Run run, FitState earlier) {
    Sampler sampler = sampler(run.study());
    FitState state = sampler.sample(run, coach.train(run, earlier));
    run.monitor().checkpoint(() -> state, false);
    Findings findings = new Findings();
    Result result =
        run.saving(() -> state, () -> summarise(run, new Trained(run.family(), state), findings));
    Optional<Run> finer =
        refined(
            run,
            refiner.afterDraws(run.study(), findings.meshError(), result.draws(), run.workers()));
    Optional<Run> better = widened(finer.orElse(run), findings).or(() -> finer);
    if (better.isPresent()) {
      return begin(better.get(), state.start());
    }
    Optional<FitState> further = sampler.reconsider(state, findings);
    return further.isPresent() && !run.demand().enough().test(result)
        ? finish(run, further.get())
        : result;
  }

  private Result summarise(Run run, Trained trained, Findings findings) {
    Study study = run.study();
    Sample sample = draws(study, trained);
    Posterior posterior =
        Posterior.of(
            sample.draws(),
            sample.origin(),
            study.settings().keptBytes(),
            run.workers(),
            done ->
                run.monitor()
                    .progress(Monitor.Phase.DRAWING, done, sample.draws().count(), Double.NaN));
    run.monitor().progress(Monitor.Phase.CHECKING, 0, 1, Double.NaN);
    Inspection inspection =
        new Inspection(study.dataset(), study.settings(), trained, posterior, run.workers());
    checks.forEach(check -> check.inspect(inspection, findings));
    sampler(study).check().inspect(inspection, findings);
    Diagnosis diagnosis =
        findings.diagnosis(
            sample.origin().method(), study.warnings(), trained.state().training().elbo());
    return new Result(study, posterior, diagnosis, () -> trained, List.of());
  }

  private Sampler sampler(Study study) {
    return Objects.requireNonNull(samplers.get(study.settings().method()));
  }

  private void refuseIfDrawsWouldNotFit(Run run) {
    Problem problem = run.family().problem();
    long ends = (long) problem.mesh().series() * problem.path().dimension();
    long bytes =
        run.settings().draws()
            * (sampler(run.study()).valuesPerDraw(problem) * Float.BYTES
                + (run.study().model().scalars().size() + ends + OTHER_VALUES) * Double.BYTES);
    if (bytes > Runtime.getRuntime().maxMemory() / 3) {
      throw Memory.shortage(
          "the draws would take "
              + (bytes >> 20)
              + " MB, which is over a third of Java's memory. Use fewer --draws or, for NUTS, a larger mesh.step; or give Java more memory with -Xmx.");
    }
  }
}
