package org.latentforce.internal.engine.statistics;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * The kernel two-sample test of Gretton, Borgwardt, Rasch, Schölkopf and Smola (2012), with the
 * kernel exp(−|a − b|² / (2 bandwidth²)).
 *
 * @param squared the unbiased estimate of the squared maximum mean discrepancy; it may be negative
 * @param threshold the 95% quantile of that estimate when the samples' labels are permuted
 * @param pValue the share of labellings, the true one included, whose estimate is as large
 * @param bandwidth the median distance between distinct points of the pooled samples
 */
public record Mmd(double squared, double threshold, double pValue, double bandwidth) {
  private static final int MOST_BANDWIDTH_POINTS = 1000;

  /** Estimates this close are tied: they differ only in the order of their sums. */
  private static final double ROUNDING = 1e-12;

  /**
   * Tests whether two samples of independent points share a distribution. Coordinates are used as
   * they are, so give them comparable scales. The time grows as points² × (dimension +
   * permutations), and the memory as points × permutations.
   *
   * @param first at least two points, each an array of finite coordinates
   * @param second at least two more, of the same dimension
   * @param permutations how many random labellings to compare with
   * @param seed fixes those labellings
   * @param pulse is run for each point, and may throw to stop the test
   */
  public static Mmd test(
      double[][] first, double[][] second, int permutations, long seed, Runnable pulse) {
    if (first.length < 2 || second.length < 2 || permutations < 1) {
      throw new IllegalArgumentException("the test needs two points a sample and a permutation");
    }
    double[][] points = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, points, first.length, second.length);
    for (double[] point : points) {
      if (point.length != points[0].length || !Double.isFinite(squaredDistance(point, point))) {
        throw new IllegalArgumentException("points must be finite and of one dimension");
      }
    }
    double bandwidth = medianDistance(points);
    double[][] inFirst = labellings(first.length, points.length, permutations + 1, seed);
    double[] estimates = estimates(points, first.length, inFirst, bandwidth, pulse);
    int asLarge = 0;
    for (double estimate : estimates) {
      asLarge += estimate >= estimates[0] - ROUNDING ? 1 : 0;
    }
    double[] permuted = Arrays.copyOfRange(estimates, 1, estimates.length);
    double threshold = Quantiles.select(permuted, 0.95)[0];
    return new Mmd(estimates[0], threshold, (double) asLarge / estimates.length, bandwidth);
  }

  private static double medianDistance(double[][] points) {
    int used = Math.min(points.length, MOST_BANDWIDTH_POINTS);
    double[] distances = new double[used * (used - 1) / 2];
    int count = 0;
    for (int i = 0; i < used; i++) {
      double[] point = points[(int) ((long) i * points.length / used)];
      for (int j = 0; j < i; j++) {
        double squared = squaredDistance(point, points[(int) ((long) j * points.length / used)]);
        if (squared > 0) {
          distances[count++] = Math.sqrt(squared);
        }
      }
    }
    return count == 0 ? 1 : Quantiles.select(Arrays.copyOf(distances, count), 0.5)[0];
  }

  /** Returns [point][labelling]: 1 in the first sample, else 0. Labelling zero is the true one. */
  private static double[][] labellings(int firstSize, int size, int count, long seed) {
    UniformRandomProvider random = new SplitMix64(seed);
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[i] = i;
    }
    double[][] inFirst = new double[size][count];
    for (int labelling = 0; labelling < count; labelling++) {
      for (int i = 0; i < firstSize; i++) {
        inFirst[order[i]][labelling] = 1;
      }
      ArraySampler.shuffle(random, order);
    }
    return inFirst;
  }

  /** Visits each pair once, for all labellings together, so that no kernel matrix is stored. */
  private static double[] estimates(
      double[][] points, int firstSize, double[][] inFirst, double bandwidth, Runnable pulse) {
    double m = firstSize;
    double n = points.length - m;
    double withinFirst = 2 / (m * (m - 1));
    double withinSecond = 2 / (n * (n - 1));
    double across = -2 / (m * n);
    double[] estimates = new double[inFirst[0].length];
    double[] toFirst = new double[estimates.length];
    for (int i = 1; i < points.length; i++) {
      pulse.run();
      Arrays.fill(toFirst, 0);
      double toAll = 0;
      for (int j = 0; j < i; j++) {
        double kernel =
            Math.exp(-squaredDistance(points[i], points[j]) / (2 * bandwidth * bandwidth));
        toAll += kernel;
        addMultiple(toFirst, kernel, inFirst[j]);
      }
      for (int labelling = 0; labelling < estimates.length; labelling++) {
        double toSecond = toAll - toFirst[labelling];
        estimates[labelling] +=
            inFirst[i][labelling] == 1
                ? withinFirst * toFirst[labelling] + across * toSecond
                : across * toFirst[labelling] + withinSecond * toSecond;
      }
    }
    return estimates;
  }

  private static void addMultiple(double[] sums, double factor, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }
}
