package org.latentforce.internal.engine.statistics;

/** Independent draws of one quantity, with weights that sum to 1. */
public final class WeightedSample {
  private static final double[] SHARES = {0.05, 0.5, 0.95};

  /** A quantile's slope is measured over this much probability on either side. */
  private static final double BAND = 0.02;

  /**
   * How far a normal's 5% or 95% quantile moves across that band, in widths of its 90% interval.
   */
  private static final double NORMAL_MOVE = 0.123;

  private final double[] values;
  private final double[] weights;
  private final int[] order;

  public WeightedSample(double[] values, double[] weights) {
    this.values = values;
    this.weights = weights;
    order = new Ordering(values.length).ascending(values);
  }

  /**
   * How many equal draws of a normal would place the median and the 90% interval as well. Heavy
   * weights gather in a tail, where they cost far more than they do overall. And where a tail is
   * long and low, a small error in its mass moves a quantile far.
   */
  public double worth() {
    double width = quantile(SHARES[2]) - quantile(SHARES[0]);
    double worth = Double.POSITIVE_INFINITY;
    for (double share : SHARES) {
      double move = (quantile(share + BAND) - quantile(share - BAND)) / width / NORMAL_MOVE;
      worth = Math.min(worth, share * (1 - share) / variance(share) / (move > 1 ? move * move : 1));
    }
    return worth;
  }

  /** That of the weight below a quantile. */
  private double variance(double share) {
    double below = 0;
    double variance = 0;
    for (int draw : order) {
      below += weights[draw];
      variance += Math.pow(weights[draw] * (below <= share ? 1 - share : share), 2);
    }
    return variance;
  }

  private double quantile(double share) {
    int rank = 0;
    for (double below = weights[order[0]]; below < share && rank < order.length - 1; ) {
      below += weights[order[++rank]];
    }
    return values[order[rank]];
  }
}
