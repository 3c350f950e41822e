package org.latentforce.internal.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MmdTest {
  private static double[][] sample(Random random, int size, double mean, double sd) {
    double[][] points = new double[size][];
    Arrays.setAll(
        points, i -> new double[] {mean + sd * random.nextGaussian(), sd * random.nextGaussian()});
    return points;
  }

  @Test
  void matchesTheDefinition() {
    Mmd mmd = Mmd.test(new double[][] {{0}, {1}}, new double[][] {{3}, {7}, {12}}, 10, 1, () -> {});
    // The distances are 1 2 3 4 5 6 7 9 11 12.
    assertThat(mmd.bandwidth()).isEqualTo(5.5);
    double expected = meanKernel(1) + meanKernel(4, 5, 9) - 2 * meanKernel(3, 7, 12, 2, 6, 11);
    assertThat(mmd.squared()).isCloseTo(expected, within(1e-14));
  }

  private static double meanKernel(double... distances) {
    return Arrays.stream(distances)
        .map(d -> Math.exp(-d * d / (2 * 5.5 * 5.5)))
        .average()
        .orElseThrow();
  }

  /** The bounds are 3.5 binomial standard deviations. False alarms: about 1 in 1,000. */
  @Test
  void rejectsATrueHypothesisOnceInTwenty() {
    Random random = new Random(1);
    int byThreshold = 0;
    int byPValue = 0;
    for (int trial = 0; trial < 1000; trial++) {
      Mmd mmd = Mmd.test(sample(random, 15, 0, 1), sample(random, 25, 0, 1), 399, trial, () -> {});
      byThreshold += mmd.squared() > mmd.threshold() ? 1 : 0;
      byPValue += mmd.pValue() <= 0.05 ? 1 : 0;
    }
    assertThat(byThreshold).isBetween(26, 76);
    assertThat(byPValue).isBetween(26, 76);
  }

  @ParameterizedTest
  @CsvSource({"0.8, 1", "0, 0.5"})
  void detectsAShiftOrANarrowing(double mean, double sd) {
    Random random = new Random(2);
    double[][] first = sample(random, 200, 0, 1);
    double[][] second = sample(random, 200, mean, sd);
    Mmd mmd = Mmd.test(first, second, 199, 3, () -> {});
    assertThat(mmd.squared()).isGreaterThan(mmd.threshold());
    assertThat(mmd.pValue()).isEqualTo(0.005);
    assertThat(Mmd.test(first, second, 199, 3, () -> {})).isEqualTo(mmd);
  }

  @Test
  void identicalPointsDoNotDiffer() {
    assertThat(Mmd.test(new double[7][2], new double[9][2], 99, 1, () -> {}).pValue()).isEqualTo(1);
  }

  @Test
  void refusesUndefinedPoints() {
    assertThatThrownBy(
            () -> Mmd.test(new double[][] {{0}, {Double.NaN}}, new double[2][1], 9, 1, () -> {}))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
