package org.latentforce.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.latentforce.Model;
import org.latentforce.internal.analysis.prediction.DenseGp;
import org.latentforce.internal.model.table.Table;

/**
 * Non-linear models, against draws from the prior that are weighted by the likelihood. The
 * reference takes its forces from the dense kernel, and has its own finer steps. Its standard error
 * is under half of the fit's, which leaves the false-alarm rate of these 150 checks about 0.1%.
 */
class NonLinearTest {
  private static final double[] TIMES = {0, 0.5, 1, 1.5};
  private static final int STRIDE = 20;
  private static final int STEPS = 3 * STRIDE;
  private static final double STEP = 0.5 / STRIDE;
  private static final int DRAWS = 100_000;
  private static final double[][] ROOT = root(DenseGp.matern(32, 0.5, 1));

  private final SplittableRandom random = new SplittableRandom(1);

  /** A draw from the prior: a parameter, two paths, and the noise's sd at each step. */
  record Draw(double a, double[] u, double[] x, IntToDoubleFunction noise) {}

  @Test
  void fitsADoubleWellWithDiffusionAndAnUnknownForce() {
    agree(
        forced()
            .state("x", "u + x - x^3", "normal(-0.5, 0.3)")
            .diffusion("x", "0.5 * exp(a)")
            .observation("y", "normal(x, 0.4)"),
        new double[] {-0.7, -0.2, 0.7, 0.9},
        () -> {
          double a = 0.3 * random.nextGaussian();
          double[] u = force();
          double start = -0.5 + 0.3 * random.nextGaussian();
          double[] x = solve(start, u, (y, f) -> f + y - y * y * y, y -> 0.5 * Math.exp(a));
          return new Draw(a, u, x, k -> 0.4);
        });
  }

  /** Read in Stratonovich's sense, this noise would add 0.125 to the growth rate. */
  @Test
  void readsStateDependentDiffusionAsIto() {
    agree(
        forced()
            .meshStep(0.05)
            .state("x", "x * (1 + u - x)", "exp(a)")
            .diffusion("x", "0.5 * x")
            .observation("y", "normal(x, 0.3)"),
        new double[] {0.8, 1.3, 1.6, 1.2},
        () -> {
          double a = 0.3 * random.nextGaussian();
          double[] u = force();
          double[] x = solve(Math.exp(a), u, (y, f) -> y * (1 + f - y), y -> 0.5 * y);
          return new Draw(a, u, x, k -> 0.3);
        });
  }

  @Test
  void fitsAForceAsATimeVaryingRate() {
    agree(
        forced().state("x", "-exp(u) * x", "2 * exp(a)").observation("y", "normal(x, 0.2)"),
        new double[] {2.1, 1.7, 0.9, 0.3},
        () -> {
          double a = 0.3 * random.nextGaussian();
          double[] u = force();
          double[] x = solve(2 * Math.exp(a), u, (y, f) -> -Math.exp(f) * y, y -> 0);
          return new Draw(a, u, x, k -> 0.2);
        });
  }

  @Test
  void fitsAForceOnTheNoiseBesideOneOnTheMean() {
    agree(
        forced().force("x", "matern32(0.5, 1)").observation("y", "normal(x, exp(a + u))"),
        new double[] {0.3, 0.5, -1.9, 2.8},
        () -> {
          double a = 0.3 * random.nextGaussian();
          double[] u = force();
          return new Draw(a, u, force(), k -> Math.exp(a + u[k]));
        });
  }

  private static Model.Builder forced() {
    return Model.builder()
        .meshStep(0.1)
        .parameter("a", "normal(0, 0.3)")
        .force("u", "matern32(0.5, 1)");
  }

  private static void agree(Model.Builder model, double[] values, Supplier<Draw> prior) {
    Weighted sample = new Weighted(1 + 2 * TIMES.length);
    for (int n = 0; n < DRAWS; n++) {
      Draw draw = prior.get();
      double[] quantities = new double[1 + 2 * TIMES.length];
      quantities[0] = draw.a();
      double weight = 1.0 / DRAWS;
      for (int i = 0; i < TIMES.length; i++) {
        int k = i * STRIDE;
        double sd = draw.noise().applyAsDouble(k);
        double z = (values[i] - draw.x()[k]) / sd;
        weight *= Math.exp(-z * z / 2) / (sd * Math.sqrt(2 * Math.PI));
        quantities[1 + 2 * i] = draw.u()[k];
        quantities[2 + 2 * i] = draw.x()[k];
      }
      sample.add(weight, quantities);
    }
    assertThat(sample.effectiveSize()).isGreaterThan(4000);

    Fits fits =
        Fits.approximate(model, Table.builder("data").add("t", TIMES).add("y", values).build());
    fits.hasLogEvidence(sample.logTotal(), 5 / Math.sqrt(sample.effectiveSize()));
    fits.hasParameter("a", sample.moments(0));
    for (int i = 0; i < TIMES.length; i++) {
      fits.hasPath("u", TIMES[i], sample.moments(1 + 2 * i));
      fits.hasPath("x", TIMES[i], sample.moments(2 + 2 * i));
    }
  }

  /** Heun's method for the drift, and Euler and Maruyama's for the noise. */
  private double[] solve(
      double start, double[] u, DoubleBinaryOperator drift, DoubleUnaryOperator diffusion) {
    double[] x = new double[STEPS + 1];
    x[0] = start;
    for (int k = 0; k < STEPS; k++) {
      double kicked =
          x[k] + diffusion.applyAsDouble(x[k]) * Math.sqrt(STEP) * random.nextGaussian();
      double before = drift.applyAsDouble(x[k], u[k]);
      double after = drift.applyAsDouble(kicked + STEP * before, u[k + 1]);
      x[k + 1] = kicked + STEP * (before + after) / 2;
    }
    return x;
  }

  private double[] force() {
    double[] path = new double[STEPS + 1];
    for (int j = 0; j <= STEPS; j++) {
      double innovation = random.nextGaussian();
      for (int k = j; k <= STEPS; k++) {
        path[k] += ROOT[j][k] * innovation;
      }
    }
    return path;
  }

  private static double[][] root(DoubleBinaryOperator kernel) {
    double[][] gram = new double[STEPS + 1][STEPS + 1];
    for (int i = 0; i <= STEPS; i++) {
      double time = i * STEP;
      Arrays.setAll(gram[i], j -> kernel.applyAsDouble(time, j * STEP));
    }
    return new CholeskyDecomposition(MatrixUtils.createRealMatrix(gram)).getLT().getData();
  }
}
