package org.latentforce.internal.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "independent",
        "sticky",
        "antithetic",
        "odd",
        "single",
        "short",
        "ties",
        "cauchy",
        "wider",
        "apart"
      })
  void agreesWithPosterior(String name) {
    int count = (int) Reference.values(name + ".chains")[0];
    double[] draws = Reference.values(name + ".draws");
    double[] expected = Reference.values(name + ".mixing");
    Chains chains = new Chains(count, draws.length / count);
    chains.diagnose(IntStream.range(0, draws.length).asDoubleStream().toArray());

    Chains.Mixing mixing = chains.diagnose(draws);

    assertThat(mixing.rhat()).isCloseTo(expected[0], withinPercentage(1e-7));
    assertThat(mixing.essBulk()).isCloseTo(expected[1], withinPercentage(1e-7));
    assertThat(mixing.essTail()).isCloseTo(expected[2], withinPercentage(1e-7));
    assertThat(draws).isEqualTo(Reference.values(name + ".draws"));
  }

  @Test
  void aConstantHasMixed() {
    double[] draws = new double[400];
    Arrays.fill(draws, 0.1);
    assertThat(new Chains(4, 100).diagnose(draws)).isEqualTo(new Chains.Mixing(1, 400, 400));
  }

  @Test
  void chainsStuckAtDifferentValuesHaveNot() {
    double[] draws = IntStream.range(0, 400).mapToDouble(i -> i / 100).toArray();
    Chains.Mixing mixing = new Chains(4, 100).diagnose(draws);
    assertThat(mixing.rhat()).isGreaterThan(10);
    assertThat(mixing.essBulk()).isLessThan(10);
  }

  @Test
  void tooFewOrUndefinedDrawsGiveNoVerdict() {
    double[] draws = new Random(1).doubles(40).toArray();
    draws[7] = Double.NaN;
    assertThat(new Chains(4, 10).diagnose(draws).rhat()).isNaN();
    assertThat(new Chains(2, 1).diagnose(new double[] {1, 2}).essBulk()).isNaN();
  }
}
