package org.latentforce.internal.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The posterior is a normal with an evidence of e³. Four standard errors fail once in 10,000. */
class BridgeSamplingTest {
  /** At the last shift the two sides do not overlap, and the error must say so. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2, 4, 12})
  void findsTheEvidenceWithinItsStatedError(double shift) {
    Random random = new Random(1);
    BridgeSampling found =
        BridgeSampling.of(
            logWeights(random, 0, shift, 1024),
            Stream.generate(() -> logWeights(random, shift, shift, 128))
                .limit(32)
                .toArray(double[][]::new));
    assertThat(found.logEvidence()).isCloseTo(3, within(4 * found.standardError()));
    assertThat(found.standardError() < 0.25).isEqualTo(shift < 12);
  }

  private static double[] logWeights(Random random, double centre, double shift, int count) {
    return DoubleStream.generate(() -> centre + random.nextGaussian())
        .limit(count)
        .map(x -> 3 + shift * x - shift * shift / 2)
        .toArray();
  }
}
