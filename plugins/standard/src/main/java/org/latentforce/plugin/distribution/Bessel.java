package org.latentforce.plugin.distribution;

import java.util.List;
import org.latentforce.spi.Primitive;
import org.latentforce.spi.Real;

/** Modified Bessel functions of a positive x, in forms that neither overflow nor cancel. */
enum Bessel implements Primitive {
  /** log I₀(x) − x. */
  LOG_SCALED,

  /** 1 − I₁(x) / I₀(x). */
  DISPERSION;

  /** From here on the asymptotic series reaches rounding error before it diverges. */
  private static final double LARGE = 20;

  private static final double NEGLIGIBLE = 1e-17;
  private static final int MOST_ASYMPTOTIC_TERMS = 40;

  @Override
  public double value(double[] operands) {
    double x = operands[0];
    return !(x > 0) ? Double.NaN : x < LARGE ? byPowers(x) : asymptotically(x);
  }

  /** With A = I₁ / I₀, {@code A′ = 1 − A / x − A²}. */
  @Override
  public Real partial(int index, List<Real> operands, Real value) {
    Real x = operands.get(0);
    return this == LOG_SCALED
        ? Real.apply(DISPERSION, x).negate()
        : Real.ONE.minus(value).dividedBy(x).minus(value.times(Real.of(2).minus(value)));
  }

  private double byPowers(double x) {
    double zeroth = 0;
    double first = 0;
    double term = 1;
    for (int k = 1; term > NEGLIGIBLE * zeroth; k++) {
      zeroth += term;
      first += term * x / (2 * k);
      term *= x * x / (4.0 * k * k);
    }
    return this == LOG_SCALED ? Math.log(zeroth) - x : 1 - first / zeroth;
  }

  private double asymptotically(double x) {
    double sum = 1;
    double difference = 0;
    double zeroth = 1;
    double first = 1;
    for (int k = 1; k < MOST_ASYMPTOTIC_TERMS && zeroth > NEGLIGIBLE * difference; k++) {
      double odd = (2.0 * k - 1) * (2.0 * k - 1);
      zeroth *= odd / (8 * k * x);
      first *= (odd - 4) / (8 * k * x);
      sum += zeroth;
      difference += zeroth - first;
    }
    return this == LOG_SCALED ? Math.log(sum) - 0.5 * Math.log(2 * Math.PI * x) : difference / sum;
  }
}
