package org.latentforce.internal.benchmark.known.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dense algebra on kernels and the Kalman filter share no formulas, so each tests the other. */
class GaussianReferencesTest {
  private static final double TICK = 0.2;
  private static final double NOISE = 0.1;
  private static final int[] TICKS = {1, 1, 3, 1, 7, 2, 1, 4};
  private static final double[] TIMES = {0, 0.2, 0.8, 1, 2.4, 2.8, 3, 3.8};
  private static final double[] DATA = {Double.NaN, 0.3, -0.2, Double.NaN, 0.9, 1.1, 0.7, -0.4};
  private static final int[] SCORED = {1, 3, 4, 7};

  @Test
  void maternOneHalf() {
    assertKernel(Kernels.matern(1, 2, 0.5), new double[][] {{-2}}, 8, 2);
  }

  @Test
  void maternThreeHalves() {
    assertKernel(
        Kernels.matern(2, 2, Math.sqrt(3) / 2), new double[][] {{0, 1}, {-4, -4}}, 64, 2, 8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 2})
  void oscillator(double damping) {
    assertKernel(
        Kernels.oscillator(2, Math.PI, damping),
        new double[][] {{0, 1}, {-4, -4 * damping}},
        64 * damping,
        2,
        8);
  }

  @Test
  void walks() {
    assertKernel(Kernels.wiener(0.7, 3), new double[][] {{0}}, 0.7, 9);
    assertKernel(Kernels.integratedWiener(0.7, 3, 2), new double[][] {{0, 1}, {0, 0}}, 0.7, 9, 4);
  }

  /** These have no small state, so they are held against the transforms of their spectra. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1.7})
  void smoothKernels(double lag) {
    assertThat(Kernels.matern(3, 1, 2).applyAsDouble(0, lag))
        .isCloseTo(transform(w -> Math.pow(5 + 4 * w * w, -3), lag), within(1e-8));
    assertThat(Kernels.matern(4, 1, 2).applyAsDouble(0, lag))
        .isCloseTo(transform(w -> Math.pow(7 + 4 * w * w, -4), lag), within(1e-8));
    assertThat(Kernels.squaredExponential(1, 2).applyAsDouble(0, lag))
        .isCloseTo(transform(w -> Math.exp(-2 * w * w), lag), within(1e-8));
    // The periodic kernel is the squared exponential of the chord between two points on a circle.
    double angle = 2 * Math.PI * lag / 3;
    assertThat(Kernels.periodic(1, 0.6, 3).applyAsDouble(0, lag))
        .isCloseTo(
            transform(
                w -> Math.exp(-0.18 * w * w), Math.hypot(1 - Math.cos(angle), Math.sin(angle))),
            within(1e-8));
  }

  /** A force that is a sinusoid of random size and phase is an oscillator with no damping. */
  @Test
  void aDrivenState() {
    int[] even = new int[DATA.length];
    Arrays.fill(even, 1);
    double[][] covariance = Kernels.driven((s, t) -> Math.cos(9 * (s - t)), 4, TICK, DATA.length);
    double[][] feedback = {{-4, 1, 0}, {0, 0, 9}, {0, -9, 0}};
    assertAgree(
        new Regression(covariance, NOISE).given(DATA, SCORED),
        filter(even, feedback, 0, new double[] {0, 1, 1}).given(SCORED, 1));
  }

