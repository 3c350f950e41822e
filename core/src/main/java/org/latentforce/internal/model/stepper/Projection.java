package org.latentforce.internal.model.stepper;

import java.util.Arrays;
import org.latentforce.internal.compiler.kernel.Backend;

/** Projects a point onto linear constraints, separately in each lane of a block. */
final class Projection {
  private static final int LANES = Backend.BLOCK;

  /** A row that keeps less than this share of its squared length repeats the rows before it. */
  private static final double DEPENDENT = 1e-20;

  private Projection() {}

  /**
   * The point w nearest to {@code origin} at which {@code J (w − current) = miss}. Modified
   * Gram-Schmidt on J's rows avoids J Jᵀ, whose condition number is the square of J's. A row of
   * zeros, such as a noiseless force gives, is left out.
   *
   * @param rows J, which is overwritten
   * @param miss one slot for each row, which is overwritten
   */
  static double[] nearest(double[][] rows, double[] miss, double[] current, double[] origin) {
    double[] move = new double[current.length];
    Arrays.setAll(move, at -> origin[at] - current[at]);
    double[][] whole = Arrays.stream(rows).map(row -> dot(row, row)).toArray(double[][]::new);
    for (int i = 0; i < rows.length; i++) {
      double[] inverse = dot(rows[i], rows[i]);
      double[] along = dot(rows[i], move);
      for (int lane = 0; lane < LANES; lane++) {
        inverse[lane] = inverse[lane] <= DEPENDENT * whole[i][lane] ? 0 : 1 / inverse[lane];
        along[lane] = (along[lane] - miss[i * LANES + lane]) * inverse[lane];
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
    Arrays.setAll(move, at -> current[at] + move[at]);
    return move;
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
