package org.latentforce.internal.benchmark.known.continuous;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The covariances of the forces at two times, as the manual states them. */
final class Kernels {
  private static final double[][] MATERN = {{1}, {1, 1}, {1, 1, 1.0 / 3}, {1, 1, 0.4, 1.0 / 15}};

  /** For a gap of a few length-scales at most. */
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12, 0, 1);

  private Kernels() {}

  /** Order 1 is Matérn 1/2. */
  static DoubleBinaryOperator matern(int order, double variance, double lengthscale) {
    return (s, t) -> {
      double r = Math.sqrt(2 * order - 1) * Math.abs(s - t) / lengthscale;
      double sum = 0;
      for (int k = order - 1; k >= 0; k--) {
        sum = sum * r + MATERN[order - 1][k];
      }
      return variance * sum * Math.exp(-r);
    };
  }

  static DoubleBinaryOperator squaredExponential(double variance, double lengthscale) {
    return (s, t) -> variance * Math.exp(-Math.pow((s - t) / lengthscale, 2) / 2);
  }

  static DoubleBinaryOperator periodic(double variance, double lengthscale, double period) {
    return (s, t) ->
        variance * Math.exp(-2 * Math.pow(Math.sin(Math.PI * (s - t) / period) / lengthscale, 2));
  }

  static DoubleBinaryOperator oscillator(double variance, double period, double damping) {
    double root = Math.sqrt(Math.abs(1 - damping * damping));
    return (s, t) -> {
      double phase = 2 * Math.PI * Math.abs(s - t) / period;
      return damping < 1
          ? variance
              * Math.exp(-damping * phase)
              * (Math.cos(root * phase) + damping / root * Math.sin(root * phase))
          : variance
              * Math.exp((root - damping) * phase)
              * (1 - (damping / root - 1) * Math.expm1(-2 * root * phase) / 2);
    };
  }

  static DoubleBinaryOperator wiener(double variance, double initialSd) {
    return (s, t) -> initialSd * initialSd + variance * Math.min(s, t);
  }

  static DoubleBinaryOperator integratedWiener(double variance, double initialSd, double slopeSd) {
    return (s, t) -> {
      double early = Math.min(s, t);
      return initialSd * initialSd
          + slopeSd * slopeSd * s * t
          + variance * early * early * (early / 3 + Math.abs(s - t) / 2);
    };
  }

  static double[][] at(DoubleBinaryOperator kernel, double[] times) {
    double[][] covariance = new double[times.length][times.length];
    for (int i = 0; i < times.length; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = kernel.applyAsDouble(times[i], times[j]);
        covariance[j][i] = covariance[i][j];
      }
    }
    return covariance;
  }

  /**
   * Of x at even times, where {@code x′ = u − rate x} from 0, for a smooth stationary force u. What
   * u adds in each gap is stationary too, and its covariance is found by quadrature.
   */
  static double[][] driven(DoubleBinaryOperator kernel, double rate, double gap, int rows) {
    int n = RULE.getNumberOfPoints();
    double[] weights = new double[n];
    Arrays.setAll(
        weights, a -> gap * RULE.getWeight(a) * Math.exp(-rate * gap * (1 - RULE.getPoint(a))));
    double[] added = new double[rows];
    for (int lag = 0; lag < rows; lag++) {
      for (int a = 0; a < n * n; a++) {
        added[lag] +=
            weights[a / n]
                * weights[a % n]
                * kernel.applyAsDouble(
                    gap * (lag + RULE.getPoint(a / n)), gap * RULE.getPoint(a % n));
      }
    }
    double kept = Math.exp(-rate * gap);
    double[][] covariance = new double[rows][rows];
    for (int i = 1; i < rows; i++) {
      for (int j = 1; j < rows; j++) {
        covariance[i][j] =
            added[Math.abs(i - j)]
                + kept * (covariance[i - 1][j] + covariance[i][j - 1])
                - kept * kept * covariance[i - 1][j - 1];
      }
    }
    return covariance;
  }
}
