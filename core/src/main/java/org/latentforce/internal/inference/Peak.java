package org.latentforce.internal.inference;

import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.path.PathPass;

/**
 * A peak of the posterior that one start found.
 *
 * @param logDensity the Laplace estimate of log p(parameters, data) there
 * @param standard the parameters' standard coordinates
 * @param path the most probable path; empty without the guide
 */
record Peak(double logDensity, double[] standard, double[] path) {
  /** Where a lane of a pass has just been evaluated. Its reference may lag far behind that. */
  static Peak at(PathPass pass, int lane, double logDensity) {
    return new Peak(
        logDensity,
        Lanes.over(pass.standard()).lane(lane),
        pass.problem().compiled().guided() ? Lanes.over(pass.path()).lane(lane) : new double[0]);
  }
}
