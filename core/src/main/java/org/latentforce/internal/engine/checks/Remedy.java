package org.latentforce.internal.engine.checks;

import org.latentforce.internal.engine.refinement.Refinement;
import org.latentforce.internal.engine.sampling.Escalation;

/** What a stage or a check asks for. The policy decides whether it is done. */
public sealed interface Remedy {
  /** To begin again with a finer form of the study. */
  record Refine(Refinement refinement) implements Remedy {}

  /** To sample exactly, after what has been tried so far. */
  record Sample(Escalation escalation) implements Remedy {}
}
