package org.latentforce.internal.path;

import static org.apache.commons.math3.util.MathArrays.ebeAdd;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;
import static org.apache.commons.math3.util.MathArrays.scale;

import org.latentforce.internal.algebra.Cholesky;
import org.latentforce.internal.algebra.Dense;

/**
 * One sample's gain at one move, in the factors that {@link Riccati} leaves.
 *
 * <pre>
 * w = w₀ + L⁻ᵀ z − Q G R′ᵀ δ
 * </pre>
 *
 * @param earlier R′ and g′, which are about the state before the move
 * @param reach Q
 * @param shrink G
 * @param mean w₀
 * @param reference w̄
 * @param miss s, which only the adjoints need
 * @param pull 1 for the posterior mean; less stays closer to the reference's innovations
 */
record Gain(
    Future earlier,
    Cholesky factor,
    Dense reach,
    Dense shrink,
    double[] mean,
    double[] reference,
    double[] miss,
    double pull) {
  /** The memory of a gain's matrices, which one gain after another may use. */
  static final class Room {
    final Dense.Room root = new Dense.Room();
    final Dense.Room factor = new Dense.Room();
    final Dense.Room reach = new Dense.Room();
    final Dense.Room shrink = new Dense.Room();

    long bytes() {
      return root.bytes() + factor.bytes() + reach.bytes() + shrink.bytes();
    }
  }

  double[] innovations(double[] deviation, double[] noise) {
    return ebeSubtract(
        ebeAdd(centre(), factor.solveTransposed(noise)), reach.times(seen(deviation)));
  }

  /** log det S */
  double logVolume() {
    return -factor.logDeterminant();
  }

  /** G R′ᵀ x, which is as much of x as the later observations see, less what the noise can mend. */
  double[] seen(double[] x) {
    return shrink.times(earlier.root().transposeTimes(x));
  }

  /** The adjoint of the reference before the move, from that of the innovations. */
  double[] feedBack(double[] adjoint) {
    return earlier.root().times(shrink.transposeTimes(reach.transposeTimes(adjoint)));
  }

  /** Multiplied out, as a {@linkplain Guide#gain symbolic guide's} is. */
  double[] inFull() {
    int m = mean.length;
    int n = earlier.slope().length;
    double[] full = new double[Guide.size(m, n)];
    double[] offset = factor.transposeTimes(centre());
    for (int j = 0; j < m; j++) {
      double[] column = factor.solveTransposed(unit(m, j));
      for (int i = 0; i <= j; i++) {
        full[Guide.diagonal(i, m, n) + j - i] = column[i];
      }
      full[Guide.diagonal(j + 1, m, n) - n - 1] = offset[j];
    }
    for (int j = 0; j < n; j++) {
      double[] column = factor.transposeTimes(reach.times(seen(unit(n, j))));
      for (int i = 0; i < m; i++) {
        full[Guide.diagonal(i + 1, m, n) - n + j] = column[i];
      }
    }
    return full;
  }

  private double[] centre() {
    return ebeAdd(scale(pull, mean), scale(1 - pull, reference));
  }

  private static double[] unit(int size, int index) {
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }
}
