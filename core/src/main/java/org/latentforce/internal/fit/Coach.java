package org.latentforce.internal.fit;

import java.util.List;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.inference.Trainer;
import org.latentforce.internal.inference.TrainingSettings;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.sampling.FitState;

/** The stage that trains the approximation. */
final class Coach {
  /** The state before the first step. */
  FitState begin(Run run, Start start) {
    return new FitState(
        start, Trainer.beginning(run.family(), start.approximation(), settings(run)), List.of());
  }

  /** Takes the steps that are left. */
  FitState train(Run run, FitState earlier) {
    Trainer trainer =
        new Trainer(
            run.passes(), earlier.training(), settings(run), run.study().seeds().child("training"));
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
        () -> new FitState(earlier.start(), trainer.training(), earlier.chains()));
  }

  private static TrainingSettings settings(Run run) {
    InferenceSettings given = run.settings();
    return new TrainingSettings(
        given.iterations(), given.samples(), given.learningRate(), given.flowChosen());
  }
}
