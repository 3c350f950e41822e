package org.latentforce.internal.engine.refinement;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How far one stand-in is from what it stands for.
 *
 * @param name such as {@code steps} or {@code forces.u}
 * @param setting such as {@code order = 9}
 * @param remedy null if its error is small, the model names it, or there is no finer form to take
 * @param fault what is wrong and the cure, should the error be too large
 * @param betterStep a step that should do; NaN unless this is of steps whose error is too large
 */
public record Assessment(
    String name,
    String setting,
    Gap error,
    @Nullable Refinement remedy,
    String fault,
    double betterStep) {
  /** The name of a study's steps. */
  public static final String STEPS = "steps";

  public boolean passes() {
    return error.size() <= Gap.LIMIT;
  }

  /** That of a stand-in which is one of a model's files. */
  static Assessment ofFile(
      StandIn standIn, Gap error, Optional<Map<String, byte[]>> finer, Sentences words) {
    return new Assessment(
        standIn.name(),
        standIn.setting(),
        error,
        finer
            .filter(any -> error.size() > Gap.AIM)
            .map(files -> Refinement.withFiles(files, words.fault + " " + words.outcome))
            .orElse(null),
        words.fault + " " + words.cure,
        Double.NaN);
  }

  /** What is wrong, what the engine does about it, and what the user can do if it does not. */
  record Sentences(String fault, String outcome, String cure) {}
}
