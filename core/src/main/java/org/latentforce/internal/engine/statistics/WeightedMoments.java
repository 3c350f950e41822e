package org.latentforce.internal.engine.statistics;

import java.util.Arrays;

/**
 * The means and standard deviations of many quantities under importance weights, from draws that
 * arrive in blocks. Threads may add at the same time if they work on disjoint quantities.
 */
public final class WeightedMoments {
  /** The first draw, about which the sums do not cancel, and then the sums of w x and w x². */
  private static final int VALUES = 3;

  private final double[] sums;
  private final double[] weights;
  private int weighed;
  private double total;

  /** Any log weight will do, since weights that overflow beside it are too uneven to use. */
  private double level = Double.NaN;

  public WeightedMoments(int quantities, int draws) {
    sums = new double[VALUES * quantities];
    weights = new double[draws];
  }

  /** Takes the log weights of the next draws from those of all, and returns the first's number. */
  public int weigh(double[] logWeights, int count) {
    for (int draw = weighed; draw < weighed + count; draw++) {
      level = Double.isFinite(level) ? level : logWeights[draw];
      weights[draw] = Double.isFinite(logWeights[draw]) ? Math.exp(logWeights[draw] - level) : 0;
    }
    total += Arrays.stream(weights, weighed, weighed + count).sum();
    weighed += count;
    return weighed - count;
  }

  /** Adds one quantity's draws, from a numbered one on, which start at {@code values[offset]}. */
  public void add(int quantity, int first, double[] values, int offset, int count) {
    int at = VALUES * quantity;
    sums[at] = first == 0 ? values[offset] : sums[at];
    double gaps = 0;
    double squares = 0;
    for (int i = 0; i < count; i++) {
      double gap = values[offset + i] - sums[at];
      gaps += weights[first + i] * gap;
      squares += weights[first + i] * gap * gap;
    }
    sums[at + 1] += gaps;
    sums[at + 2] += squares;
  }

  public double mean(int quantity) {
    return sums[VALUES * quantity] + sums[VALUES * quantity + 1] / total;
  }

  public double sd(int quantity) {
    double gap = sums[VALUES * quantity + 1] / total;
    return Math.sqrt(Math.max(0, sums[VALUES * quantity + 2] / total - gap * gap));
  }
}
