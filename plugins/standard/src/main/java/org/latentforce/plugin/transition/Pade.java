package org.latentforce.plugin.transition;

import java.util.Arrays;
import java.util.List;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * A rational approximation to an {@link Exponential}, for a small part τ of the step. With {@code Z
 * = M τ} and {@code D = I − (1/2 + θ) Z + (1/12 + θ/2) Z²},
 *
 * <pre>
 * transition − I = D⁻¹ (Z − θ Z²)      covariance = h τ D⁻¹ (G Gᵀ + Z G Gᵀ Zᵀ / 12) D⁻ᵀ
 * </pre>
 *
 * <p>With θ = 0 that is Gauss's method of order 4. It damps a decay by {@code 12 / |Z|} in each
 * part, which is too little for the very fastest. Where there are such, θ adds a damping of 12 θ.
 *
 * @param excess the transition less the identity
 */
record Pade(Matrix excess, Scatter scatter) {
  /** What has decayed by this many powers of e is gone, to rounding. */
  private static final double GONE = 36;

  /**
   * Forming Z² would round slow rates away beside fast ones. So D is split as {@code (I − q Z)(I −
   * q̄ Z)} with {@code q = a + i b}, and all follows from {@code V = (I − q Z)⁻¹}:
   *
   * <pre>
   * D⁻¹ Z = Im V / b      D⁻¹ = Re V + a D⁻¹ Z      D⁻¹ Z² = (a D⁻¹ Z + I − Re V) / |q|²
   * </pre>
   *
   * @param loops as {@link Links#loops} gives them
   * @param parts 1 / τ
   */
  static Pade of(Matrix drift, Matrix loadings, Real size, List<int[]> loops, double parts) {
    int n = drift.rows();
    Real decay = Real.ZERO;
    Real growth = Real.ZERO;
    for (int[] loop : loops) {
      Real sum = Arrays.stream(loop).mapToObj(i -> drift.get(i, i)).reduce(Real.ZERO, Real::plus);
      decay = decay.minus(sum);
      growth = growth.max(sum.dividedBy(loop.length));
    }
    Real theta =
        decay.minus(12 * parts * parts / GONE).ifPositive(Real.of(GONE / 12 / parts), Real.ZERO);
    Real a = theta.plus(0.5).times(0.5);
    Real modulus = theta.times(0.5).plus(1.0 / 12);
    Real b = modulus.minus(a.square()).sqrt();
    Matrix identity = Matrix.identity(n);
    Matrix real = identity.plus(drift.times(a.times(-1 / parts)));
    Matrix imaginary = drift.times(b.times(-1 / parts));
    Matrix inverse =
        Elimination.solve(
            Matrix.of(
                2 * n,
                2 * n,
                (i, j) ->
                    i / n == j / n
                        ? real.get(i % n, j % n)
                        : imaginary.get(i % n, j % n).times(i < n ? -1 : 1)),
            Matrix.of(2 * n, n, (i, j) -> i == j ? Real.ONE : Real.ZERO));
    // A growth that overflows would otherwise pass for a slow one.
    Real scale = growth.minus(Math.log(Double.MAX_VALUE)).ifPositive(Real.of(Double.NaN), Real.ONE);
    Matrix first = Matrix.of(n, n, (i, j) -> inverse.get(n + i, j)).times(scale.dividedBy(b));
    Matrix level = Matrix.of(n, n, inverse::get).plus(first.times(a)).times(loadings);
    Matrix tilt = first.times(loadings);
    Real part = size.dividedBy(parts);
    Real share = theta.dividedBy(modulus);
    return new Pade(
        first
            .times(Real.ONE.minus(share.times(a)))
            .plus(
                Matrix.of(
                    n, n, (i, j) -> inverse.get(i, j).minus(identity.get(i, j)).times(share))),
        Scatter.of(
            level
                .times(level.transpose().times(part))
                .plus(tilt.times(tilt.transpose().times(part.dividedBy(12))))));
  }
}
