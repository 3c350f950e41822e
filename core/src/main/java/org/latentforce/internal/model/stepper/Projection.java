package org.latentforce.internal.model.stepper;

import java.util.Arrays;
import org.latentforce.internal.compiler.kernel.Backend;

/**
 * Projects innovations onto linear constraints that hold only up to an error, separately in each
 * lane of a block.
 *
 * <p>Noise barely reaches some combinations of a smooth system's components. To mend a rounding
 * error in one of those would take enormous innovations. So each constraint has a slack, which is
 * one more innovation that moves it alone, and what the slack takes up is left unmet.
 */
final class Projection {
  private static final int LANES = Backend.BLOCK;

  /** A miss of more standard deviations than this is not chance. */
  private static final double PLAUSIBLE = 8;

  /**
   * A slack widens by up to this factor to make a miss plausible. A miss that is larger still is no
   * error: the data have pulled the path far from its prior.
   */
  private static final double WIDEST = 1e5;

  private Projection() {}

  /**
   * The point w nearest to {@code origin} at which {@code J (w − current) = miss}, within the
   * slacks. Modified Gram-Schmidt on J's rows avoids J Jᵀ, whose condition number is the square of
   * J's.
   *
   * @param jacobian J
   * @param miss one slot for each row, which is overwritten
   * @param errors for each row, the size of the error that its miss is expected to have
   */
  static double[] nearest(
      double[][] jacobian, double[] miss, double[] errors, double[] current, double[] origin) {
    int size = current.length;
    double[] move = new double[size + miss.length];
    Arrays.setAll(move, at -> at < size ? origin[at] - current[at] : 0);
    double[][] rows =
        Arrays.stream(jacobian)
            .map(row -> Arrays.copyOf(row, move.length))
            .toArray(double[][]::new);
    for (int i = 0; i < rows.length; i++) {
      double[] variance = dot(rows[i], rows[i]);
      double[] along = dot(rows[i], move);
      double[] inverse = new double[LANES];
      for (int lane = 0, at = i * LANES; lane < LANES; lane++, at++) {
        double excess = along[lane] - miss[at];
        double slack = slack(excess, variance[lane], errors[at]);
        rows[i][size + at] = slack;
        double total = variance[lane] + slack * slack;
        inverse[lane] = total < Double.MIN_NORMAL ? 0 : 1 / total;
        along[lane] = excess * inverse[lane];
      }
      subtract(move, along, rows[i]);
      for (int j = i + 1; j < rows.length; j++) {
        double[] share = dot(rows[i], rows[j]);
        for (int lane = 0; lane < LANES; lane++) {
          share[lane] *= inverse[lane];
          miss[j * LANES + lane] -= share[lane] * miss[i * LANES + lane];
        }
        subtract(rows[j], share, rows[i]);
      }
    }
    double[] nearest = new double[size];
    Arrays.setAll(nearest, at -> current[at] + move[at]);
    return nearest;
  }

  /** The slack of a constraint whose miss, given those before it, should have some variance. */
  private static double slack(double miss, double variance, double error) {
    double unexplained = Math.sqrt(Math.max(0, miss * miss / (PLAUSIBLE * PLAUSIBLE) - variance));
    return Math.min(Math.max(unexplained, error), WIDEST * error);
  }

  private static double[] dot(double[] left, double[] right) {
    double[] sums = new double[LANES];
    for (int at = 0; at < left.length; at += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        sums[lane] += left[at + lane] * right[at + lane];
      }
    }
    return sums;
  }

  private static void subtract(double[] from, double[] factors, double[] values) {
    for (int at = 0; at < from.length; at += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        from[at + lane] -= factors[lane] * values[at + lane];
      }
    }
  }
}
