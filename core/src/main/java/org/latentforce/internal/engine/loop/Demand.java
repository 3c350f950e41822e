package org.latentforce.internal.engine.loop;

import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;

/**
 * How much is asked of a fit.
 *
 * @param enough whether draws will do although the checks would go further
 * @param brief whether a little training will do, unless the model says how to train
 * @param effort the most gradients, given those that the model's settings allow
 */
public record Demand(Predicate<Result> enough, boolean brief, LongUnaryOperator effort) {
  /** That of a fit that is reported. */
  static final Demand FULL = new Demand(any -> false, false, allowed -> allowed);

  /** The approximation's draws, whatever their checks say. */
  static final Demand APPROXIMATE = new Demand(any -> true, false, allowed -> allowed);
}
