package org.latentforce.internal.engine.statistics;

import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * Rank-normalised split R-hat, and bulk and tail effective sizes, as R's {@code posterior} package
 * computes them (Vehtari, Gelman, Simpson, Carpenter and Bürkner, 2021).
 *
 * <p>One object serves any number of quantities, which share its normal scores and its buffers. It
 * belongs to one thread.
 */
public final class Chains {
  private static final int LEAST_HALF = 3;

  /**
   * How well the chains mixed in one quantity. A constant has an R-hat of 1 and is worth all its
   * draws. Everything is NaN if a draw is not finite, or if a chain has fewer than six draws.
   *
   * @param rhat the greater R-hat of the ranks and of the ranks of distances from the median
   * @param essBulk the effective size of the ranks
   * @param essTail the lesser effective size of the 5% and 95% quantiles
   */
  public record Mixing(double rhat, double essBulk, double essTail) {}

  private final int chains;
  private final int length;
  private final int half;
  private final Ordering ordering;
  private final SplitChains split;

  /** Indexed by the sum of the first and last rank of a run of ties, counted from zero. */
  private final double[] normalScores;

  private final double[] all;
  private final double[] values;
  private final double[] transformed;
  private final int[] foldedOrder;

  /** Prepares for the given number of chains, each of {@code length} draws. */
  public Chains(int chains, int length) {
    this.chains = chains;
    this.length = length;
    half = length / 2;
    int size = 2 * chains * half;
    ordering = new Ordering(size);
    split = new SplitChains(2 * chains, half);
    all = new double[chains * length];
    values = new double[size];
    transformed = new double[size];
    foldedOrder = new int[size];
    normalScores = new double[Math.max(0, 2 * size - 1)];
    for (int i = 0; i < size; i++) {
      // Blom's score: Φ⁻¹((rank − 3/8) / (size + 1/4)), where rank = i / 2 + 1.
      normalScores[i] = -Math.sqrt(2) * InverseErfc.value((i + 1.25) / (size + 0.25));
      normalScores[2 * size - 2 - i] = -normalScores[i];
    }
  }

  /** Diagnoses one quantity from {@code draws[chain * length + draw]}, which is left as it is. */
  public Mixing diagnose(double[] draws) {
    if (draws.length != all.length) {
      throw new IllegalArgumentException(draws.length + " draws in place of " + all.length);
    }
    if (half < LEAST_HALF || !allFinite(draws)) {
      return new Mixing(Double.NaN, Double.NaN, Double.NaN);
    }
    for (int chain = 0; chain < chains; chain++) {
      System.arraycopy(draws, chain * length, values, 2 * chain * half, half);
      System.arraycopy(draws, (chain + 1) * length - half, values, (2 * chain + 1) * half, half);
    }
    System.arraycopy(draws, 0, all, 0, all.length);
    double[] quantiles = Quantiles.select(all, 0.05, 0.5, 0.95);
    double essTail = Math.min(quantileEss(quantiles[0]), quantileEss(quantiles[2]));

    int[] order = ordering.ascending(values);
    double rhat = split.load(scores(order)).rhat();
    double essBulk = split.effectiveSize();

    fold(order, quantiles[1]);
    return new Mixing(Math.max(rhat, split.load(scores(foldedOrder)).rhat()), essBulk, essTail);
  }

  private static boolean allFinite(double[] draws) {
    for (double draw : draws) {
      if (!Double.isFinite(draw)) {
        return false;
      }
    }
    return true;
  }

  private double quantileEss(double quantile) {
    for (int i = 0; i < values.length; i++) {
      transformed[i] = values[i] <= quantile ? 1 : 0;
    }
    return split.load(transformed).effectiveSize();
  }

  private double[] scores(int[] order) {
    int first = 0;
    while (first < order.length) {
      int last = first;
      while (last + 1 < order.length && values[order[last + 1]] == values[order[first]]) {
        last++;
      }
      for (int rank = first; rank <= last; rank++) {
        transformed[order[rank]] = normalScores[first + last];
      }
      first = last + 1;
    }
    return transformed;
  }

  /** Turns values into distances from the median, whose order is a merge from the two ends. */
  private void fold(int[] order, double median) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.abs(values[i] - median);
    }
    int low = 0;
    int high = order.length - 1;
    for (int rank = high; rank >= 0; rank--) {
      foldedOrder[rank] = values[order[low]] > values[order[high]] ? order[low++] : order[high--];
    }
  }
}
