package org.latentforce.plugin.force;

import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * An approximation to the kernel {@code variance · exp(−τ² / (2 lengthscale²))}. The reciprocal of
 * its spectral density, {@code exp(ω² lengthscale² / 2)}, is cut to a Taylor polynomial
 * (Hartikainen and Särkkä's method), and the result is scaled to the exact variance.
 */
final class SquaredExponential implements Companion {
  /**
   * The unit of time of the poles, in length-scales. A step of one unit suits both forms of the
   * covariance.
   */
  private static final double UNIT = 1.5;

  /** Enough for a step of one unit, at every order of this form. */
  private static final int TERMS = 52;

  /** Beyond this, a state of derivatives loses too many digits. */
  private static final int HIGHEST_ORDER = 8;

  private final int order;
  private final Units units;
  private final Modes modes;

  /** The spectral density of the white noise that gives unit variance. */
  private final double density;

  SquaredExponential(int order, Real variance, Real lengthscale) {
    this.order = order;
    this.units = new Units(variance, Real.of(1 / UNIT).dividedBy(lengthscale));
    this.modes = new Modes(TaylorPoles.of(order));
    this.density = 1 / modes.stationary(0, 0);
  }

  /** The approximation with so many states. */
  static ForcePrior of(int order, Real variance, Real lengthscale) {
    return order <= HIGHEST_ORDER
        ? new SquaredExponential(order, variance, lengthscale)
        : new FineSquaredExponential(order, variance, lengthscale);
  }

  @Override
  public List<Real> coefficients() {
    double[] unitless = modes.coefficients();
    return IntStream.range(0, order)
        .mapToObj(k -> units.rate().pow(order - k).times(unitless[k]))
        .toList();
  }

  @Override
  public Real intensity() {
    return units.variance().times(units.rate().pow(2 * order - 1)).times(density).sqrt();
  }

  @Override
  public Matrix initial() {
    return units.root(stationary().cholesky());
  }

  /**
   * Beyond one unit the added covariance is {@code P∞ − A P∞ Aᵀ}. Below, where that cancels, it is
   * a series whose leading powers stay outside the factorisation. This takes a tenth of the
   * operations of the default discretisation.
   */
  @Override
  public Discrete discretise(Real size) {
    Real s = size.times(units.rate());
    Real near = s.min(Real.ONE);
    Matrix transition = modes.transition(s);
    Matrix stationary = stationary();
    Matrix kept = transition.times(stationary).times(transition.transpose());
    Matrix.Entries covariance =
        (i, j) ->
            j > i
                ? Real.ZERO
                : s.minus(1)
                    .ifPositive(stationary.get(i, j).minus(kept.get(i, j)), series(i, j, near));
    Matrix root = Matrix.of(order, order, covariance).cholesky();
    return units.step(
        transition,
        Matrix.of(order, order, (i, j) -> root.get(i, j).times(near.pow(order - i - 0.5))));
  }

  private Matrix stationary() {
    return Matrix.of(order, order, (i, j) -> Real.of(density * modes.stationary(i, j)));
  }

  private Real series(int i, int j, Real s) {
    double[] coefficients = modes.series(i, j, TERMS);
    Real sum = Real.ZERO;
    for (int k = TERMS - 1; k >= 0; k--) {
      sum = sum.times(s).plus(density * coefficients[k]);
    }
    return sum;
  }
}
