package org.latentforce.internal.model.symbolic;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.Real;

/**
 * An integral over a window of time, which an observation uses.
 *
 * <p>Its first stage is a state that gathers the integrand. Whenever a window begins, each stage
 * hands its value to the next, and the first starts again from zero. So a window is the sum of as
 * many stages as windows have begun since it did, itself included. Windows that do not overlap need
 * one stage, and nothing ever cancels.
 *
 * @param symbol stands for it in the observation's arguments
 * @param depth the symbol for how many windows have begun inside a reading's own
 * @param stages the symbols of its states
 * @param width in the observation's covariates; null for the time since the row before
 */
public record Total(Real symbol, Real depth, List<Real> stages, @Nullable Real width) {
  /** Its value, in its stages and its depth. */
  public Real value() {
    Real sum = stages.get(0);
    for (int i = 1; i < stages.size(); i++) {
      sum = sum.plus(depth.minus(i - 0.5).ifPositive(stages.get(i), Real.ZERO));
    }
    return sum;
  }

  /** What happens when a window begins. */
  public List<Action.Change> shift() {
    return IntStream.range(0, stages.size())
        .mapToObj(i -> new Action.Change(stages.get(i), i == 0 ? Real.ZERO : stages.get(i - 1)))
        .toList();
  }
}
