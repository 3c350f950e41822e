package org.latentforce.internal.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class WeightedMomentsTest {
  @Test
  void blocksGiveTheWeightedMomentsFarFromZeroAndWithoutFailedDraws() {
    double[] values = {1e9 + 7, 1e9, 1e9 + 1, 1e9 + 5, 1e9 + 4};
    double[] logWeights = {Double.NEGATIVE_INFINITY, -900, -900 + Math.log(2), Double.NaN, -900};
    WeightedMoments moments = new WeightedMoments(2, values.length);

    moments.add(1, moments.weigh(logWeights, 2), values, 0, 2);
    moments.add(1, moments.weigh(logWeights, 3), values, 2, 3);

    assertThat(moments.mean(1)).isCloseTo(1e9 + 1.5, within(1e-6));
    assertThat(moments.sd(1)).isCloseTo(1.5, within(1e-9));
  }
}
