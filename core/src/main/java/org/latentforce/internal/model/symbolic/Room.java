package org.latentforce.internal.model.symbolic;

import java.util.Collections;
import java.util.List;

/**
 * What a table asks of a model's formulas, which are otherwise the same for every table.
 *
 * @param stages for each of the model's totals, the most windows that are open at once
 * @param actions the most actions at uncertain times that can be expected in one step
 */
public record Room(List<Integer> stages, int actions) {
  /** What most tables need, and none needs less than. */
  public static Room least(SymbolicModel model) {
    return new Room(
        Collections.nCopies(model.totals().size(), 1),
        (int) model.actions().stream().filter(Action::uncertain).count());
  }
}
