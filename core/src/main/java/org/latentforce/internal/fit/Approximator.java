package org.latentforce.internal.fit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.diagnostics.Remedy;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.inference.Trainer;
import org.latentforce.internal.inference.Training;
import org.latentforce.internal.inference.TrainingSettings;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.sampling.IndependentDraws;
import org.latentforce.internal.sampling.Mixture;
import org.latentforce.internal.sampling.Trained;
import org.latentforce.internal.statistics.Logs;
import org.latentforce.internal.system.Seeds;

/** The stage that trains an approximation of each mode, and weighs the modes by their evidence. */
record Approximator(Settings settings) implements Stage {
  /** With good weights, these put a mode's share within about 0.5%. */
  private static final int WEIGHING_DRAWS = 2048;

  /**
   * The most steps of training, unless the model gives its own.
   *
   * @param alone where the approximation must do by itself
   * @param beforeChains where chains may follow, a run of which costs about as much as these steps
   * @param scalesOnly where a {@link Shortcut} or reweighting follows, and training need only find
   *     the parameters' scales
   */
  record Settings(int alone, int beforeChains, int scalesOnly) {
    static final Settings USUAL = new Settings(4000, 600, 100);
  }

  @Override
  public List<Remedy> advance(Work work) {
    work.state =
        train(
            work.run,
            work.state == null ? begin(work.run, Objects.requireNonNull(work.start)) : work.state);
    return List.of();
  }

  /** The state before the first step, which is also the last if no step is needed. */
  private FitState begin(Run run, Start start) {
    Optional<Approximation> ready = Optional.empty();
    if (Shortcut.suits(run, start)) {
      run.monitor().progress(Monitor.Phase.TRAINING, 0, 1, Double.NaN);
      ready = Shortcut.untrained(run, start.approximation());
    }
    return FitState.begin(
        start,
        ready
            .map(approximation -> List.of(Training.needless(approximation)))
            .orElseGet(
                () ->
                    start.modes().stream()
                        .map(
                            mode ->
                                Trainer.beginning(
                                    run.family(), mode.approximation(), settings(run, start)))
                        .toList()));
  }

  /** Takes the steps that are left. */
  private FitState train(Run run, FitState earlier) {
    FitState trained = takeSteps(run, earlier);
    return trained.shares().length > 0
        ? trained
        : run.saving(() -> trained, () -> finish(run, trained));
  }

  private FitState takeSteps(Run run, FitState earlier) {
    FitState state = earlier;
    Passes passes = run.passes();
    for (int mode = 0; mode < earlier.trainings().size(); mode++) {
      if (!earlier.trainings().get(mode).finished()) {
        state = train(run, passes, state, mode);
      }
    }
    return state;
  }

  private static FitState finish(Run run, FitState trained) {
    Training main = trained.training();
    FitState state =
        Shortcut.suits(run, trained.start()) && main.steps() > 0
            ? trained.withTraining(0, main.with(Shortcut.afterTraining(run, main.approximation())))
            : trained;
    return state.withShares(weigh(run, state));
  }

  private FitState train(Run run, Passes passes, FitState earlier, int mode) {
    Seeds seeds = run.study().seeds().child("training");
    Trainer trainer =
        new Trainer(
            passes,
            earlier.trainings().get(mode),
            settings(run, earlier.start()),
            mode == 0 ? seeds : seeds.child("mode").child(mode));
    if (earlier.trainings().size() > 1) {
      run.monitor()
          .explain(
              "The posterior has %s modes, and this is number %s."
                  .formatted(earlier.trainings().size(), mode + 1));
    }
    return run.repeat(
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

  private static double[] weigh(Run run, FitState trained) {
    Mixture mixture = new Trained(run.family(), trained).mixture();
    double[] logEvidences = new double[mixture.size()];
    for (int mode = 0; mode < logEvidences.length && logEvidences.length > 1; mode++) {
      logEvidences[mode] =
          Logs.mean(
              new IndependentDraws(
                      mixture.only(mode),
                      run.study().seeds().child("weighing").child(mode),
                      WEIGHING_DRAWS)
                  .logWeights(run.workers()));
    }
    return Mixture.sharesOf(logEvidences);
  }

  private TrainingSettings settings(Run run, Start start) {
    InferenceSettings given = run.settings();
    boolean brief = given.method().isAuto() && !run.family().problem().compiled().onStates();
    if (Shortcut.suits(run, start) || (run.demand().brief() && run.trainsFreely())) {
      return new TrainingSettings(
          settings.scalesOnly, given.samples(), given.learningRate(), TrainingSettings.Flow.NEVER);
    }
    return new TrainingSettings(
        given.iterations().orElse(brief ? settings.beforeChains : settings.alone),
        given.samples(),
        given.learningRate(),
        given.flowChosen() ? TrainingSettings.Flow.ALWAYS : TrainingSettings.Flow.IF_NEEDED);
  }
}
