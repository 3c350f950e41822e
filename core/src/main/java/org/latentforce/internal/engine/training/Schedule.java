package org.latentforce.internal.engine.training;

import java.util.Arrays;
import org.latentforce.internal.engine.guide.Problem;

/**
 * The stopping rule. Training keeps its full rate until the ELBO stops rising, and then lets the
 * rate fall to zero along a cosine. If the cap comes first the rate falls all the same, but the fit
 * has not converged.
 *
 * @param coolFrom the step at which the rate starts to fall
 * @param end the number of steps in all
 */
public record Schedule(int coolFrom, int end, boolean converged) {
  /** The rule is applied once in this many steps. */
  static final int WINDOW = 25;

  /** Nats a step. A slower rise is not worth waiting for. */
  private static final double LEAST_PACE = 3e-4;

  /**
   * A slow rise hides in the noise of a short trace. So training first takes this many steps for
   * each nat that is known to be left to gain, up to a limit.
   */
  private static final double STEPS_PER_NAT = 1500;

  private static final int MOST_BLIND_STEPS = 300;

  static Schedule upTo(int cap) {
    return new Schedule(cap - cap / 4, cap, false);
  }

  /** What multiplies the learning rates at a step. */
  double decay(int step) {
    double warm = Math.min(1, (step + 1) / 10.0);
    return step < coolFrom
        ? warm
        : warm * 0.5 * (1 + Math.cos(Math.PI * (step - coolFrom) / (end - coolFrom)));
  }

  /** Whether the rule is to be applied after some steps. */
  boolean isDue(int steps) {
    return !converged && steps <= coolFrom && steps % WINDOW == 0;
  }

  /** The schedule of a training that need only find the parameters' scales, as three windows do. */
  Schedule brief(int steps) {
    return steps < 3 * WINDOW ? this : new Schedule(steps, Math.min(end, steps + WINDOW), false);
  }

  /**
   * The schedule in the light of the steps so far.
   *
   * @param elbo each step's mean log weight
   * @param left an estimate of the nats that training could still gain
   */
  Schedule after(double[] elbo, int steps, double left, Problem problem) {
    if (!(steps >= blindSteps(left, problem)) || isRising(elbo, steps)) {
      return this;
    }
    return new Schedule(steps, Math.min(end, 2 * steps), true);
  }

  /**
   * An unguided flow must learn the whole posterior. Its trace is far noisier and rises for
   * thousands of steps, so it has no limit.
   */
  private static double blindSteps(double left, Problem problem) {
    double wanted = Math.max(2 * WINDOW, STEPS_PER_NAT * left);
    return problem.compiled().onStates() ? wanted : Math.min(MOST_BLIND_STEPS, wanted);
  }

  /** Compares the last third of the trace with the third before it. */
  private static boolean isRising(double[] elbo, int steps) {
    int window = Math.max(Math.min(WINDOW, steps / 2), steps / 3);
    double[] jumps = new double[window];
    Arrays.setAll(jumps, i -> Math.abs(elbo[steps - 1 - i] - elbo[steps - 2 - i]));
    // A median jump is 0.95 sd, and a difference of two medians has an error of 1.77 sd / √n.
    double error = 1.86 * median(jumps, 0, window) / Math.sqrt(window);
    double gain =
        median(elbo, steps - window, steps) - median(elbo, steps - 2 * window, steps - window);
    return !(gain < LEAST_PACE * window + error);
  }

  static double median(double[] values, int from, int to) {
    double[] sorted = Arrays.copyOfRange(values, from, to);
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
