package org.latentforce.internal.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

class WeightedSampleTest {
  private static final int COUNT = 10_000;

  private static double worth(DoubleUnaryOperator ofScore, IntToDoubleFunction weight) {
    NormalDistribution normal = new NormalDistribution();
    double[] values =
        IntStream.range(0, COUNT)
            .mapToDouble(i -> normal.inverseCumulativeProbability((i + 0.5) / COUNT))
            .map(ofScore)
            .toArray();
    return new WeightedSample(
            values,
            MathArrays.normalizeArray(IntStream.range(0, COUNT).mapToDouble(weight).toArray(), 1))
        .worth();
  }

  @Test
  void equalDrawsOfANormalAreWorthTheirNumber() {
    assertThat(worth(z -> z, i -> 1)).isCloseTo(COUNT, withinPercentage(2));
  }

  @Test
  void aTailThatFewDrawsCarryIsWorthLittle() {
    // The lowest tenth has a tenth of its draws, each ten times as heavy.
    assertThat(worth(z -> z, i -> i >= COUNT / 10 ? 1 : i % 10 == 0 ? 10 : 0))
        .isCloseTo(COUNT / 10.0, withinPercentage(5));
  }

  @Test
  void aLongLowTailIsWorthLess() {
    // Its upper quantile moves about 3.5 times as far, for the interval's width, as a normal's.
    assertThat(worth(Math::exp, i -> 1)).isBetween(COUNT / 14.0, COUNT / 10.0);
  }
}
