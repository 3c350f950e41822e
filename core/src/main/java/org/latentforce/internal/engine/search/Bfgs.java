package org.latentforce.internal.engine.search;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.statistics.Vectors;

/**
 * BFGS ascent that is told the value at each point that it proposes, so that many can advance side
 * by side, one in each lane. Library optimisers call the objective themselves, and cannot.
 */
final class Bfgs {
  /** In prior standard deviations. */
  private static final double LONGEST_STEP = 1.5;

  /** In nats, far beyond the error of a value whose path has not quite settled. */
  private static final double CLIFF = 50;

  private final double[][] covariance;
  private final double[] direction;
  private final double[] origin;
  private final double[] scales;
  private double[] position;
  private double[] gradient;
  private double value = Double.NEGATIVE_INFINITY;
  private double length;
  private boolean scaled;

  /** Starts with steps of the priors' own scale. */
  Bfgs(double[] start) {
    this(start, Arrays.stream(start).map(coordinate -> 1).toArray());
  }

  /** Starts with steps of the given scales, which grow towards 1 with the distance covered. */
  Bfgs(double[] start, double[] scales) {
    this.scales = scales;
    origin = start;
    position = start;
    gradient = new double[start.length];
    direction = new double[start.length];
    covariance = new double[start.length][start.length];
    for (int i = 0; i < start.length; i++) {
      covariance[i][i] = scales[i] * scales[i];
    }
  }

  /** Starts at a draw from a Laplace approximation, and expects a peak with its covariance. */
  static Bfgs around(Approximation laplace, int size, ContinuousSampler normal) {
    double[] noise = DoubleStream.generate(normal::sample).limit(size).toArray();
    double[][] root = laplace.root(size);
    double[] start = laplace.centre(size);
    Arrays.setAll(start, i -> start[i] + Vectors.dot(root[i], noise));
    Bfgs climber = new Bfgs(start);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        climber.covariance[i][j] = Vectors.dot(root[i], root[j]);
      }
    }
    climber.scaled = true;
    return climber;
  }

  double[] position() {
    return position;
  }

  double value() {
    return value;
  }

  /** The gain that its quadratic model still expects. */
  double promise() {
    return 0.5 * Vectors.dot(gradient, direction);
  }

  /** The gain that its slope expects of the next step. */
  double expected() {
    return length * Vectors.dot(gradient, direction);
  }

  /** Gives the value at its own position, after the objective has changed. */
  void restart(double newValue, double[] newGradient) {
    boolean usable = Double.isFinite(newValue + Vectors.dot(newGradient, newGradient));
    value = usable ? newValue : Double.NEGATIVE_INFINITY;
    gradient = usable ? newGradient : new double[position.length];
    aim();
  }

  double[] propose() {
    double[] trial = position.clone();
    for (int i = 0; i < trial.length; i++) {
      trial[i] += length * direction[i];
    }
    return trial;
  }

  void observe(double trialValue, double[] trialGradient) {
    double expected = expected();
    double gain = trialValue - value;
    if (!(gain > 1e-4 * expected)
        || !Double.isFinite(gain + Vectors.dot(trialGradient, trialGradient))) {
      // The top of the parabola through both values, kept within sensible limits.
      double share = 0.5 * expected / (expected - gain);
      length *= share > 0.1 ? Math.min(share, 0.5) : 0.1;
      return;
    }
    double[] trial = propose();
    double[] step = new double[trial.length];
    double[] change = new double[trial.length];
    for (int i = 0; i < trial.length; i++) {
      step[i] = trial[i] - position[i];
      change[i] = gradient[i] - trialGradient[i];
    }
    learn(step, change);
    position = trial;
    gradient = trialGradient;
    value = trialValue;
    aim();
  }

  /**
   * Judges a trial by the slopes at both ends, which is right where the peak is nearly quadratic.
   * The value may be off by more than the gain, and only warns of a fall off a cliff.
   */
  void observeSlopes(double trialValue, double[] trialGradient) {
    double expected = expected();
    double gain = (expected + length * Vectors.dot(trialGradient, direction)) / 2;
    double[] before = position;
    boolean fell = !(trialValue > value - CLIFF - expected);
    observe(fell ? trialValue : value + gain, trialGradient);
    value = Arrays.equals(before, position) ? value : trialValue;
  }

  private void learn(double[] step, double[] change) {
    double curvature = Vectors.dot(step, change);
    if (!(curvature > 1e-9 * Math.sqrt(Vectors.dot(step, step) * Vectors.dot(change, change)))) {
      return;
    }
    for (int i = 0; i < step.length && !scaled; i++) {
      covariance[i][i] = Math.min(covariance[i][i], 10 * curvature / Vectors.dot(change, change));
    }
    scaled = true;
    double[] image = new double[step.length];
    Arrays.setAll(image, i -> Vectors.dot(covariance[i], change));
    double factor = (1 + Vectors.dot(change, image) / curvature) / curvature;
    for (int i = 0; i < step.length; i++) {
      for (int j = 0; j < step.length; j++) {
        covariance[i][j] +=
            factor * step[i] * step[j] - (image[i] * step[j] + step[i] * image[j]) / curvature;
      }
    }
  }

  private void aim() {
    Arrays.setAll(direction, i -> Vectors.dot(covariance[i], gradient));
    double squares = 0;
    for (int i = 0; i < direction.length; i++) {
      double relative = direction[i] / Math.min(1, scales[i] + Math.abs(position[i] - origin[i]));
      squares += relative * relative;
    }
    length = Math.min(1, LONGEST_STEP / Math.sqrt(squares));
  }
}
