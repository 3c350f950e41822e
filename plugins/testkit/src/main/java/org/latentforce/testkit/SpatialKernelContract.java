package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Real;
import org.latentforce.spi.SpatialKernel;

/**
 * What every {@link SpatialKernel} must do. It also varies the arguments, by up to a factor of two.
 */
public abstract class SpatialKernelContract {
  private static final int POSITIONS = 24;

  /** Of the variance. */
  private static final double ROUNDING = 1e-9;

  /** For subclasses. */
  protected SpatialKernelContract() {}

  /**
   * {@return the kernel to test}
   *
   * @param point makes a variable for each argument that can be differentiated
   */
  protected abstract SpatialKernel kernel(Point point);

  /**
   * {@return its covariance at the arguments' own values} Write it in plain numbers, from the
   * formula.
   *
   * @param offset one position less the other
   */
  protected abstract double covariance(double[] offset);

  /** {@return the numbers of axes that it serves} By default, a line and a plane. */
  protected int[] dimensions() {
    return new int[] {1, 2};
  }

  @Test
  void matchesItsFormulaWithSoundDerivatives() {
    SplittableRandom random = new SplittableRandom(1);
    for (int axes : dimensions()) {
      for (double reach : new double[] {0, 0.01, 0.3, 1, 10}) {
        double[] offset = random.doubles(axes, -1, 1).map(part -> part * reach).toArray();
        Point point = new Point();
        Real found = kernel(point).covariance(offset);
        assertThat(point.of(found))
            .as("the covariance at %s", Arrays.toString(offset))
            .isCloseTo(covariance(offset), within(ROUNDING * covariance(new double[axes])));
        point.assertDerivatives("the covariance", found, 1);
      }
    }
  }

  @Test
  void isACovarianceAsTheArgumentsVary() {
    Varied<SpatialKernel> varied = Varied.of(this::kernel);
    Seed.run(
        this,
        random -> {
          for (int axes : dimensions()) {
            for (double reach = 0.01; reach < 1000; reach *= 3) {
              double[][] positions = new double[POSITIONS][];
              for (int i = 0; i < POSITIONS; i++) {
                positions[i] = random.doubles(axes, 0, reach).toArray();
              }
              varied.nearby(random, () -> assertCovariance(varied, positions));
            }
          }
        });
  }

  /**
   * A Cholesky factorisation goes through only if no combination of the positions has a negative
   * variance.
   */
  private static void assertCovariance(Varied<SpatialKernel> varied, double[][] positions) {
    double[][] root = new double[POSITIONS][POSITIONS];
    double variance = between(varied, positions[0], positions[0]);
    for (int i = 0; i < POSITIONS; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = between(varied, positions[i], positions[j]);
        assertThat(between(varied, positions[j], positions[i]))
            .as("the covariance at the opposite offset")
            .isCloseTo(rest, within(ROUNDING * variance));
        for (int k = 0; k < j; k++) {
          rest -= root[i][k] * root[j][k];
        }
        root[i][j] = j < i ? rest / root[j][j] : Math.sqrt(rest + ROUNDING * variance);
      }
      assertThat(root[i][i] > 0).as("that the kernel is positive definite").isTrue();
    }
  }

  private static double between(Varied<SpatialKernel> varied, double[] one, double[] other) {
    return varied
        .point()
        .of(
            varied
                .component()
                .covariance(
                    IntStream.range(0, one.length)
                        .mapToDouble(axis -> one[axis] - other[axis])
                        .toArray()));
  }
}
