package org.latentforce.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.hipparchus.distribution.multivariate.MultivariateNormalDistribution;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.loop.SmallFits;

/** Without the guide, the noise is the joint state (x, u, u′) at each node. */
class UnguidedDensityTest {
  private static final double[] TIMES = {0, 0.5, 1, 2};
  private static final double[] VALUES = {0.9, 1.4, 0.3, 0.6};
  private static final double VARIANCE = 2;
  private static final double RATE = Math.sqrt(3) / 1.5;
  private static final double NUGGET = 0.05;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void matchesADenseFormulaAndItsGradient(boolean softplus) {
    String model =
        """
        mesh.step = 1
        forces.u = "matern32(2, 1.5)"
        states.x { derivative = u, diffusion = 0.3, initial = "normal(1, 0.5)", %s }
        observations.y = "normal(x, 0.4)"
        inference { guide = false, transition = "unscented(nugget = 0.05, substeps = 1)" }
        """
            .formatted(softplus ? "bijector = softplus" : "order = 1");
    var problem = SmallFits.study(model, SmallFits.table(TIMES, VALUES)).family().problem();
    PathPass pass = new PathPass(problem, 1, Backend.LOOPS);
    double[] free = new Random(1).doubles(3 * TIMES.length, -1, 1).toArray();
    assertThat(pass.noise()).hasSameSizeAs(free);
    System.arraycopy(free, 0, pass.noise(), 0, free.length);
    pass.forward();
    assertThat(pass.logJoint()[0] + pass.logVolume()[0] - free.length * Math.log(2 * Math.PI) / 2)
        .isCloseTo(dense(free, softplus), within(1e-8));
    pass.reverse();
    for (int i = 0; i < free.length; i++) {
      double[] up = free.clone();
      double[] down = free.clone();
      up[i] += 1e-5;
      down[i] -= 1e-5;
      assertThat(pass.noise()[i])
          .isCloseTo((dense(up, softplus) - dense(down, softplus)) / 2e-5, within(1e-5));
    }
  }

  @Test
  void refusesATransitionThatHasNoDensity() {
    String model =
        """
        states.x { derivative = "sin(x)", diffusion = 0.3, initial = 1 }
        observations.y = "normal(x, 0.4)"
        inference.guide = false
        """;
    assertThatThrownBy(() -> SmallFits.study(model, SmallFits.table(TIMES, VALUES)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("inference.transition");
  }

  /**
   * The force and its slope are one Gaussian, from the kernel. Given them, x gains the integral of
   * their Hermite curve, with the diffusion and the nugget as its noise.
   */
  private static double dense(double[] free, boolean softplus) {
    int nodes = TIMES.length;
    double[] x = new double[nodes];
    double[] force = new double[2 * nodes];
    double sum = 0;
    for (int k = 0; k < nodes; k++) {
      x[k] = softplus ? Math.log1p(Math.exp(free[3 * k])) : free[3 * k];
      sum += softplus ? -Math.log1p(Math.exp(-free[3 * k])) : 0;
      sum += normal(VALUES[k] - x[k], 0.16);
      System.arraycopy(free, 3 * k + 1, force, 2 * k, 2);
    }
    // The bijector keeps the part of the initial distribution that is above zero, 2 sd below its
    // mean.
    sum +=
        normal(x[0] - 1, 0.25)
            - (softplus ? Math.log(NormalDistribution.of(0, 1).cumulativeProbability(2)) : 0);
    sum +=
        Math.log(
            new MultivariateNormalDistribution(new double[2 * nodes], kernel(TIMES).getData())
                .density(force));
    for (int k = 1; k < nodes; k++) {
      double h = TIMES[k] - TIMES[k - 1];
      RealVector weights =
          MatrixUtils.createRealVector(new double[] {h / 2, h * h / 12, h / 2, -h * h / 12});
      double rise =
          weights.dotProduct(
              MatrixUtils.createRealVector(Arrays.copyOfRange(force, 2 * k - 2, 2 * k + 2)));
      RealMatrix added =
          MatrixUtils.inverse(MatrixUtils.inverse(kernel(0, h)).getSubMatrix(2, 3, 2, 3));
      RealVector end = weights.getSubVector(2, 2);
      double whole = 0.09 * h + end.dotProduct(added.operate(end)) + h * h * VARIANCE;
      sum += normal(x[k] - x[k - 1] - rise, 0.09 * h + NUGGET * whole);
    }
    return sum;
  }

  /** The covariance of (u, u′) at some times. */
  private static RealMatrix kernel(double... times) {
    RealMatrix all = MatrixUtils.createRealMatrix(2 * times.length, 2 * times.length);
    for (int i = 0; i < times.length; i++) {
      for (int j = 0; j < times.length; j++) {
        double lag = times[i] - times[j];
        double r = RATE * Math.abs(lag);
        double decay = VARIANCE * Math.exp(-r);
        double cross = RATE * RATE * lag * decay;
        all.setSubMatrix(
            new double[][] {{(1 + r) * decay, cross}, {-cross, RATE * RATE * (1 - r) * decay}},
            2 * i,
            2 * j);
      }
    }
    return all;
  }

  static double normal(double residual, double variance) {
    return -0.5 * (residual * residual / variance + Math.log(2 * Math.PI * variance));
  }
}
