package org.latentforce.plugin.force;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.solvers.LaguerreSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.CombinatoricsUtils;
import org.hipparchus.util.MathArrays;

/**
 * A Padé approximant N(x) / D(x) to the squared exponential's spectrum {@code exp(−x)}, where
 * {@code x = ω² / 2}, as a {@link Chain} at unit length-scale.
 *
 * <p>N has about half the degree of D, which leaves the force many derivatives. Its degree is even,
 * so it has no real root.
 */
final class PadeSpectrum {
  /** The midpoint rule in θ, where ω = BAND tan θ, reaches rounding with this many points. */
  private static final int POINTS = 512;

  /** About the distance of the poles from 0. */
  private static final double BAND = 6;

  /**
   * The expansion is about this x for each state, not about 0. That spreads its accuracy over the
   * frequencies that precise readings see, and at a larger x the lowest would suffer.
   */
  private static final double CENTRE = 0.375;

  private final int order;
  private final int degree;
  private final double[] frequencies = new double[POINTS];

  PadeSpectrum(int order) {
    this.order = order;
    this.degree = order / 4 * 2;
    Arrays.setAll(frequencies, q -> BAND * StrictMath.tan(Math.PI * ((q + 0.5) / POINTS - 0.5)));
  }

  /**
   * Let z have the spectrum 1 / D, and the polynomials pₖ(ω) be orthonormal under it. Then the
   * states {@code iᵏ pₖ(ω) z} are independent, and the recurrence {@code ω pₖ = βₖ₊₁ pₖ₊₁ + βₖ
   * pₖ₋₁} is their equation. The force is a factor of N applied to z, which is a sum of the first
   * few.
   */
  Chain chain() {
    double[] denominator = coefficients(order, 1);
    double[] root = rootOfMeasure(new PolynomialFunction(denominator));
    double[][] polynomials = new double[order][];
    double[] norms = new double[order];
    double[] next = root;
    // The leading coefficient of the last pₖ² / D, in ω.
    double tail = Math.scalb(1 / denominator[order], order);
    for (int k = 0; k < order; k++) {
      norms[k] = MathArrays.safeNorm(next);
      tail /= norms[k] * norms[k];
      polynomials[k] = MathArrays.scale(1 / norms[k], next);
      next = MathArrays.ebeMultiply(frequencies, polynomials[k]);
      if (k > 0) {
        next = MathArrays.ebeSubtract(next, MathArrays.scale(norms[k], polynomials[k - 1]));
      }
    }
    double[] output = new double[order];
    Complex[] factor = factor();
    for (int k = 0; k <= degree; k++) {
      for (int q = 0; q < POINTS; q++) {
        double part = k % 2 == 0 ? factor[q].getReal() : factor[q].getImaginary();
        output[order - 1 - k] += (k % 4 < 2 ? part : -part) * root[q] * polynomials[k][q];
      }
    }
    double[] couplings = new double[order - 1];
    Arrays.setAll(couplings, i -> norms[order - 1 - i]);
    // A state that loses b of itself in unit time has a spectrum that tends to b / (π ω²).
    return new Chain(
        Math.PI * tail, couplings, MathArrays.scale(1 / MathArrays.safeNorm(output), output));
  }

  /** At each frequency, the square root of dω / D. */
  private double[] rootOfMeasure(PolynomialFunction denominator) {
    return Arrays.stream(frequencies)
        .map(
            w ->
                (BAND + w * w / BAND)
                    * Math.PI
                    / POINTS
                    / denominator.value(w * w / 2 - CENTRE * order))
        .map(Math::sqrt)
        .toArray();
  }

  /** At each frequency, a real polynomial in iω whose squared size is in proportion to N. */
  private Complex[] factor() {
    List<Complex> zeros =
        Arrays.stream(
                new LaguerreSolver(1e-8, 1e-8, 0).solveAllComplex(coefficients(degree, -1), 0))
            .map(root -> root.add(CENTRE * order).multiply(-2).sqrt())
            .toList();
    return Arrays.stream(frequencies)
        .mapToObj(
            w ->
                zeros.stream()
                    .map(zero -> zero.add(new Complex(0, w)))
                    .reduce(Complex.ONE, Complex::multiply))
        .toArray(Complex[]::new);
  }

  /** Of N or D, in powers of x less its centre: {@code (±1)ᵏ C(own, k) (both − k)! / both!}. */
  private double[] coefficients(int own, int sign) {
    double[] all = new double[own + 1];
    double falling = 1;
    for (int k = 0; k <= own; k++) {
      all[k] = CombinatoricsUtils.binomialCoefficientDouble(own, k) / falling;
      falling *= sign * (order + degree - k);
    }
    return all;
  }
}
