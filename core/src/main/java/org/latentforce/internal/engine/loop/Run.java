package org.latentforce.internal.engine.loop;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.InferenceSettings;
import org.latentforce.internal.model.system.Workers;

/** One fit in progress: what each of its stages works with. */
record Run(Study study, Family family, Workers workers, Monitor monitor, Demand demand) {
  /** The default effort reads this many operands, which takes a minute or two on two cores. */
  private static final long USUAL_OPERANDS = 400_000_000_000L;

  /** However large the model, that leaves room for one run of chains. */
  private static final long LEAST_EFFORT = 60_000;

  /** However small, this is ten runs of tempering, and more seldom help. */
  private static final long MOST_EFFORT = 20_000_000;

  /** The search may take one of this many parts of the effort, so it never starves the samplers. */
  private static final long SEARCH_PARTS = 4;

  /** What a climb from the prior takes, within a factor of two on most models. */
  private static final long GRADIENTS_PER_START = 150;

  /** In efforts. A right answer in a few minutes is better than a flagged one in one. */
  private static final long OVERDRAFT = 4;

  InferenceSettings settings() {
    return study.settings();
  }

  /**
   * Whether the guide is allowed, exact sampling may follow, and the user has not said how to
   * train.
   */
  boolean trainsFreely() {
    return !family.problem().compiled().onStates()
        && settings().method().isAuto()
        && settings().iterations().isEmpty()
        && !settings().flowChosen();
  }

  /** The most gradients beyond the first search and training. */
  long effort() {
    return demand.effort().applyAsLong(allowed());
  }

  /** The search's part of that. Whatever it takes, the rest is left for sampling. */
  long searchEffort() {
    return effort() / SEARCH_PARTS;
  }

  /**
   * Whether that would pay for a search's starts once more, without the floor that is for chains.
   */
  boolean affordsAgain(Start search) {
    return search.starts() * GRADIENTS_PER_START
        <= settings().effort().orElse(usual()) / SEARCH_PARTS;
  }

  /** What a sampler may take beyond an effort that nobody chose, if that would see it through. */
  long overdraft() {
    return settings().effort().isEmpty() ? OVERDRAFT * effort() : 0;
  }

  private long allowed() {
    return settings().effort().orElse(Math.max(LEAST_EFFORT, usual()));
  }

  private long usual() {
    return Math.min(MOST_EFFORT, USUAL_OPERANDS / family.problem().operandsPerGradient());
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
