package org.latentforce.internal.sampling;

import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.system.Seeds;
import org.latentforce.internal.system.Workers;

/**
 * An approximation whose noise has been moved to the exact posterior's mean, and whose parameters
 * have been given its spreads, as {@link Glides} measure it.
 *
 * <p>Training cannot do that on a long series. Each node's small error tilts the ELBO in the
 * parameters, and the sum of those tilts outgrows the parameters' spread.
 *
 * @param parameterScatter the greatest variance of a pair's difference in a parameter's noise. It
 *     is zero if the shift was all that was wrong
 * @param pathScatter the mean of the same over the path's noise
 */
public record Centred(Approximation approximation, double parameterScatter, double pathScatter) {
  private static final int BLOCKS = 2;

  /** One turn forgets the approximation's skew. Three more put a usual shift within 0.03. */
  private static final int UNSEEN_TURNS = 1;

  private static final int SEEN_TURNS = 3;

  /** Differences stop here, so that one stray pair decides nothing. */
  private static final double LARGEST_MISS = 2;

  /** Of a parameter's variance. A greater error is not one that a few pairs could measure. */
  private static final double MOST_GROWTH = 2;

  /** Measures the shift of an approximation that has none. */
  public static Centred of(
      Family family, Approximation approximation, Seeds seeds, Workers workers) {
    int parameters = family.problem().parameters();
    int size = parameters + family.problem().noise().size();
    List<double[]> sums =
        new Passes(family, workers, approximation)
            .map(
                approximation,
                BLOCKS,
                (block, pass) -> {
                  double[] own = new double[2 * size + parameters];
                  Glides.misses(
                      pass,
                      UNSEEN_TURNS,
                      SEEN_TURNS,
                      seeds.child(block),
                      workers,
                      (reached, misses) -> add(reached, misses, own));
                  return own;
                });
    int pairs = BLOCKS * SEEN_TURNS * Backend.BLOCK;
    double[] shift = new double[size];
    double[] growth = new double[parameters];
    double[] scatter = new double[size];
    for (double[] own : sums) {
      Arrays.setAll(shift, i -> shift[i] + own[2 * i] / pairs);
      Arrays.setAll(growth, i -> growth[i] + own[2 * size + i] / pairs);
      Arrays.setAll(scatter, i -> scatter[i] + own[2 * i + 1] / pairs);
    }
    Arrays.setAll(scatter, i -> scatter[i] - shift[i] * shift[i]);
    double[] stretch = new double[parameters];
    for (int i = 0; i < parameters; i++) {
      double variance = 1 + growth[i] - shift[i] * shift[i];
      stretch[i] = Math.sqrt(Math.max(1 / MOST_GROWTH, Math.min(MOST_GROWTH, variance)));
    }
    return new Centred(
        approximation.withShift(shift, stretch),
        Arrays.stream(scatter, 0, parameters).max().orElse(0),
        Arrays.stream(scatter, parameters, size).average().orElse(0));
  }

  /** For each slot, sums the misses and their squares; and then each parameter's gain in square. */
  private static void add(Lanes reached, Lanes misses, double[] sums) {
    int size = misses.slots();
    for (int slot = 0; slot < size; slot++) {
      for (int lane = 0; lane < Backend.BLOCK; lane++) {
        double miss = misses.get(slot, lane);
        double bounded = Math.abs(miss) < LARGEST_MISS ? miss : Math.copySign(LARGEST_MISS, miss);
        sums[2 * slot] += bounded;
        sums[2 * slot + 1] += bounded * bounded;
        if (2 * size + slot < sums.length) {
          double expected = reached.get(slot, lane) - miss;
          sums[2 * size + slot] += bounded * (2 * expected + bounded);
        }
      }
    }
  }
}
