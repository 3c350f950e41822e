package org.latentforce.spi;

/**
 * A posterior density with its gradient, evaluated for a batch of positions at once. One thread
 * uses it at a time.
 *
 * <p>A position is the noise that a fit's approximation turns into parameters and paths. So it has
 * no bounds, and the better the approximation, the nearer the density is to a standard normal.
 *
 * <p>A batch is one array, in which coordinate {@code i} of position {@code lane} is at {@code i *
 * width() + lane}. With a width of 1, that is the position itself.
 */
public interface Target {
  /** {@return the number of coordinates} */
  int dimension();

  /** {@return how many of the first coordinates decide the parameters} The rest are the path's. */
  int parameters();

  /** {@return the number of positions in a batch} */
  int width();

  /**
   * Evaluates a batch. If the fit has been cancelled it throws, and a sampler lets that pass.
   *
   * @param positions are left as they are
   * @param logDensities is given each position's log density, up to a constant that is the same for
   *     all; −∞ where the posterior has no mass
   * @param gradients is given the gradients of those, laid out as the positions are. One may be NaN
   *     where the density is −∞
   */
  void evaluate(double[] positions, double[] logDensities, double[] gradients);
}
