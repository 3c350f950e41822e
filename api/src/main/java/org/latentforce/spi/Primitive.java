package org.latentforce.spi;

import java.util.List;

/**
 * A special function that cannot be written on {@link Real}, such as an incomplete gamma function.
 * This is the one place where an author states a derivative. Equal primitives are shared, so a
 * record or an enum suits.
 */
public interface Primitive {
  /**
   * {@return the function's value, or NaN outside its domain} It must not throw.
   *
   * @param operands the operands' values; the array is reused
   */
  double value(double[] operands);

  /**
   * {@return the partial derivative by one operand} The engine asks only for those that it needs,
   * and may differentiate the answer twice more.
   *
   * @param index which operand
   * @param operands the operands
   * @param value the function at these operands
   */
  Real partial(int index, List<Real> operands, Real value);

  /**
   * A primitive that can say how far it ranges. The check of the steps then sees any pulse in it,
   * however narrow, if those in its {@link #partial} are of this kind too. Any other is tried at
   * 50,000 points of a record, and at least 17 of each step.
   */
  interface Bounded extends Primitive {
    /**
     * {@return a lower and an upper bound of the function's values, while each operand lies between
     * its own} They may be loose, but must close in as the operands' do. It must not throw.
     *
     * @param lower each operand's least value, which may be infinite
     * @param upper each operand's greatest value, which may be infinite
     */
    double[] range(double[] lower, double[] upper);
  }
}
