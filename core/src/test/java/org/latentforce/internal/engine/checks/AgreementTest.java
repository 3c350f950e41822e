package org.latentforce.internal.engine.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.internal.engine.statistics.Chains.Mixing;

/** With 32 groups, an estimate is out by a factor of 2.5 less than once in 500 times. */
class AgreementTest {
  private static final int[] ENDS =
      IntStream.rangeClosed(1, 32).map(group -> 128 * group).toArray();

  @Test
  void drawsThatRepeatAreWorthOneEach() {
    for (int repeats : new int[] {1, 8, 128}) {
      double[] distinct = new Random(repeats).doubles(4096 / repeats).toArray();
      double[] draws = IntStream.range(0, 4096).mapToDouble(i -> distinct[i / repeats]).toArray();
      assertThat(Agreement.effectiveSize(draws, ENDS))
          .isBetween(distinct.length / 2.5, distinct.length * 2.5);
    }
  }

  @Test
  void oneChainInAnotherPlaceSpoilsThemAll() {
    Random random = new Random(1);
    double[] draws =
        IntStream.range(0, 4096)
            .mapToDouble(i -> random.nextGaussian() + (i < 128 ? 10 : 0))
            .toArray();
    assertThat(Agreement.effectiveSize(draws, ENDS)).isLessThan(100);
  }

  @Test
  void anRhatThatChanceExplainsAmongManyIsNoFault() {
    Mixing slight = new Mixing(1.011, 1200, 1200);
    assertThat(ChainHealth.agree(Collections.nCopies(300, slight), 4)).isTrue();
    assertThat(ChainHealth.agree(Collections.nCopies(1, slight), 4)).isFalse();
    assertThat(ChainHealth.agree(Collections.nCopies(300, new Mixing(1.03, 1200, 1200)), 4))
        .isFalse();
  }

  /** The draws keep their order, so the groups agree exactly as well on either scale. */
  @Test
  void aLongLowTailNeedsMoreDrawsThanANormalOne() {
    Random random = new Random(1);
    double[] normal = DoubleStream.generate(random::nextGaussian).limit(4096).toArray();
    double[] skewed = Arrays.stream(normal).map(x -> Math.exp(2 * x)).toArray();
    int[] ends = IntStream.rangeClosed(1, 32).map(group -> 128 * group).toArray();
    double upper = Agreement.worthForWidth(skewed, ends);
    assertThat(Agreement.worthForWidth(normal, ends))
        .isGreaterThanOrEqualTo(Agreement.effectiveSize(normal, ends));
    assertThat(upper).isLessThan(0.6 * Agreement.worthForWidth(normal, ends));
  }
}
