package org.latentforce.plugin.force;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * The stable linear equation {@code a(d/dt) u = white noise} with constant, distinct poles μ, as a
 * sum of its modes. Its impulse response is {@code g(t) = Σ e^(μ t) / a′(μ)}.
 */
final class Modes {
  private final List<Complex> poles;

  /** Complex poles must come with their conjugates. */
  Modes(List<Complex> poles) {
    this.poles = List.copyOf(poles);
  }

  /** The coefficients of the monic polynomial a, from the constant term. */
  double[] coefficients() {
    return Arrays.stream(product(-1)).mapToDouble(Complex::getReal).toArray();
  }

  /** The stationary covariance of u⁽ⁱ⁾ and u⁽ʲ⁾ under unit noise: the integral of g⁽ⁱ⁾ g⁽ʲ⁾. */
  double stationary(int i, int j) {
    if ((i + j) % 2 == 1) {
      return 0;
    }
    double sum = 0;
    for (int m = 0; m < poles.size(); m++) {
      for (int l = 0; l < poles.size(); l++) {
        sum -=
            times(response(m, i), response(l, j)).divide(poles.get(m).add(poles.get(l))).getReal();
      }
    }
    return sum;
  }

  /**
   * The matrix exponential of the companion matrix times s, by Lagrange's interpolation formula.
   */
  Matrix transition(Real s) {
    int n = poles.size();
    Matrix sum = Matrix.of(n, n, (i, j) -> Real.ZERO);
    for (int m = 0; m < n; m++) {
      Complex pole = poles.get(m);
      if (pole.getImaginary() < 0) {
        continue; // Its conjugate counts twice.
      }
      Real size = s.times(pole.getReal()).exp().times(pole.getImaginary() > 0 ? 2 : 1);
      Real cosine = size.times(s.times(pole.getImaginary()).cos());
      Real sine = size.times(s.times(pole.getImaginary()).sin());
      Complex[] others = product(m);
      int mode = m;
      Matrix.Entries term =
          (i, j) -> {
            Complex weight = times(response(mode, i), others[j]);
            return cosine.times(weight.getReal()).minus(sine.times(weight.getImaginary()));
          };
      sum = sum.plus(Matrix.of(n, n, term));
    }
    return sum;
  }

  /**
   * The Taylor coefficients in s of the covariance that unit noise adds to u⁽ⁱ⁾ and u⁽ʲ⁾ over a
   * step s, after its leading power {@code s^(2n − 1 − i − j)} is taken out.
   */
  double[] series(int i, int j, int terms) {
    double[] first = responseSeries(i, terms);
    double[] second = responseSeries(j, terms);
    double[] series = new double[terms];
    for (int k = 0; k < terms; k++) {
      for (int l = 0; l <= k; l++) {
        series[k] += first[l] * second[k - l] / (2 * poles.size() - 1 - i - j + k);
      }
    }
    return series;
  }

  /** The Taylor coefficients of g⁽ⁱ⁾, from its first that is not zero. */
  private double[] responseSeries(int i, int terms) {
    int n = poles.size();
    double[] a = coefficients();
    double[] derivatives = new double[n - 1 + terms];
    derivatives[n - 1] = 1;
    for (int k = n; k < derivatives.length; k++) {
      for (int l = 0; l < n; l++) {
        derivatives[k] -= a[l] * derivatives[k - n + l];
      }
    }
    double[] series = new double[terms];
    Arrays.setAll(series, k -> derivatives[n - 1 + k] / Wiener.factorial(n - 1 - i + k));
    return series;
  }

  /** The weight of one mode in g⁽ⁱ⁾. */
  private Complex response(int mode, int i) {
    Complex weight = Complex.ONE;
    for (int l = 0; l < poles.size(); l++) {
      weight = l == mode ? weight : weight.divide(poles.get(mode).subtract(poles.get(l)));
      weight = l < i ? times(weight, poles.get(mode)) : weight;
    }
    return weight;
  }

  /** The coefficients of {@code Π (x − μ)} over every pole but one. */
  private Complex[] product(int skipped) {
    Complex[] product = new Complex[poles.size() + 1];
    Arrays.setAll(product, k -> k == 0 ? Complex.ONE : Complex.ZERO);
    for (int m = 0; m < poles.size(); m++) {
      for (int k = product.length - 1; k >= 0 && m != skipped; k--) {
        product[k] =
            (k == 0 ? Complex.ZERO : product[k - 1]).subtract(times(poles.get(m), product[k]));
      }
    }
    return product;
  }

  /** {@link Complex#multiply} rounds otherwise, which would move saved fits of a high order. */
  private static Complex times(Complex a, Complex b) {
    return new Complex(
        a.getReal() * b.getReal() - a.getImaginary() * b.getImaginary(),
        a.getReal() * b.getImaginary() + a.getImaginary() * b.getReal());
  }
}
