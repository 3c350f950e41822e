package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * An approximation whose noise has been moved to the exact posterior's mean, and whose parameters
 * have been given its spreads, as a {@link Coupling} measures them.
 *
 * <p>Training cannot do that on a long series. Each node's small error tilts the ELBO in the
 * parameters, and the sum of those tilts outgrows the parameters' spread.
 *
 * @param parameterScatter the greatest variance of a pair's difference in a parameter's noise. It
 *     is zero if the shift was all that was wrong, and infinite if a pair broke down
 * @param pathScatter the mean of the same over the path's noise
 */
public record Centred(Approximation approximation, double parameterScatter, double pathScatter) {
  /** One turn forgets the approximation's skew. Three more put a usual shift within 0.03. */
  private static final int UNSEEN_TURNS = 1;

  private static final int SEEN_TURNS = 3;

  /** Of a parameter's variance. A greater error is not one that a few pairs could measure. */
  private static final double MOST_GROWTH = 2;

  /** Measures the shift of an approximation that has none. */
  public static Centred of(
      Family family, Approximation approximation, Seeds seeds, Workers workers) {
    Coupling pairs = new Coupling(family, approximation, null, workers);
    pairs.extend(UNSEEN_TURNS, SEEN_TURNS, seeds);
    double[] shift = new double[family.problem().unknowns()];
    Arrays.setAll(shift, i -> pairs.shift(i).mean());
    double[] stretch = new double[family.problem().parameters()];
    for (int i = 0; i < stretch.length; i++) {
      double variance = 1 + 2 * pairs.growth(i).mean() - shift[i] * shift[i];
      stretch[i] = Math.sqrt(Math.max(1 / MOST_GROWTH, Math.min(MOST_GROWTH, variance)));
    }
    double[] scatter = new double[shift.length];
    Arrays.setAll(scatter, i -> pairs.shift(i).variance());
    return new Centred(
        approximation.withShift(shift, stretch),
        pairs.lost() > 0
            ? Double.POSITIVE_INFINITY
            : Arrays.stream(scatter, 0, stretch.length).max().orElse(0),
        Arrays.stream(scatter, stretch.length, scatter.length).average().orElse(0));
  }
}
