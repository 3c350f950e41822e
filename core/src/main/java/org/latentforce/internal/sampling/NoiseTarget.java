package org.latentforce.internal.sampling;

import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.approximation.SamplePass;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.nuts.Target;

/**
 * The exact posterior of an approximation's noise: the parameters' first, then the path's. It is
 * near a standard normal. One thread uses it at a time.
 */
public final class NoiseTarget implements Target {
  private final SamplePass pass;
  private final int parameters;

  public NoiseTarget(Family family, Approximation approximation) {
    pass = new SamplePass(family, approximation, 1, Backend.fastest(1));
    parameters = family.problem().parameters();
  }

  @Override
  public int dimension() {
    return parameters + pass.pathNoise().length;
  }

  @Override
  public double logDensity(double[] position, double[] gradient) {
    if (Double.isFinite(at(position).logDensity()[0])) {
      pass.reverse();
      System.arraycopy(pass.parameterNoise(), 0, gradient, 0, parameters);
      System.arraycopy(pass.pathNoise(), 0, gradient, parameters, pass.pathNoise().length);
    }
    return pass.laneWeights()[0] > 0 ? pass.logDensity()[0] : Double.NEGATIVE_INFINITY;
  }

  /** Its one-lane pass, run forward at a position. */
  public SamplePass at(double[] position) {
    System.arraycopy(position, 0, pass.parameterNoise(), 0, parameters);
    System.arraycopy(position, parameters, pass.pathNoise(), 0, pass.pathNoise().length);
    pass.forward();
    return pass;
  }
}
