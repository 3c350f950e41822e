package org.latentforce.internal.system;

import java.util.List;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * How the joint state at a node comes about.
 *
 * @param next the joint state, in the parameters, the noise and, for a step, the state before it
 * @param noise the variables that drive it
 * @param logDensity the log prior density of the noise, without the constants that a standard
 *     normal's has
 */
public record Move(List<Real> next, List<Real> noise, Real logDensity) {
  /** The constant that each standard normal's log density is taken without. */
  public static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** The log density of standard normal variables, without its constant. */
  public static Real logStandardNormal(List<Real> variables) {
    return Matrix.dot(variables, variables).times(-0.5);
  }
}
