package org.latentforce.internal.engine.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.statistics.Vectors;
import org.latentforce.internal.model.system.Workers;

/**
 * Tells separate peaks from points on one ridge. It climbs within planes across the line between
 * two peaks, so a ridge that curves is still found.
 */
final class Valleys {
  private static final int LANES = Backend.BLOCK;
  private static final int TRIALS = 25;

  /**
   * Evenly spaced modes have a third one halfway between two, but never at this share of the way.
   */
  private static final double GOLDEN = 0.382;

  private final PathPass pass;
  private final PathSearch search;
  private final double[][] chords = new double[LANES][];

  Valleys(PathPass pass, Workers workers) {
    this.pass = pass;
    search = new PathSearch(pass, workers);
  }

  /**
   * For each of up to a block of peaks, whether a valley lies between it and the best.
   *
   * @param depth how many nats the highest crossing must be below the lower peak
   */
  boolean[] between(Peak best, List<Peak> others, double depth) {
    boolean[] separate = across(best, others, depth, 0.5);
    if (IntStream.range(0, separate.length).anyMatch(i -> !separate[i])) {
      boolean[] again = across(best, others, depth, GOLDEN);
      IntStream.range(0, separate.length).forEach(i -> separate[i] |= again[i]);
    }
    return separate;
  }

  private boolean[] across(Peak best, List<Peak> others, double depth, double share) {
    Bfgs[] climbers = new Bfgs[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      Peak other = others.get(lane % others.size());
      climbers[lane] = new Bfgs(combine(best.standard(), 1 - share, other.standard(), share));
      chords[lane] = combine(best.standard(), 1, other.standard(), -1);
      Lanes.over(pass.reference())
          .setLane(lane, combine(best.path(), 1 - share, other.path(), share));
    }
    boolean[] separate = new boolean[others.size()];
    boolean open = true;
    for (int trial = 0; trial < TRIALS && open; trial++) {
      for (int lane = 0; lane < LANES; lane++) {
        Lanes.over(pass.standard()).setLane(lane, climbers[lane].propose());
      }
      double[] values = search.evaluate();
      pass.reverse();
      open = false;
      for (int lane = 0; lane < separate.length; lane++) {
        if (trial == 0) {
          climbers[lane].restart(values[lane], withinPlane(lane));
        } else {
          climbers[lane].observe(values[lane], 0, withinPlane(lane));
        }
        separate[lane] = climbers[lane].value() < others.get(lane).logDensity() - depth;
        open |= separate[lane];
      }
    }
    return separate;
  }

  private double[] withinPlane(int lane) {
    double[] gradient = Lanes.over(pass.standardGradient()).lane(lane);
    double[] chord = chords[lane];
    double along =
        Vectors.dot(gradient, chord) / Math.max(Vectors.dot(chord, chord), Double.MIN_NORMAL);
    Arrays.setAll(gradient, i -> gradient[i] - along * chord[i]);
    return gradient;
  }

  private static double[] combine(double[] one, double own, double[] other, double share) {
    double[] sum = new double[one.length];
    Arrays.setAll(sum, i -> own * one[i] + share * other[i]);
    return sum;
  }
}
