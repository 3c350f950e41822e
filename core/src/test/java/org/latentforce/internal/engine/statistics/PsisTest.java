package org.latentforce.internal.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PsisTest {
  @ParameterizedTest
  @ValueSource(strings = {"bounded", "moderate", "heavy", "few"})
  void agreesWithLoo(String name) {
    Psis psis = Psis.of(Reference.values(name + ".logWeights"));
    assertThat(new double[] {psis.k(), psis.effectiveSize()})
        .containsExactly(Reference.values(name + ".diagnostics"), within(1e-8));
    assertThat(psis.weights()).containsExactly(Reference.values(name + ".smoothed"), within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-14, 1e-10, 1e-6})
  void weightsEqualToRoundingHaveALowShape(double error) {
    Psis psis =
        Psis.of(
            new Random(1)
                .doubles(1000)
                .map(u -> -57.3 + error * Math.log(u) * Math.log(u) / 10)
                .toArray());
    assertThat(psis.k()).isZero();
    assertThat(psis.effectiveSize()).isCloseTo(1000, within(1e-6));
    assertThat(psis.logMeanWeight()).isCloseTo(-57.3, within(1e-6));
  }

  @Test
  void fewDrawsLowerTheLimitOfK() {
    assertThat(Psis.largestK(100)).isEqualTo(0.5);
    assertThat(Psis.largestK(1000)).isBetween(0.666, 0.667);
    assertThat(Psis.largestK(4000)).isEqualTo(0.7);
  }

  @Test
  void zeroWeightsLowerTheMeanAndLeaveTheTail() {
    double[] logs = Reference.values("moderate.logWeights");
    double[] padded = Arrays.copyOf(logs, 10 * logs.length);
    Arrays.fill(padded, logs.length, padded.length, Double.NEGATIVE_INFINITY);
    padded[logs.length] = Double.NaN;
    Psis whole = Psis.of(logs);
    Psis psis = Psis.of(padded);
    assertThat(psis.k()).isEqualTo(whole.k());
    assertThat(psis.zeroWeights()).isEqualTo(9 * logs.length);
    assertThat(psis.weights()).isEqualTo(Arrays.copyOf(whole.weights(), padded.length));
    assertThat(psis.logMeanWeight()).isCloseTo(whole.logMeanWeight() - Math.log(10), within(1e-10));
  }

  /** Log-normal weights have known moments. False alarms: under 1 in 1,000. */
  @Test
  void estimatesTheMeanWeightAndItsError() {
    Random random = new Random(2);
    Psis psis =
        Psis.of(IntStream.range(0, 40_000).mapToDouble(i -> 0.5 * random.nextGaussian()).toArray());
    double error = Math.sqrt(Math.expm1(0.25) / 40_000);
    assertThat(psis.logMeanWeight()).isCloseTo(0.125, within(4 * error));
    assertThat(psis.standardError()).isCloseTo(error, withinPercentage(4));
  }

  @Test
  void hopelessWeightsAreNeverPassed() {
    assertThat(Psis.of(new double[] {Double.NaN, Double.NEGATIVE_INFINITY}).k()).isInfinite();
    assertThat(Psis.of(new double[] {0, 1, 2}).k()).isInfinite();
    assertThat(Psis.of(new double[] {0, 0, 0, Double.POSITIVE_INFINITY}).k()).isInfinite();
    for (double spread : new double[] {1e2, 1e3, 1e4, 1e6}) {
      Psis psis = Psis.of(new Random(3).doubles(1000).map(u -> spread * u).toArray());
      assertThat(psis.k()).isGreaterThan(1);
      assertThat(Arrays.stream(psis.weights()).sum()).isCloseTo(1, within(1e-12));
    }
  }
}
