package org.latentforce.internal.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MixtureTest {
  /** The allowance is over four binomial standard errors at the widest stride. */
  @Test
  void everyThinningKeepsTheModesShares() {
    int[] modes = Mixture.allot(new double[] {0.5, 0.5}, 4096);
    assertThat(IntStream.of(modes).sum()).isEqualTo(2048);
    for (int stride : new int[] {2, 4, 16}) {
      assertThat(
              IntStream.range(0, 4096 / stride).map(i -> modes[i * stride]).average().orElseThrow())
          .isCloseTo(0.5, within(0.13));
    }
  }
}
