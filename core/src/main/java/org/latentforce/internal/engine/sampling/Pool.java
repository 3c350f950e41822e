package org.latentforce.internal.engine.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.model.system.Seeds;

/**
 * Draws of the exact posterior's noise, in consecutive groups that are independent of one another.
 * Nobody changes its arrays.
 *
 * @param modes for each draw, the member of its coordinates whose noise it is
 * @param groupEnds the number of draws up to the end of each group
 * @param logEvidence as the sampler estimates it, with its standard error
 * @param shareError the greatest standard error of a mode's share, beyond what the groups show
 * @param diverged the share of the moves that diverged, and so about that of the posterior which
 *     they missed
 */
public record Pool(
    Transport coordinates,
    List<float[]> positions,
    int[] modes,
    int[] groupEnds,
    double logEvidence,
    double logEvidenceError,
    double shareError,
    double diverged) {
  /** The draws that a pool has at least, if they fit in memory. */
  public static final int USUAL_SIZE = 4096;

  /** Two estimates of the evidence differ if they are this many standard errors apart. */
  public static final double ERRORS = 4;

  /** A pool may hold a gigabyte of floats. A limit that followed the heap would change results. */
  private static final long MOST_VALUES = 1 << 28;

  /** How many draws of some number of coordinates a pool can hold. */
  static int room(long coordinates) {
    return (int) Math.min(Integer.MAX_VALUE, MOST_VALUES / Math.max(1, coordinates));
  }

  /** Whether two pools, the best so far and the next, would leave half of Java's memory free. */
  public static boolean fitsInMemory(int coordinates, int draws) {
    long values = Math.min(MOST_VALUES, (long) coordinates * Math.max(USUAL_SIZE, draws));
    return 2 * values * Float.BYTES <= Runtime.getRuntime().maxMemory() / 2;
  }

  /**
   * A pool of the same size that also draws on an earlier one, group by group.
   *
   * @param share of the draws that the earlier one gives
   */
  public Pool joined(Pool earlier, double share) {
    List<float[]> all = new ArrayList<>(positions);
    int[] own = modes.clone();
    for (int group = 0; group < groupEnds.length; group++) {
      int size = groupEnds[group] - start(group);
      int[] places =
          Draws.evenly(
              size, (int) Math.min(share * size, earlier.groupEnds[group] - earlier.start(group)));
      int[] taken = Draws.evenly(earlier.groupEnds[group] - earlier.start(group), places.length);
      for (int i = 0; i < places.length; i++) {
        all.set(start(group) + places[i], earlier.positions.get(earlier.start(group) + taken[i]));
        own[start(group) + places[i]] = earlier.modes[earlier.start(group) + taken[i]];
      }
    }
    return new Pool(
        coordinates,
        all,
        own,
        groupEnds,
        share * earlier.logEvidence + (1 - share) * logEvidence,
        Math.hypot(share * earlier.logEvidenceError, (1 - share) * logEvidenceError),
        Math.hypot(share * earlier.shareError, (1 - share) * shareError),
        share * earlier.diverged + (1 - share) * diverged);
  }

  /** A log evidence that the true one all but surely reaches. */
  public double leastLogEvidence() {
    return logEvidence - ERRORS * logEvidenceError;
  }

  /** The same positions, taken in other coordinates. */
  public Pool in(Transport others) {
    return new Pool(
        others, positions, modes, groupEnds, logEvidence, logEvidenceError, shareError, diverged);
  }

  int start(int group) {
    return group == 0 ? 0 : groupEnds[group - 1];
  }

  public ReplayedDraws draws(Trained trained, Seeds seeds) {
    return new ReplayedDraws(coordinates.of(trained), seeds, positions, modes, List.of());
  }

  /** A position as it is kept. */
  static float[] rounded(double[] position) {
    float[] floats = new float[position.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) position[i];
    }
    return floats;
  }

  /** The first coordinates of a position that was kept. */
  static double[] widened(float[] position, int size) {
    return IntStream.range(0, size).mapToDouble(i -> position[i]).toArray();
  }
}
