package org.latentforce.internal.engine.loop;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.GuideTable;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.checks.Remedy;
import org.latentforce.internal.engine.sampling.Centred;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.ImportanceSampling;
import org.latentforce.internal.engine.sampling.IndependentDraws;
import org.latentforce.internal.engine.sampling.Mixture;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.engine.training.Trainer;
import org.latentforce.internal.engine.training.Training;
import org.latentforce.internal.engine.training.TrainingSettings;
import org.latentforce.internal.model.language.InferenceSettings;
import org.latentforce.internal.model.system.Seeds;

/**
 * The stage that makes an approximation of each mode, and weighs the modes by their evidence.
 *
 * <p>Where exact sampling may follow, it does no more than measurements on this model call for. A
 * lone mode is not trained if a shift is all that its Laplace approximation lacks. Training that
 * cannot make the importance weights usable ends early, and leaves the rest to a shift or to exact
 * sampling. Neither proves anything: the checks judge these draws as they do any.
 */
record Approximator(Settings settings) implements Stage {
  /** With good weights, these put a mode's share within about 0.5%. */
  private static final int WEIGHING_DRAWS = 2048;

  /**
   * How far to go.
   *
   * @param alone the most steps of training where the approximation must do by itself
   * @param beforeChains the same where chains may follow, a run of which costs about as much
   * @param beforeWeights the same where one sweep gives the parameters' density, and importance
   *     sampling is cheaper still; or where the search has left doubt, so that no approximation can
   *     pass
   * @param usableGap in nats. Further from the posterior, weights are too uneven to pass a fit
   * @param parameterScatter beyond this and the next, {@linkplain Centred pairs} differ by more
   *     than a shift, in a way that training may mend
   * @param closeTable in nats of a log weight. A table of the guide that is this close moves no
   *     interval that the checks could see
   * @param usefulTable one this close still lets chains mix as fast, on far cheaper gradients
   */
  record Settings(
      int alone,
      int beforeChains,
      int beforeWeights,
      double usableGap,
      double parameterScatter,
      double pathScatter,
      double closeTable,
      double usefulTable) {
    static final Settings USUAL = new Settings(4000, 600, 100, 1, 0.25, 0.05, 0.3, 1.5);
  }

  @Override
  public List<Remedy> advance(Work work) {
    Run run = work.run;
    if (work.state == null) {
      work.state = begin(run, Objects.requireNonNull(work.start));
    }
    if (work.state().shares().length == 0) {
      train(work);
      work.state = run.saving(work::state, () -> weighed(run, adjusted(run, work.state())));
    }
    return List.of();
  }

  private FitState begin(Run run, Start start) {
    if (run.settings().method().equals(InferenceSettings.Method.LAPLACE)) {
      return FitState.begin(
          start,
          start.modes().stream().map(mode -> Training.needless(mode.approximation())).toList());
    }
    Optional<Approximation> ready = mayShift(run, start) ? shifted(run, start) : Optional.empty();
    if (ready.isPresent()) {
      return FitState.begin(start, List.of(Training.needless(ready.get())));
    }
    return FitState.begin(
        start,
        start.modes().stream()
            .map(
                mode -> Trainer.beginning(run.family(), mode.approximation(), training(run, start)))
            .toList());
  }

  /** The Laplace approximation, if a shift is all that it lacks. */
  private Optional<Approximation> shifted(Run run, Start start) {
    run.monitor().progress(Monitor.Phase.TRAINING, 0, 1, Double.NaN);
    return Optional.of(centred(run, start.approximation(), settings.closeTable))
        .filter(
            moved ->
                moved.parameterScatter() <= settings.parameterScatter
                    && moved.pathScatter() <= settings.pathScatter)
        .map(Centred::approximation);
  }

  /**
   * A mode in which every sample fails is left out, and the checks then doubt that all are known.
   */
  private void train(Work work) {
    Run run = work.run;
    Passes passes = run.passes();
    Seeds seeds = run.study().seeds().child("training");
    for (int mode = 0; mode < work.state().trainings().size(); mode++) {
      try {
        train(work, passes, mode, mode == 0 ? seeds : seeds.child("mode").child(mode));
      } catch (InferenceException lost) {
        if (work.state().trainings().size() == 1) {
          throw lost;
        }
        work.state = work.state().without(mode--, true);
      }
    }
  }

