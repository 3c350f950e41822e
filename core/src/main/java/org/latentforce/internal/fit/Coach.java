package org.latentforce.internal.fit;

import java.util.List;
import java.util.Optional;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Passes;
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
final class Coach {
  /** With good weights, these put a mode's share within about 0.5%. */
  private static final int WEIGHING_DRAWS = 2048;

  private static final int USUAL_CAP = 4000;

  /** Where chains may follow. A run of them costs about as many gradients as these steps do. */
  private static final int BRIEF_CAP = 600;

  /**
   * Where a {@link Shortcut} or reweighting follows, training need only find the parameters'
   * scales.
   */
  private static final int SHORTCUT_CAP = 100;

  /** The state before the first step, which is also the last if no step is needed. */
  FitState begin(Run run, Start start) {
    Optional<Approximation> ready = Optional.empty();
    if (Shortcut.suits(run, start)) {
      run.monitor().progress(Monitor.Phase.TRAINING, 0, 1, Double.NaN);
      ready = Shortcut.untrained(run, start.approximation());
    }
    return new FitState(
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
                        .toList()),
        new double[0],
        List.of(),
        null);
  }

  /** Takes the steps that are left. */
  FitState train(Run run, FitState earlier) {
    FitState trained = takeSteps(run, earlier);
    return trained.shares().length > 0
        ? trained
        : run.saving(() -> trained, () -> finish(run, trained));
  }

  private static FitState takeSteps(Run run, FitState earlier) {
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

  private static FitState train(Run run, Passes passes, FitState earlier, int mode) {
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

  private static TrainingSettings settings(Run run, Start start) {
    InferenceSettings given = run.settings();
    boolean brief =
        given.method() == InferenceSettings.Method.AUTO
            && !run.family().problem().compiled().onStates();
    if (Shortcut.suits(run, start) || (run.demand().brief() && run.trainsFreely())) {
      return new TrainingSettings(
          SHORTCUT_CAP, given.samples(), given.learningRate(), TrainingSettings.Flow.NEVER);
    }
    return new TrainingSettings(
        given.iterations().orElse(brief ? BRIEF_CAP : USUAL_CAP),
        given.samples(),
        given.learningRate(),
        given.flowChosen() ? TrainingSettings.Flow.ALWAYS : TrainingSettings.Flow.IF_NEEDED);
  }
}
