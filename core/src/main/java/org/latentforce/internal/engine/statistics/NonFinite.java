package org.latentforce.internal.engine.statistics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Counts the draws of a quantity that are not finite, and gives them their place in its summary. An
 * infinite draw lies beyond all others. One that is NaN could lie anywhere.
 */
public final class NonFinite {
  private int below;
  private int above;
  private int unknown;

  /** Summarises all of some draws. What they leave undecided is NaN. */
  public static Summary summary(double[] draws) {
    NonFinite others = new NonFinite();
    double[] finite = others.sift(draws);
    return others.summary(
        Summary.of(finite), finite.length, level -> Quantiles.select(finite, level)[0]);
  }

  /** One quantile of all of some draws, or NaN if they leave it undecided. */
  public static double quantile(double[] draws, double probability) {
    NonFinite others = new NonFinite();
    double[] finite = others.sift(draws);
    return others.quantile(probability, finite.length, level -> Quantiles.select(finite, level)[0]);
  }

  /** Counts a draw if it is not finite, and says whether it did. */
  public boolean take(double draw) {
    if (Double.isFinite(draw)) {
      return false;
    }
    if (Double.isNaN(draw)) {
      unknown++;
    } else if (draw > 0) {
      above++;
    } else {
      below++;
    }
    return true;
  }

  public int count() {
    return below + above + unknown;
  }

  /**
   * The summary of these draws together with some finite ones.
   *
   * @param finite how many those are
   * @param quantiles gives their quantile at any probability
   */
  public Summary summary(Summary ofFinite, int finite, DoubleUnaryOperator quantiles) {
    if (count() == 0) {
      return ofFinite;
    }
    double infinite = above > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    return new Summary(
        unknown > 0 || (above > 0 && below > 0) ? Double.NaN : infinite,
        above + below > 0 ? Double.POSITIVE_INFINITY : Double.NaN,
        quantile(0.025, finite, quantiles),
        quantile(0.05, finite, quantiles),
        quantile(0.5, finite, quantiles),
        quantile(0.95, finite, quantiles),
        quantile(0.975, finite, quantiles));
  }

  /**
   * Among n draws, chance alone moves the rank of the quantile at p by √(n p (1 − p)). It stands if
   * the unknown draws could move it no further, wherever they lay.
   */
  private double quantile(double probability, int finite, DoubleUnaryOperator quantiles) {
    int known = below + finite + above;
    if (known == 0 || unknown > Math.sqrt((known + unknown) * probability * (1 - probability))) {
      return Double.NaN;
    }
    double rank = (known - 1) * probability - below;
    if (rank < 0) {
      return Double.NEGATIVE_INFINITY;
    }
    return rank > finite - 1
        ? Double.POSITIVE_INFINITY
        : quantiles.applyAsDouble(rank / Math.max(1, finite - 1));
  }

  /** Counts those that are not finite, and returns the rest. */
  private double[] sift(double[] draws) {
    double[] finite = new double[draws.length];
    int found = 0;
    for (double draw : draws) {
      if (!take(draw)) {
        finite[found++] = draw;
      }
    }
    return Arrays.copyOf(finite, found);
  }
}