  private void train(Work work, Passes passes, int mode, Seeds seeds) {
    Run run = work.run;
    FitState earlier = work.state();
    int modes = earlier.trainings().size();
    if (earlier.trainings().get(mode).finished()) {
      return;
    }
    if (modes > 1) {
      run.monitor()
          .explain("The posterior has %s modes, and this is number %s.".formatted(modes, mode + 1));
    }
    Trainer trainer =
        new Trainer(passes, earlier.trainings().get(mode), training(run, earlier.start()), seeds);
    work.state =
        run.repeat(
            trainer::finished,
            () -> {
              trainer.step();
              run.monitor()
                  .progress(
                      Monitor.Phase.TRAINING,
                      trainer.steps(),
                      trainer.expectedSteps(),
                      trainer.recentElbo());
            },
            () -> earlier.withTraining(mode, trainer.training()));
  }

  private FitState adjusted(Run run, FitState trained) {
    Training main = trained.training();
    return mayShift(run, trained.start())
            && main.lastGap() > settings.usableGap
            && main.approximation().flowWeights().length == 0
        ? trained.withTraining(
            0, main.with(centred(run, main.approximation(), settings.usefulTable).approximation()))
        : trained;
  }

  private static boolean mayShift(Run run, Start start) {
    return run.trainsFreely()
        && run.family().problem().compiled().guided()
        && start.modes().size() == 1
        && start.markers().isEmpty()
        && start.complete();
  }

  /** With a table of the guide, if that is cheaper than its sweep and is close enough. */
  private static Centred centred(Run run, Approximation swept, double tolerance) {
    Seeds seeds = run.study().seeds();
    Approximation tabulated =
        run.family().problem().tablePays()
            ? GuideTable.fit(run.passes(), swept, tolerance, seeds.child("table")).orElse(swept)
            : swept;
    return Centred.of(run.family(), tabulated, seeds.child("centring"), run.workers());
  }

  /** A mode is left out if nearly all its draws fail, or stray to another. */
  private static FitState weighed(Run run, FitState trained) {
    Mixture mixture = new Trained(run.family(), trained).mixture();
    double[] logEvidences = new double[mixture.size()];
    for (int mode = 0; mode < logEvidences.length && logEvidences.length > 1; mode++) {
      Seeds seeds = run.study().seeds().child("weighing").child(mode);
      double[] logWeights =
          new IndependentDraws(mixture.only(mode), seeds, WEIGHING_DRAWS).logWeights(run.workers());
      if (Arrays.stream(logWeights).filter(Double::isFinite).count()
          < IndependentDraws.LEAST_USABLE * WEIGHING_DRAWS) {
        long strays = Arrays.stream(logWeights).filter(Double::isNaN).count();
        return weighed(run, trained.without(mode, strays < WEIGHING_DRAWS / 2));
      }
      logEvidences[mode] = Logs.mean(logWeights);
    }
    return trained.withShares(Mixture.sharesOf(logEvidences));
  }

  private TrainingSettings training(Run run, Start start) {
    InferenceSettings given = run.settings();
    boolean chains = given.method().isAuto() && !run.family().problem().compiled().onStates();
    int most =
        !chains
            ? settings.alone
            : run.trainsFreely()
                    && (!start.complete() || ImportanceSampling.isExact(run.family(), start))
                ? settings.beforeWeights
                : settings.beforeChains;
    // A fit that will be reweighted needs only the parameters' scales, whatever its gap.
    double gap = run.demand().brief() ? 0 : settings.usableGap;
    return new TrainingSettings(
        given.iterations().orElse(most),
        given.samples(),
        given.learningRate(),
        given.flowChosen(),
        run.trainsFreely() ? gap : Double.POSITIVE_INFINITY);
  }
}
