package org.latentforce.internal.engine.checks;

import java.util.Optional;
import java.util.function.Function;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.study.Study;

/** What a stage or a check asks for. The policy decides whether it is done. */
public sealed interface Remedy {
  /**
   * To begin again with a finer form of the study.
   *
   * @param finer gives it, unless there is none. It may refuse one that memory cannot hold
   * @param reason in a sentence or two
   */
  record Refine(Function<Study, Optional<Study>> finer, String reason) implements Remedy {}

  /** To sample exactly, after what has been tried so far. */
  record Sample(Escalation escalation) implements Remedy {}
}
