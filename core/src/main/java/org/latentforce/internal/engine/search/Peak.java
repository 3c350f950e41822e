package org.latentforce.internal.engine.search;

import java.util.Arrays;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.model.stepper.PathLayout;

/**
 * A peak of the posterior that one start found.
 *
 * @param logDensity the Laplace estimate of log p(parameters, data) there
 * @param standard the parameters' standard coordinates
 * @param path the most probable path; empty without the guide
 */
record Peak(double logDensity, double[] standard, double[] path) {
  /** Of a component's size. Peaks of one height whose paths are nearer than this have one path. */
  private static final double SAME_PATH = 0.01;

  /**
   * This peak, with another's array if it has that path. Dozens of long paths would fill memory.
   */
  Peak sharing(Peak other, Problem problem) {
    return path.length > 0
            && Math.abs(logDensity - other.logDensity) < MultiStart.SAME_HEIGHT
            && Arrays.stream(other.gaps(path, problem)).allMatch(gap -> gap < SAME_PATH)
        ? new Peak(logDensity, standard, other.path)
        : this;
  }

  /** At each node, the widest gap of any component to another path, relative to its size here. */
  double[] gaps(double[] other, Problem problem) {
    PathLayout layout = problem.path();
    double[] gaps = new double[problem.mesh().nodes()];
    for (int i = 0; i < layout.dimension(); i++) {
      double size = 0;
      for (int k = 0; k < gaps.length; k++) {
        size = Math.max(size, Math.abs(path[layout.start(k) + i]));
      }
      for (int k = 0; k < gaps.length; k++) {
        int at = layout.start(k) + i;
        gaps[k] = Math.max(gaps[k], Math.abs(other[at] - path[at]) / (size > 0 ? size : 1));
      }
    }
    return gaps;
  }
}
