package org.latentforce.models;

import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.latentforce.internal.analysis.prediction.DenseGp.matern;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.latentforce.Model;
import org.latentforce.internal.model.table.Table;

/** Regression under each force prior, against its kernel. {@link Fits} gives the false alarms. */
class ForcesTest {
  private static final double[] TIMES = {0, 0.3, 0.45, 1.2, 2, 2.1, 3.7};
  private static final double[] VALUES = {0.4, 0.9, 1.3, -0.2, 0.1, 0.6, -1.1};
  private static final double EXACT = 1e-5;

  static Stream<Arguments> priors() {
    // With 3 harmonics, this cycle's kernel is right to about 3e-5.
    DoubleBinaryOperator cycle =
        stationary(lag -> 1.5 * Math.exp(-2 * Math.pow(Math.sin(Math.PI * lag / 1.7) / 2, 2)));
    DoubleBinaryOperator walk = (a, b) -> 4 + 0.7 * Math.min(a, b);
    DoubleBinaryOperator trend =
        (a, b) -> {
          double first = Math.min(a, b);
          return 4 + 0.25 * a * b + 0.7 * first * first * (3 * Math.max(a, b) - first) / 6;
        };
    DoubleBinaryOperator rough = matern(12, 1.5, 0.8);
    DoubleBinaryOperator fading = matern(12, 1, 5);
    DoubleBinaryOperator drifting =
        (a, b) -> cycle.applyAsDouble(a, b) * fading.applyAsDouble(a, b);
    DoubleBinaryOperator ringing = stationary(ForcesTest::oscillator);
    return Stream.of(
        arguments("matern12(1.5, 0.8)", rough, EXACT),
        arguments("matern32(1.5, 0.8)", matern(32, 1.5, 0.8), EXACT),
        arguments("matern52(1.5, 0.8)", matern(52, 1.5, 0.8), EXACT),
        arguments("matern72(1.5, 0.8)", stationary(ForcesTest::matern72), EXACT),
        arguments("wiener(0.7, 2)", walk, EXACT),
        arguments("integrated_wiener(0.7, 2, 0.5)", trend, EXACT),
        arguments("oscillator(1.5, 1.7, damping_ratio = 0.2)", ringing, EXACT),
        arguments("periodic(1.5, 2, 1.7, 3)", cycle, 0.01),
        arguments("quasi_periodic(1.5, 2, 1.7, 5, harmonics = 3)", drifting, 0.01),
        // The kernel is right to 0.43% of the variance, which is 7% of the noise's.
        arguments(
            "squared_exponential(1.5, 0.8)",
            stationary(lag -> 1.5 * Math.exp(-lag * lag / (2 * 0.8 * 0.8))),
            0.1),
        arguments(
            "integrated_wiener(0.7, 2, 0.5) + oscillator(1.5, 1.7, 0.2) + matern12(1.5, 0.8)",
            sum(trend, sum(ringing, rough)),
            EXACT),
        arguments("wiener(0.7, 2) + periodic(1.5, 2, 1.7, 3)", sum(walk, cycle), 0.01));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("priors")
  void matchesTheDenseProcess(String prior, DoubleBinaryOperator kernel, double allowance) {
    Fits fits =
        Fits.exact(
            Model.builder()
                .set("inference.draws", 1000)
                .meshStep(1)
                .force("u", prior)
                .observation("y", "normal(u, 0.3)"),
            Table.builder("data").add("t", TIMES).add("y", VALUES).build());
    DensePosterior dense = DensePosterior.of(t -> Linear.value(kernel, t), TIMES, VALUES, 0.3);

    fits.hasLogEvidence(dense.logEvidence(), allowance);
    for (double t : new double[] {0, 0.45, 1, 2.1, 3, 3.7}) {
      fits.hasPath("u", t, dense.moments(Linear.value(kernel, t)));
    }
  }

  private static double matern72(double lag) {
    double r = Math.sqrt(7) * lag / 0.8;
    return 1.5 * (1 + r + 2 * r * r / 5 + r * r * r / 15) * Math.exp(-r);
  }

  private static double oscillator(double lag) {
    double decay = 0.2 * 2 * Math.PI / 1.7;
    double frequency = Math.sqrt(1 - 0.2 * 0.2) * 2 * Math.PI / 1.7;
    return 1.5
        * Math.exp(-decay * lag)
        * (Math.cos(frequency * lag) + decay / frequency * Math.sin(frequency * lag));
  }

  private static DoubleBinaryOperator stationary(DoubleUnaryOperator byLag) {
    return (a, b) -> byLag.applyAsDouble(Math.abs(a - b));
  }

  private static DoubleBinaryOperator sum(DoubleBinaryOperator first, DoubleBinaryOperator second) {
    return (a, b) -> first.applyAsDouble(a, b) + second.applyAsDouble(a, b);
  }
}
