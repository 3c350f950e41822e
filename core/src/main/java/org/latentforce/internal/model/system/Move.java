package org.latentforce.internal.model.system;

import java.util.List;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * The formulas by which the joint state at a node comes about.
 *
 * @param from the variables for the joint state before it; none if nothing comes before
 * @param next the joint state, in the parameters, the noise and those variables
 * @param noise the variables that drive it
 * @param logDensity the log prior density of the noise, without the constants that a standard
 *     normal's has
 */
public record Move(List<Real> from, List<Real> next, List<Real> noise, Real logDensity) {
  /** The constant that each standard normal's log density is taken without. */
  public static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** A draw that depends on no earlier state. */
  public Move(List<Real> next, List<Real> noise, Real logDensity) {
    this(List.of(), next, noise, logDensity);
  }

  /** The log density of standard normal variables, without its constant. */
  public static Real logStandardNormal(List<Real> variables) {
    return Matrix.dot(variables, variables).times(-0.5);
  }
}
