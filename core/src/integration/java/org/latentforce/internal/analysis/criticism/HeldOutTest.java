package org.latentforce.internal.analysis.criticism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.analysis.prediction.DenseGp;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.table.Table;

class HeldOutTest {
  private static final double[] TIMES = {0, 1, 2, 3, 5, 6};
  private static final String GP =
      """
      mesh.step = 1
      forces.u = "matern32(1, 1.5)"
      inference { flow = none, iterations = 20, draws = 16000 }
      """;

  /** The tolerance is over five Monte Carlo standard errors for each cell. */
  @Test
  void matchesThePredictiveDensityOfTheDenseGp() {
    double[] values = {0.3, 1.1, 0.2, 0, -1.4, -0.6};
    Result result =
        SmallFits.fit(GP + "observations.y = \"normal(u, 0.4)\"", SmallFits.table(TIMES, values));
    FittedDraws fit = FittedDraws.of(result);
    double[] times = {0.5, 2, 4.3, 8};
    double[] unseen = {1, -0.1, -1.5, 0.7};
    HeldOut held = HeldOut.score(fit, SmallFits.table(times, unseen), SmallFits.ONE, done -> {});
    DenseGp gp = new DenseGp(DenseGp.matern(32, 1, 1.5), TIMES, values, 0.4);
    double[] expected = new double[4];
    for (int i = 0; i < 4; i++) {
      double sd = Math.hypot(gp.sd(times[i]), 0.4);
      expected[i] =
          Math.log(sd * Math.sqrt(2 * Math.PI))
              + Math.pow((unseen[i] - gp.mean(times[i])) / sd, 2) / 2;
    }
    assertThat(held.scores()).containsExactly(expected, within(0.06));
    assertThat(held.nlpd().mean()).isCloseTo(Summary.of(expected).mean(), within(0.03));
    assertThat(held.nlpd().standardError()).isCloseTo(Summary.of(expected).sd() / 2, within(0.02));
    assertThat(held.warnings()).isEmpty();
    assertThat(
            HeldOut.score(fit, SmallFits.table(times, unseen), SmallFits.THREE, done -> {})
                .scores())
        .isEqualTo(held.scores());

    // Two fitted rows among more new ones.
    Table mixed =
        SmallFits.table(
            new double[] {7, TIMES[0], 8, 9, TIMES[1]},
            new double[] {1, values[0], 2, 3, values[1]});
    assertThatThrownBy(() -> HeldOut.score(fit, mixed, SmallFits.ONE, done -> {}))
        .hasMessageContainingAll("row 2", "1 more", "fitted_cells");
    HeldOut outlier =
        HeldOut.score(
            fit, SmallFits.table(new double[] {7}, new double[] {90}), SmallFits.ONE, done -> {});
    assertThat(outlier.scores()[0]).isFinite();
    assertThat(outlier.warnings()).singleElement().asString().contains("very few draws");
    Table empty = SmallFits.table(new double[] {7}, new double[] {Double.NaN});
    assertThatThrownBy(() -> HeldOut.score(fit, empty, SmallFits.ONE, done -> {}))
        .hasMessageContaining("nothing to score");
  }

  /** Moments are held to five standard errors: a false alarm has probability below 1e-4. */
  @ParameterizedTest
  @ValueSource(strings = {"", "inference.guide = false", "inference.posterior = mean-field"})
  void laplaceAgreesWithNewtonsMethodOnAPoissonGp(String setting) {
    double[] counts = {0, 3, 7, 1, 0, 2};
    Result fit =
        SmallFits.fit(
            GP + "observations.y = \"poisson(exp(u))\"\ninference.draws = 100\n" + setting,
            SmallFits.table(TIMES, counts));
    // A Newton step is regression on f + (y − eᶠ) / eᶠ, with noise variance e⁻ᶠ.
    double[] mode = new double[6];
    DenseGp gp = null;
    for (int iteration = 0; iteration < 50; iteration++) {
      double[] working = new double[6];
      Arrays.setAll(working, i -> mode[i] + counts[i] * Math.exp(-mode[i]) - 1);
      double[] noise = Arrays.stream(mode).map(f -> Math.exp(-f)).toArray();
      gp = new DenseGp(DenseGp.matern(32, 1, 1.5), TIMES, working, noise);
      for (int i = 0; i < 6; i++) {
        mode[i] = gp.mean(TIMES[i]);
      }
    }
    int count = 40_000;
    Coordinates all = new Coordinates(new int[0], new int[] {0}, IntStream.range(0, 7).toArray());
    double[][] draws =
        FittedDraws.laplace(fit, SmallFits.ONE).sample(all, count, new Seeds(1), SmallFits.ONE);
    for (int node : all.nodes()) {
      Summary summary = Summary.of(Arrays.stream(draws).mapToDouble(draw -> draw[node]).toArray());
      double error = gp.sd(node) / Math.sqrt(count);
      assertThat(summary.mean()).isCloseTo(gp.mean(node), within(5 * error));
      assertThat(summary.sd()).isCloseTo(gp.sd(node), within(5 * error / Math.sqrt(2)));
    }
  }
}
