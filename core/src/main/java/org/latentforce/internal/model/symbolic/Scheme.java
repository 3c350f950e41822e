package org.latentforce.internal.model.symbolic;

import java.util.List;
import java.util.stream.Stream;

/**
 * How a model is integrated, as far as the engine chooses that.
 *
 * @param stiff whether the transition for stiff systems stands in for the usual one
 * @param parts the steps into which each step between reported nodes is divided
 * @param exactSwitches false only for a fit of format 1, whose steps ran across its switches, and
 *     whose months with a zone were all alike
 * @param reasons why each change was made, in a sentence
 */
public record Scheme(boolean stiff, int parts, boolean exactSwitches, List<String> reasons) {
  /** Where every fit begins. */
  public static final Scheme USUAL = new Scheme(false, 1, true, List.of());

  /** The parts that were for stability are no longer needed. */
  public Scheme stiffened(String reason) {
    return new Scheme(true, 1, true, with(reason));
  }

  public Scheme divided(int factor, String reason) {
    return new Scheme(stiff, parts * factor, true, with(reason));
  }

  private List<String> with(String reason) {
    return Stream.concat(reasons.stream(), Stream.of(reason)).toList();
  }
}
