package org.latentforce.internal.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryTest {
  @ParameterizedTest
  @ValueSource(strings = {"independent", "odd", "short", "ties", "cauchy"})
  void agreesWithR(String name) {
    assertThat(Reference.fields(Summary.of(Reference.values(name + ".draws"))))
        .containsExactly(Reference.values(name + ".summary"), within(1e-9));
  }

  @Test
  void selectionAgreesWithSorting() {
    Random random = new Random(1);
    double[] awkward = {
      0.0,
      -0.0,
      Double.MIN_VALUE,
      -Double.MAX_VALUE,
      Double.MAX_VALUE,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY
    };
    for (int trial = 0; trial < 1000; trial++) {
      double[] values = new double[1 + 4 * random.nextInt(100)];
      for (int i = 0; i < values.length; i++) {
        values[i] =
            switch (trial % 5) {
              case 0 -> random.nextGaussian();
              case 1 -> random.nextInt(3);
              case 2 -> Math.abs(i - values.length / 2);
              case 3 -> awkward[random.nextInt(2)];
              default -> awkward[random.nextInt(awkward.length)];
            };
      }
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      double[] quartiles = Quantiles.select(values, 0, 0.25, 0.5, 0.75, 1);
      for (int i = 0; i < quartiles.length; i++) {
        assertThat(quartiles[i] + 0.0).isEqualTo(sorted[i * (sorted.length - 1) / 4] + 0.0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-200, 0", "1e200, 0", "1, 1.7e12"})
  void momentsSurviveAnyScaleAndOffset(double scale, double offset) {
    Summary summary =
        Summary.of(new double[] {offset + scale, offset + 2 * scale, offset + 3 * scale});
    assertThat((summary.mean() - offset) / scale).isCloseTo(2, within(1e-14));
    assertThat(summary.sd() / scale).isCloseTo(1, within(1e-14));
  }

  @Test
  void degenerateDraws() {
    assertThat(Summary.of(new double[] {0.1}))
        .isEqualTo(new Summary(0.1, 0, 0.1, 0.1, 0.1, 0.1, 0.1));
    assertThat(Summary.of(new double[] {1, Double.NaN, 2}).q50()).isNaN();
    assertThat(Summary.of(new double[0]).mean()).isNaN();
    assertThat(Summary.of(new double[] {1, Double.POSITIVE_INFINITY, 2}).q50()).isEqualTo(2);
  }
}
