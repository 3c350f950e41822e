package org.latentforce.internal.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NonFiniteTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The numbers 0 to 1,000, whose quantile at p is 1,000 p. */
  private static double[] ramp() {
    return IntStream.rangeClosed(0, 1000).asDoubleStream().toArray();
  }

  @Test
  void infiniteDrawsKeepTheirRanks() {
    double[] draws = ramp();
    Arrays.fill(draws, 600, 1001, INFINITY);
    assertThat(NonFinite.summary(draws).mean()).isEqualTo(INFINITY);
    Arrays.fill(draws, 0, 30, -INFINITY);
    Summary summary = NonFinite.summary(draws);
    assertThat(summary.q025()).isEqualTo(-INFINITY);
    assertThat(summary.q05()).isCloseTo(50, within(1e-9));
    assertThat(summary.q50()).isCloseTo(500, within(1e-9));
    assertThat(summary.q95()).isEqualTo(INFINITY);
    assertThat(summary.mean()).isNaN();
  }

  @Test
  void unknownDrawsLeaveOnlyTheQuantilesThatTheyCannotMove() {
    double[] draws = ramp();
    Arrays.fill(draws, 0, 10, Double.NaN);
    Summary summary = NonFinite.summary(draws);
    assertThat(summary.q50()).isCloseTo(500, within(Math.sqrt(1001 * 0.25)));
    assertThat(new double[] {summary.mean(), summary.sd(), summary.q05(), summary.q95()})
        .satisfies(all -> assertThat(Arrays.stream(all)).allMatch(each -> each.isNaN()));
    Arrays.fill(draws, 0, 100, Double.NaN);
    assertThat(NonFinite.quantile(draws, 0.5)).isNaN();
  }

  @Test
  void aHistogramOfTheFiniteDrawsGivesTheSame() {
    PathSummaries sketch = new PathSummaries(1, 1001, 0);
    NonFinite others = new NonFinite();
    for (int i = 0; i <= 1000; i++) {
      double rank = i * 387 % 1001;
      if (!others.take(rank < 600 ? rank : INFINITY)) {
        sketch.addDraws(0, new double[] {rank}, 0, 1);
      }
    }
    Summary summary = others.summary(sketch.summary(0), 600, level -> sketch.quantile(0, level));
    assertThat(summary.q50()).isCloseTo(500, within(2.0));
    assertThat(summary.q95()).isEqualTo(INFINITY);
  }
}
