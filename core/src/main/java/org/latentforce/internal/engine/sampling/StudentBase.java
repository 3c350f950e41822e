package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.latentforce.internal.model.system.Seeds;

/** Student's t in each of the parameters' coordinates. Its tails cover a vague prior's. */
final class StudentBase {
  /** Its degrees of freedom, and then its log density at zero. */
  private static final double FREEDOM = 4;

  private static final double LOG_PEAK = Math.log(3.0 / 8);

  private StudentBase() {}

  /** A draw of some coordinates, of which those after the parameters' are standard normal. */
  static double[] draw(int parameters, int size, Seeds seeds) {
    ContinuousSampler normal = seeds.normal();
    ContinuousSampler heavy = TSampler.of(seeds.child("parameters").uniform(), FREEDOM);
    double[] position = new double[size];
    Arrays.setAll(position, i -> (i < parameters ? heavy : normal).sample());
    return position;
  }

  static double logDensity(double[] parameters) {
    double sum = 0;
    for (double x : parameters) {
      sum += LOG_PEAK - (FREEDOM + 1) / 2 * Math.log(1 + x * x / FREEDOM);
    }
    return sum;
  }

  /** That of the log density, in one coordinate. */
  static double slope(double x) {
    return -(FREEDOM + 1) * x / (FREEDOM + x * x);
  }
}
