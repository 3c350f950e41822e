package org.latentforce.plugin.sampling;

import java.nio.DoubleBuffer;

/** The step, adapted by the dual averaging of Hoffman and Gelman (2014). */
final class StepSize {
  static final int STATE_SIZE = 5;

  /** Three times Stan's: the first guess is good, and wide swings around it waste gradients. */
  private static final double SHRINKAGE = 0.15;

  private static final double DELAY = 10;
  private static final double FORGETTING = 0.75;

  /** In fewer dimensions, trajectories turn at scattered lengths and do not resonate. */
  private static final int LEAST_RESONANT_DIMENSION = 100;

  /** Trajectory lengths, in half periods: safely past the U-turn, and close enough to reach it. */
  private static final double PAST_TURN = 1.15;

  private static final double NEAR_TURN = 0.93;

  /** Three such steps pass the U-turn, and longer ones would skip the best draws. */
  private static final double LONGEST = PAST_TURN * Math.PI / 3;

  /** The target is seldom so near a standard normal that the longest step serves. */
  private static final double FIRST = LONGEST / 2;

  private final int dimension;
  private final double targetAcceptance;
  private double step;
  private double logAnchor;
  private double logAverage;
  private double meanShortfall;
  private double updates;

  StepSize(int dimension, double targetAcceptance) {
    this.dimension = dimension;
    this.targetAcceptance = targetAcceptance;
    logAverage = Math.log(FIRST);
    restart();
  }

  double value() {
    return step;
  }

  /** Adapts afresh from the best step so far. */
  void restart() {
    step = Math.exp(logAverage);
    logAnchor = logAverage;
    meanShortfall = 0;
    updates = 0;
  }

  void update(double acceptance) {
    updates++;
    meanShortfall += (targetAcceptance - acceptance - meanShortfall) / (updates + DELAY);
    double logStep =
        Math.min(Math.log(LONGEST), logAnchor - meanShortfall * Math.sqrt(updates) / SHRINKAGE);
    logAverage += (logStep - logAverage) * Math.pow(updates, -FORGETTING);
    step = Math.exp(logStep);
  }

  /** Fixes the step for sampling. */
  void settle() {
    step = Math.exp(logAverage);
    if (dimension >= LEAST_RESONANT_DIMENSION) {
      step = offResonance(step);
    }
  }

  /**
   * Shortens a step under which squares would mix slowly.
   *
   * <p>On a standard normal, a trajectory doubles until its 2^k − 1 steps pass a time of π, and the
   * draw lies about half of its length away. A length near 2π so sends x to about −x, which leaves
   * x² where it was, and the folded R-hat suffers. A length just over π takes as many gradients.
   */
  static double offResonance(double step) {
    double steps = 1;
    while (steps * step < NEAR_TURN * Math.PI) {
      steps = 2 * steps + 1;
    }
    return Math.min(step, PAST_TURN * Math.PI / steps);
  }

  void save(DoubleBuffer state) {
    state.put(step).put(logAnchor).put(logAverage).put(meanShortfall).put(updates);
  }

  void restore(DoubleBuffer state) {
    step = state.get();
    logAnchor = state.get();
    logAverage = state.get();
    meanShortfall = state.get();
    updates = state.get();
  }
}