  /** The dense side sums a stiff state's covariance and its mean over each gap, on a fine grid. */
  @Test
  void totalsOfAStiffStateUnderAnInput() {
    double rate = 30;
    double[] inputs = {1, 4, 2, 2, 9, 0, 3, 1};
    double[] slopes = {2, -1, 0, 5, 1, -3, 2, 0};
    int rows = DATA.length;
    int parts = 400;
    double h = TICK / parts;
    int fine = (int) Math.round(TIMES[rows - 1] / h);
    // Each signal is a weighted sum of the state at the fine times: first the totals, then the
    // state itself.
    double[][] weights = new double[2 * rows][fine + 1];
    double[] mean = new double[fine + 1];
    for (int row = 1, k = 0; row < rows; row++) {
      for (int part = 0; part < TICKS[row] * parts; part++, k++) {
        double input = inputs[row - 1] + slopes[row - 1] * (part + 0.5) * h;
        mean[k + 1] = (mean[k] * (1 - rate * h / 2) + h * input) / (1 + rate * h / 2);
        weights[row][k] += h / 2;
        weights[row][k + 1] += h / 2;
      }
      weights[rows + row][k] = 1;
    }
    RealMatrix sums = MatrixUtils.createRealMatrix(weights);
    double[][] spread = new double[2 * rows][];
    Arrays.setAll(spread, i -> sums.operate(timesCorrelation(weights[i], Math.exp(-rate * h))));
    double[] means = sums.operate(mean);
    double[] centred = new double[2 * rows];
    Arrays.setAll(centred, i -> i < rows ? DATA[i] - means[i] : Double.NaN);
    Conditional dense =
        new Regression(spread, NOISE)
            .given(centred, Arrays.stream(SCORED).map(row -> rows + row).toArray());

    double[][] feedback = {{-rate, 0, 1, 0}, {1, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}};
    Kalman.Rows table =
        new Kalman.Rows(TICK, TICKS, inputs, slopes, new double[][] {unread(), DATA}, 1);
    Conditional filtered =
        new Kalman(
                table,
                feedback,
                new double[] {2 * rate, 0, 0, 0},
                new double[] {1, 0},
                new double[] {0, NOISE})
            .given(SCORED, 1);
    assertThat(filtered.logLikelihood()).isCloseTo(dense.logLikelihood(), within(1e-3));
    for (int k = 0; k < SCORED.length; k++) {
      assertThat(filtered.path().get().get(k).applyAsDouble(0.9))
          .isCloseTo(
              means[rows + SCORED[k]] + dense.path().get().get(k).applyAsDouble(0.9), within(1e-3));
    }
  }

  /** The product with the matrix whose entries are a ratio to the power |i − j|. */
  private static double[] timesCorrelation(double[] vector, double ratio) {
    double[] product = vector.clone();
    double earlier = 0;
    double later = 0;
    for (int i = 1, j = vector.length - 2; j >= 0; i++, j--) {
      earlier = ratio * (earlier + vector[i - 1]);
      later = ratio * (later + vector[j + 1]);
      product[i] += earlier;
      product[j] += later;
    }
    return product;
  }

  private static double transform(DoubleUnaryOperator spectrum, double lag) {
    DoubleUnaryOperator sum =
        at ->
            IntStream.range(0, 10_000)
                .mapToDouble(k -> (k + 0.5) / 50)
                .map(w -> spectrum.applyAsDouble(w) * Math.cos(w * at))
                .sum();
    return sum.applyAsDouble(lag) / sum.applyAsDouble(0);
  }

  private static void assertKernel(
      DoubleBinaryOperator kernel, double[][] feedback, double variance, double... initial) {
    assertAgree(
        new Regression(Kernels.at(kernel, TIMES), NOISE).given(DATA, SCORED),
        filter(TICKS, feedback, variance, initial).given(SCORED, 1));
  }

  /** Noise drives the last component, and the first is read. */
  private static Kalman filter(
      int[] ticks, double[][] feedback, double variance, double[] initial) {
    int n = initial.length;
    RealMatrix padded = MatrixUtils.createRealMatrix(n + 2, n + 2);
    padded.setSubMatrix(feedback, 0, 0);
    double[] variances = new double[n + 2];
    variances[n - 1] = variance;
    double[][] data = new double[n][];
    Arrays.setAll(data, c -> c == 0 ? DATA : unread());
    double[] none = new double[DATA.length];
    return new Kalman(
        new Kalman.Rows(TICK, ticks, none, none, data, -1),
        padded.getData(),
        variances,
        initial,
        new double[] {NOISE});
  }

  private static double[] unread() {
    return Arrays.stream(DATA).map(datum -> Double.NaN).toArray();
  }

  private static void assertAgree(Conditional one, Conditional other) {
    assertThat(one.logLikelihood()).isCloseTo(other.logLikelihood(), within(1e-8));
    for (double share : new double[] {0.5, 0.95}) {
      assertThat(one.path().get().stream().mapToDouble(law -> law.applyAsDouble(share)).toArray())
          .containsExactly(
              other.path().get().stream().mapToDouble(law -> law.applyAsDouble(share)).toArray(),
              within(1e-8));
    }
  }
}
