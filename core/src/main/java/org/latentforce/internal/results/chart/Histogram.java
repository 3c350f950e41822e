package org.latentforce.internal.results.chart;

/**
 * The density of some values in bins of equal width. Nobody changes its arrays.
 *
 * @param edges one more than there are bins
 * @param densities for each bin, its share of all the values over its width
 */
public record Histogram(double[] edges, double[] densities) {
  /** Bins between two different limits. Values outside them, and NaN, count only in the total. */
  public static Histogram of(double[] values, double lower, double upper, int bins) {
    double width = (upper - lower) / bins;
    double[] densities = new double[bins];
    for (double value : values) {
      if (value >= lower && value <= upper) {
        densities[Math.min(bins - 1, (int) ((value - lower) / width))] += 1 / width / values.length;
      }
    }
    double[] edges = new double[bins + 1];
    for (int i = 0; i <= bins; i++) {
      edges[i] = lower + i * width;
    }
    return new Histogram(edges, densities);
  }
}
