package org.latentforce.internal.engine.statistics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * The evidence, by the optimal bridge of Meng and Wong (1996) between independent draws from an
 * approximation and chains on the posterior. Unlike importance sampling, it needs no light tails.
 *
 * @param standardError of the log evidence; if the two sides do not overlap, half the gap between
 *     them, and at least 1
 */
public record BridgeSampling(double logEvidence, double standardError) {
  /** It is a bisection, and each step gains a bit. */
  private static final int STEPS = 60;

  /** With less overlap than this many draws on a side, the error is itself unknown. */
  private static final double LEAST_OVERLAP = 10;

  /**
   * Solves for the evidence.
   *
   * @param proposed the log importance weights of the approximation's draws; not finite for none
   * @param chains the same of the posterior's, by chain
   */
  public static BridgeSampling of(double[] proposed, double[][] chains) {
    double[] sampled = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    DoubleSummaryStatistics range =
        DoubleStream.concat(Arrays.stream(proposed), Arrays.stream(sampled))
            .filter(Double::isFinite)
            .summaryStatistics();
    double reach = Math.log(proposed.length + 1.0);
    double low = range.getMin() - reach;
    double high = range.getMax() + reach;
    for (int i = 0; i < STEPS; i++) {
      double middle = (low + high) / 2;
      if (mean(proposed, middle, 1) > mean(sampled, middle, -1)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double found = (low + high) / 2;
    double overlap = mean(proposed, found, 1);
    double own =
        Summary.of(Arrays.stream(proposed).map(value -> share(value, found, 1)).toArray()).sd();
    double other =
        Summary.of(Arrays.stream(chains).mapToDouble(chain -> mean(chain, found, -1)).toArray())
            .sd();
    return new BridgeSampling(
        found,
        overlap * proposed.length < LEAST_OVERLAP
            ? Math.max(1, Arrays.stream(sampled).min().orElseThrow() - found)
            : Math.sqrt(own * own / proposed.length + other * other / chains.length) / overlap);
  }

  private static double mean(double[] logWeights, double logEvidence, int side) {
    double sum = 0;
    for (double logWeight : logWeights) {
      sum += share(logWeight, logEvidence, side);
    }
    return sum / logWeights.length;
  }

  /** The posterior's share of the two densities at a draw or, for side −1, the approximation's. */
  private static double share(double logWeight, double logEvidence, int side) {
    return Double.isFinite(logWeight) ? 1 / (1 + Math.exp(side * (logEvidence - logWeight))) : 0;
  }
}
