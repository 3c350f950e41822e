package org.latentforce.internal.benchmark.known.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CycleTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 200})
  void theResponseIsTheSumOfSmallSteps(double rate) {
    double h = 1e-5;
    double y = 2;
    for (int k = 0; k < 130_000; k++) {
      double input = 1 + 0.9 * Math.cos(2 * Math.PI * (k + 0.5) * h / 0.25 + 1);
      y = (y * (1 - rate * h / 2) + h * 3 * input) / (1 + rate * h / 2);
    }
    assertThat(new Cycle(0.9, 0.25, 1).response(2, 3, rate, 1.3))
        .isCloseTo(y, withinPercentage(1e-4));
  }
}
