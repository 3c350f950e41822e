package org.latentforce.internal.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathSummariesTest {
  private static final int DRAWS = 4000;

  private static Summary streamed(double[] draws, int block) {
    PathSummaries summaries = new PathSummaries(1, draws.length, 0);
    for (int start = 0; start < draws.length; start += block) {
      summaries.addDraws(0, draws, start, Math.min(block, draws.length - start));
    }
    return summaries.summary(0);
  }

  /**
   * The histogram must add less than the draws' own error. That is measured in ranks, where it is
   * √(p (1 − p) / n) for any distribution, and compared as a root mean square over 50 quantities.
   */
  @ParameterizedTest
  @CsvSource({
    "0, 1, 0",
    "0, 1e-200, 0",
    "0, 1e200, 0",
    "0, 1, 1.7e12",
    "0.5, 1, 0",
    "1, 1e-6, 1",
    "1, -1e6, 0",
    "2, 1, 0"
  })
  void streamedQuantilesAreWithinMonteCarloError(double logSd, double scale, double offset) {
    double[] probabilities = {0.025, 0.05, 0.5, 0.95, 0.975};
    double[] meanSquares = new double[probabilities.length];
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double[] draws = new double[DRAWS];
      for (int i = 0; i < DRAWS; i++) {
        double z = random.nextGaussian();
        draws[i] = offset + scale * (logSd == 0 ? z : Math.exp(logSd * z));
      }
      Summary exact = Summary.of(draws);
      double[] found = Reference.fields(streamed(draws, 16));
      assertThat(found[0]).isCloseTo(exact.mean(), within(1e-12 * exact.sd() + Math.ulp(offset)));
      assertThat(found[1] / exact.sd()).isCloseTo(1, within(1e-12));
      for (int i = 0; i < probabilities.length; i++) {
        double p = probabilities[i];
        double quantile = found[2 + i];
        double error = Arrays.stream(draws).filter(x -> x <= quantile).count() / (double) DRAWS - p;
        meanSquares[i] += error * error / (p * (1 - p) / DRAWS) / 50;
      }
    }
    assertThat(Arrays.stream(meanSquares).max().orElseThrow()).isLessThan(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, -3e-300, 1.7e12})
  void aStreamedConstantIsExact(double value) {
    double[] draws = new double[100_000];
    Arrays.fill(draws, value);
    assertThat(streamed(draws, 16))
        .isEqualTo(new Summary(value, 0, value, value, value, value, value));
  }

  @Test
  void aQuantityMayBeginToVaryLate() {
    Random random = new Random(2);
    double[] draws = new double[DRAWS];
    for (int i = 100; i < DRAWS; i++) {
      draws[i] = Math.max(0, random.nextGaussian() - 1);
    }
    Summary summary = streamed(draws, 16);
    assertThat(summary.q50()).isZero();
    assertThat(Reference.fields(summary))
        .containsExactly(Reference.fields(Summary.of(draws)), within(0.05));
  }

  @Test
  void blocksDoNotMatterAndFewDrawsAreExact() {
    double[] draws = new Random(3).doubles(500).toArray();
    assertThat(streamed(draws, 7)).isEqualTo(streamed(draws, 500));
    assertThat(streamed(Arrays.copyOf(draws, 40), 7)).isEqualTo(Summary.of(draws, 0, 40));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 300})
  void anUndefinedDrawIsNotHidden(int index) {
    double[] draws = new Random(4).doubles(500).toArray();
    draws[index] = Double.NaN;
    assertThat(streamed(draws, 16)).isEqualTo(Summary.of(draws));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void threadsAddDisjointRangesOfPartlyFilledBlocks(boolean keep) {
    int quantities = 20;
    int lanes = 128;
    int count = 100;
    double[] block = new Random(5).doubles(quantities * lanes).toArray();
    PathSummaries summaries =
        new PathSummaries(quantities, count, 8 * quantities * count - (keep ? 0 : 1));
    IntStream.range(0, 4)
        .parallel()
        .forEach(i -> summaries.add(block, lanes, count, 5 * i, 5 * i + 5));

    assertThat(summaries.keepsDraws()).isEqualTo(keep);
    for (int quantity = 0; quantity < quantities; quantity++) {
      double[] draws = Arrays.copyOfRange(block, quantity * lanes, quantity * lanes + count);
      assertThat(summaries.summary(quantity))
          .isEqualTo(keep ? Summary.of(draws) : streamed(draws, 1));
      if (keep) {
        assertThat(summaries.draws(quantity)).isEqualTo(draws);
      }
    }
    assertThatThrownBy(() -> summaries.add(block, lanes, 1))
        .isInstanceOf(IllegalStateException.class);
  }
}
