package org.latentforce.internal.engine.loop;

import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.study.Study;

/** Follows some work. Every call comes from the thread that asked for it. */
public interface Monitor {
  /** Follows nothing. */
  Monitor NONE = new Monitor() {};

  /** The parts of a fit, in order, and then the other kinds of work. */
  enum Phase {
    STARTING,
    TRAINING,
    SAMPLING,
    DRAWING,
    CHECKING,
    WRITING,
    GROUPS,
    PREDICTING,
    SIMULATING,
    SCORING,
    COMPARING
  }

  /**
   * Is called often.
   *
   * @param total may change, while training has not settled
   * @param elbo the latest estimate; NaN before there is one
   */
  default void progress(Phase phase, int done, int total, double elbo) {}

  /** Says what is tried next, and why, in a sentence or two. */
  default void explain(String reason) {}

  /**
   * Says that the fit begins again, under another scheme or basis. Later checkpoints are of that
   * study.
   */
  default void restart(Study study) {}

  /** Reports that a phase begins, and returns what reports how much of it is done. */
  default IntConsumer counter(Phase phase, int total) {
    progress(phase, 0, total, Double.NaN);
    return done -> progress(phase, done, total, Double.NaN);
  }

  /**
   * Is called often, at moments from which the fit can be continued. The state is copied only if it
   * is asked for, during this call.
   *
   * @param stopping whether this is the last chance, because the fit has been cancelled
   */
  default void checkpoint(Supplier<FitState> state, boolean stopping) {}
}
