package org.latentforce.spi;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A distribution of several numbers, which is the likelihood of several columns of a row. It is
 * given as a chain: each number's distribution, given those before it that the row has.
 */
public interface JointDistribution {

  /** {@return how many numbers it has} */
  int size();

  /**
   * {@return the distribution of the next number, given those before it that are present} Those
   * that are absent are integrated out, so if none is present this is its marginal.
   *
   * @param earlier the numbers before it, in order; fewer than {@link #size}
   * @param argument turns a formula into an argument of the result. Every formula that the result
   *     holds must pass through it
   */
  Distribution next(List<Earlier> earlier, UnaryOperator<Real> argument);

  /**
   * A number before the next one.
   *
   * @param value its value, or 0 where it is absent
   * @param present 1 where it is present, and 0 elsewhere
   */
  record Earlier(Real value, Real present) {

    /**
     * {@return one of two values, by whether the number is present}
     *
     * @param then the value where it is
     * @param otherwise the value elsewhere
     */
    public Real ifPresent(Real then, Real otherwise) {
      return present.ifPositive(then, otherwise);
    }
  }
}
