package org.latentforce.internal.benchmark.known.continuous;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * What the data say at one value of the parameters.
 *
 * @param logLikelihood up to a constant
 * @param path works out the quantile function of each point that is scored
 */
record Conditional(double logLikelihood, Supplier<List<DoubleUnaryOperator>> path) {
  static final NormalDistribution SCORES = NormalDistribution.of(0, 1);
  static final Conditional IMPOSSIBLE = new Conditional(Double.NEGATIVE_INFINITY, List::of);

  static DoubleUnaryOperator normal(double mean, double variance) {
    double sd = Math.sqrt(Math.max(0, variance));
    return share -> mean + sd * SCORES.inverseCumulativeProbability(share);
  }
}
