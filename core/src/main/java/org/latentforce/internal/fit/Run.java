package org.latentforce.internal.fit;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.system.Workers;

/** One fit in progress: what each of its stages works with. */
record Run(Study study, Family family, Workers workers, Monitor monitor) {
  InferenceSettings settings() {
    return study.settings();
  }

  /** Workers with buffers of their own, which are freed when the stage drops them. */
  Passes passes() {
    return new Passes(family, workers);
  }

  /** Takes steps until some work is finished, and offers a checkpoint before each. */
  FitState repeat(BooleanSupplier finished, Runnable step, Supplier<FitState> state) {
    return saving(
        state,
        () -> {
          while (!finished.getAsBoolean()) {
            monitor.checkpoint(state, false);
            step.run();
          }
          return state.get();
        });
  }

  /** Offers a last checkpoint if some work is cancelled. */
  <T> T saving(Supplier<FitState> state, Supplier<T> work) {
    try {
      return work.get();
    } catch (CancellationException e) {
      monitor.checkpoint(state, true);
      throw e;
    }
  }
}
