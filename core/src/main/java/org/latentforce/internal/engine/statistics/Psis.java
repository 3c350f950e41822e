package org.latentforce.internal.engine.statistics;

/**
 * Pareto-smoothed importance sampling of independent draws, as R's {@code loo} package computes it
 * (Vehtari, Simpson, Gelman, Yao and Gabry).
 *
 * @param k the shape of the weights' tail; estimates are unreliable above {@link #largestK}. It is
 *     never NaN: it is 0 if the largest weights are equal to rounding, and +∞ if no tail can be
 *     fitted, as with 20 positive weights or fewer, or a few that dwarf the rest beyond the range
 *     of a double.
 * @param weights the smoothed weights, which sum to 1 unless all are zero
 * @param effectiveSize the reciprocal of the smoothed weights' sum of squares
 * @param logMeanWeight the log of the mean raw weight, zeros included: the log evidence
 * @param standardError the standard error of {@code logMeanWeight}, by the delta method
 * @param zeroWeights how many log weights were not finite
 */
public record Psis(
    double k,
    double[] weights,
    double effectiveSize,
    double logMeanWeight,
    double standardError,
    int zeroWeights) {
  /** Above this, no practical number of draws gives reliable estimates. */
  private static final double LARGEST_K = 0.7;

  private static final int LEAST_TAIL = 5;

  /** Beyond this k the weights' variance is infinite, and they show only part of a tail. */
  public static final double FINITE_VARIANCE = 0.5;

  /**
   * Log weights this close count as equal. The fit ignores scale, so it would otherwise report the
   * shape of rounding errors, which may come from single precision.
   */
  private static final double ROUNDING = 1e-4;

  /** The k above which estimates from some number of draws are unreliable, as R's loo has it. */
  public static double largestK(double draws) {
    return Math.min(1 - 1 / Math.log10(draws), LARGEST_K);
  }

  /** Smooths log weights. One that is not finite counts as zero weight; +∞ also makes k so. */
  public static Psis of(double[] logWeights) {
    int n = logWeights.length;
    double[] logs = new double[n];
    double greatest = Double.NEGATIVE_INFINITY;
    int positive = 0;
    boolean overflowed = false;
    for (int i = 0; i < n; i++) {
      boolean finite = Double.isFinite(logWeights[i]);
      logs[i] = finite ? logWeights[i] : Double.NEGATIVE_INFINITY;
      positive += finite ? 1 : 0;
      overflowed |= logWeights[i] == Double.POSITIVE_INFINITY;
      greatest = Math.max(greatest, logs[i]);
    }
    double[] weights = new double[n];
    double infinity = Double.POSITIVE_INFINITY;
    if (positive == 0) {
      return new Psis(infinity, weights, 0, Double.NEGATIVE_INFINITY, infinity, n);
    }
    for (int i = 0; i < n; i++) {
      weights[i] = Math.exp(logs[i] - greatest);
    }
    Summary raw = Summary.of(weights);
    double k = smoothTail(weights, new Ordering(n).ascending(logs), positive);
    double effectiveSize = normalise(weights);
    return new Psis(
        overflowed ? infinity : k,
        weights,
        effectiveSize,
        greatest + Math.log(raw.mean()),
        n > 1 ? raw.sd() / (raw.mean() * Math.sqrt(n)) : infinity,
        n - positive);
  }

  /** Replaces the largest weights, at most 1, by quantiles of their fit, and returns its shape. */
  private static double smoothTail(double[] weights, int[] order, int positive) {
    if (positive < 2) {
      return Double.POSITIVE_INFINITY;
    }
    int size = (int) Math.ceil(Math.min(0.2 * positive, 3 * Math.sqrt(positive)));
    int start = order.length - size;
    double cutoff = weights[order[start - 1]];
    if (1 - cutoff < ROUNDING) {
      return 0;
    }
    while (weights[order[start]] == cutoff) {
      start++;
      size--;
    }
    if (size < LEAST_TAIL) {
      return Double.POSITIVE_INFINITY;
    }
    double[] excesses = new double[size];
    for (int i = 0; i < size; i++) {
      excesses[i] = weights[order[start + i]] - cutoff;
    }
    GeneralisedPareto tail = GeneralisedPareto.fit(excesses);
    if (!Double.isFinite(tail.k())) {
      return Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < size; i++) {
      weights[order[start + i]] = Math.min(1, cutoff + tail.quantile((i + 0.5) / size));
    }
    return tail.k();
  }

  /** Scales the weights to sum to 1, and returns their effective size. */
  private static double normalise(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double squares = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
      squares += weights[i] * weights[i];
    }
    return 1 / squares;
  }
}
