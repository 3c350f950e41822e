package org.latentforce.internal.fit;

import java.util.Optional;
import org.latentforce.internal.diagnostics.Check;
import org.latentforce.internal.diagnostics.Findings;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.sampling.Trained;

/** The stage that turns a trained approximation into draws. There is one for each method. */
interface Sampler {
  /** Does whatever is left of its own work. */
  FitState sample(Run run, FitState trained);

  /** The draws of a state that it has finished. */
  Sample draws(Study study, Trained finished);

  /** Judges those draws. */
  Check check();

  /** The state from which to sample further, if what the checks found calls for that. */
  default Optional<FitState> reconsider(FitState state, Findings findings) {
    return Optional.empty();
  }

  /** How many values it is sure to hold in memory for each draw. */
  default long valuesPerDraw(Problem problem) {
    return 0;
  }
}
