package org.latentforce.plugin.sampling;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/** A scale for each coordinate: estimated for a leading block, and 1 for the rest. */
final class Metric {
  /** Log scales are drawn towards zero as if by this many draws from a standard normal. */
  private static final double PRIOR_DRAWS = 10;

  final double[] scales;
  private final int adapted;

  /** Welford's running means and squared deviations: of positions, then of gradients. */
  private final double[] means;

  private final double[] squares;
  private double count;

  Metric(int dimension, int adapted) {
    this.adapted = adapted;
    scales = new double[dimension];
    Arrays.fill(scales, 1);
    means = new double[2 * adapted];
    squares = new double[2 * adapted];
  }

  void observe(Point point) {
    count++;
    for (int i = 0; i < means.length; i++) {
      double value = i < adapted ? point.position[i] : point.gradient[i - adapted];
      double deviation = value - means[i];
      means[i] += deviation / count;
      squares[i] += deviation * (value - means[i]);
    }
  }

  /**
   * Sets scale⁴ = var(position) / var(gradient). Unlike the variance alone, that is exact for an
   * independent normal coordinate after any two draws, so a short warm-up adds no noise there.
   */
  void estimate() {
    for (int i = 0; i < adapted; i++) {
      double ratio = squares[i] / squares[adapted + i];
      if (ratio > 0 && Double.isFinite(ratio)) {
        scales[i] = Math.pow(ratio, 0.25 * count / (count + PRIOR_DRAWS));
      }
    }
  }

  int stateSize() {
    return 1 + 5 * adapted;
  }

  void save(DoubleBuffer state) {
    state.put(count).put(scales, 0, adapted).put(means).put(squares);
  }

  void restore(DoubleBuffer state) {
    count = state.get();
    state.get(scales, 0, adapted).get(means).get(squares);
  }
}
