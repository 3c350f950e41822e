package org.latentforce.spi;

/**
 * The stationary covariance of a field in space. Its formulas may depend on parameters, and on
 * nothing that varies in time.
 */
@FunctionalInterface
public interface SpatialKernel {
  /**
   * {@return the covariance of the field at two positions} It is the same for the opposite offset.
   *
   * @param offset one position less the other, with an entry for each axis: one on a line, and two
   *     on a plane. Along a periodic axis it is the chord
   */
  Real covariance(double[] offset);
}
