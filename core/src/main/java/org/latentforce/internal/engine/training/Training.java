package org.latentforce.internal.engine.training;

import org.latentforce.internal.engine.approximation.Approximation;

/**
 * Everything that training has done so far, from which it continues exactly.
 *
 * @param parameterMoments the optimiser's state for the parameter posterior's weights
 * @param flowMoments the same for the flow's
 * @param elbo the mean log weight at each step
 * @param gap half the variance of the log weights at each step, which estimates the divergence
 * @param samples how many samples all the steps took
 * @param failedSamples how many of them had no finite weight or gradient
 */
public record Training(
    Approximation approximation,
    double[] parameterMoments,
    double[] flowMoments,
    Schedule schedule,
    double[] elbo,
    double[] gap,
    long samples,
    long failedSamples) {
  /** No sound draw's log weight is this many nats, and this many spreads, below the usual. */
  private static final double WILD_NATS = 50;

  private static final double WILD_SPREADS = 20;

  /** That of an approximation that is good as it is. */
  public static Training needless(Approximation approximation) {
    return new Training(
        approximation,
        Adam.forWeights(approximation.parameterWeights().length).state(),
        Adam.forWeights(0).state(),
        new Schedule(0, 0, true),
        new double[0],
        new double[0],
        0,
        0);
  }

  public Training with(Approximation better) {
    return new Training(
        better, parameterMoments, flowMoments, schedule, elbo, gap, samples, failedSamples);
  }

  public int steps() {
    return elbo.length;
  }

  /** The ELBO over the last steps; NaN before the first. */
  public double lastElbo() {
    return steps() == 0
        ? Double.NaN
        : Schedule.median(elbo, Math.max(0, steps() - Schedule.WINDOW), steps());
  }

  /** The gap over the last steps; NaN before the first. */
  public double lastGap() {
    return steps() == 0
        ? Double.NaN
        : Schedule.median(gap, Math.max(0, steps() - Schedule.WINDOW), steps());
  }

  /**
   * A log weight so far below the last steps' that only a path that has run wild falls under it.
   */
  public double negligibleWeight() {
    double floor = lastElbo() - WILD_NATS - WILD_SPREADS * Math.sqrt(2 * lastGap());
    return Double.isNaN(floor) ? Double.NEGATIVE_INFINITY : floor;
  }

  public boolean finished() {
    return steps() >= schedule.end();
  }
}
