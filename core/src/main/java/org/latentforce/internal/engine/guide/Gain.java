package org.latentforce.internal.engine.guide;

import static org.hipparchus.util.MathArrays.ebeAdd;
import static org.hipparchus.util.MathArrays.ebeSubtract;
import static org.hipparchus.util.MathArrays.scale;

import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.algebra.Cholesky;
import org.latentforce.internal.compiler.algebra.Dense;

/**
 * One sample's gain at one move, in the factors that {@link Riccati} leaves.
 *
 * <pre>
 * w = w₀ + L⁻ᵀ z − Q G R′ᵀ δ
 * </pre>
 *
 * @param earlier R′ and g′, which are about the state before the move
 * @param reach Q
 * @param span Z, or null if the root was not reduced. Only the adjoints multiply G out
 * @param mean w₀
 * @param reference w̄
 * @param miss s, which only the adjoints need
 * @param pull 1 for the posterior mean; less stays closer to the reference's innovations
 */
record Gain(
    BackwardMessage earlier,
    Cholesky factor,
    Dense reach,
    @Nullable Dense span,
    double[] mean,
    double[] reference,
    double[] miss,
    double pull) {
  /** The memory of a gain's matrices, which one gain after another may use. */
  static final class Room {
    final Dense.Room root = new Dense.Room();
    final Dense.Room factor = new Dense.Room();
    final Dense.Room reach = new Dense.Room();
    final Dense.Room span = new Dense.Room();

    long bytes() {
      return root.bytes() + factor.bytes() + reach.bytes() + span.bytes();
    }
  }

  double[] innovations(double[] deviation, double[] noise) {
    // Q T = (I + L⁻ᵀ) (L + I)⁻¹ Q
    double[] half = factor.solve(1, reach.times(spanned(deviation)));
    return ebeAdd(ebeSubtract(centre(), half), factor.solveTransposed(0, ebeSubtract(noise, half)));
  }

  /** log det S */
  double logVolume() {
    return -factor.logDeterminant();
  }

  /** G R′ᵀ x, which is as much of x as the later observations see, less what the noise can mend. */
  double[] seen(double[] x) {
    double[] whole = spanned(x);
    return ebeSubtract(
        whole,
        reach.transposeTimes(factor.solveTransposed(0, factor.solve(1, reach.times(whole)))));
  }

  /** Z R′ᵀ x */
  private double[] spanned(double[] x) {
    double[] narrow = earlier.root().transposeTimes(x);
    return span == null ? narrow : span.times(narrow);
  }

  /** The adjoint of the reference before the move, from that of the innovations. */
  double[] feedBack(double[] adjoint) {
    double[] whole =
        reach.transposeTimes(factor.solveTransposed(1, ebeAdd(adjoint, factor.solve(0, adjoint))));
    return earlier.root().times(span == null ? whole : span.transposeTimes(whole));
  }

  /** Multiplied out, as a {@linkplain Guide#gain symbolic guide's} is. */
  double[] inFull() {
    int m = mean.length;
    int n = earlier.slope().length;
    double[] full = new double[Guide.size(m, n)];
    double[] offset = factor.transposeTimes(centre());
    for (int j = 0; j < m; j++) {
      double[] column = factor.solveTransposed(0, unit(m, j));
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
