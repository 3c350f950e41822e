package org.latentforce.internal.engine.search;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.model.system.Workers;

/**
 * Looks along each parameter from a peak, far out into its prior's tails, where no start lands. A
 * second rise on the way is a place to climb from.
 */
final class AxisScans {
  private static final int LANES = Backend.BLOCK;

  /** In prior standard deviations. A peak that is further out costs 25 nats of prior. */
  private static final double FURTHEST = 7;

  /** Those of each axis lie under a quarter of such a deviation apart. */
  private static final int POINTS = 4 * LANES;

  /**
   * In nats. The other parameters are still the peak's, so a rise may be well below its own top.
   */
  private static final double DEEPEST = 2 * Start.WORTH_A_LOOK;

  /**
   * Gauss-Newton steps on each path. One that needs more is too unlike the peak's to be near it.
   */
  private static final int PASSES = 3;

  private AxisScans() {}

  /** The rises along one axis, without their paths. */
  static List<Peak> rises(PathPass pass, Workers workers, Peak peak, int axis) {
    PathSearch paths = new PathSearch(pass, workers);
    double[][] places = new double[POINTS][];
    double[] heights = new double[POINTS];
    for (int first = 0; first < POINTS; first += LANES) {
      for (int lane = 0, point = first; lane < LANES; lane++, point++) {
        places[point] = peak.standard().clone();
        places[point][axis] = FURTHEST * (2.0 * point / (POINTS - 1) - 1);
        paths.place(lane, places[point]);
        Lanes.over(pass.reference()).setLane(lane, peak.path());
      }
      paths.relax(1, pass.problem().compiled().needsReference() ? PASSES : 0);
      System.arraycopy(paths.evaluate(), 0, heights, first, LANES);
    }
    List<Peak> rises = new ArrayList<>();
    double spacing = places[1][axis] - places[0][axis];
    for (int point = 1; point < POINTS - 1; point++) {
      if (heights[point] > Math.max(heights[point - 1], heights[point + 1])
          && heights[point] > peak.logDensity() - DEEPEST
          && Math.abs(places[point][axis] - peak.standard()[axis]) > spacing) {
        rises.add(new Peak(heights[point], places[point], new double[0]));
      }
    }
    return rises;
  }
}
