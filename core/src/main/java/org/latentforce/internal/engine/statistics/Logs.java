package org.latentforce.internal.engine.statistics;

/** Sums of numbers that are held as logarithms. */
public final class Logs {
  private Logs() {}

  /** The logarithm of the sum. One that is NaN counts as the logarithm of zero. */
  public static double sum(double... logs) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      greatest = log > greatest ? log : greatest;
    }
    double sum = 0;
    for (double log : logs) {
      sum += log > Double.NEGATIVE_INFINITY ? Math.exp(log - greatest) : 0;
    }
    return greatest + Math.log(sum);
  }

  /** The logarithm of the mean. */
  public static double mean(double... logs) {
    return sum(logs) - Math.log(logs.length);
  }
}
