package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.LATENTFORCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.latentforce.Data;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.Model;

/**
 * Series that are long enough for a table of the guide and a shift. The allowances are those that a
 * default fit promises, and over five standard errors of its draws.
 */
class LongSeriesTest {
  private static final int ROWS = 1500;
  private static final double LENGTH = 12;
  private static final Model COUNTS =
      Model.builder()
          .parameter("level", "normal(0, 1)")
          .force("u", "matern12(0.5, " + LENGTH + ")")
          .observation("y", "poisson(exp(level + u))")
          .build()
          .with("mesh.step", 1);

  @Test
  void countsMatchAGridFilterWithoutTraining() {
    double[] counts = counts(0.5, 0.5);
    Fit fit = LATENTFORCE.fit(COUNTS, table(counts));
    assertThat(fit.diagnostics().elboTrace()).isEmpty();
    assertMatches(fit, counts);
    Fit opened = LATENTFORCE.load(fit.toBytes());
    assertThat(opened.predict(opened.data()).paths().means("u"))
        .containsExactly(fit.paths().means("u"), within(1e-9));
  }

  @Test
  void anOpeningThatMisleadsIsNotBelieved() {
    double[] counts = counts(-2, 1.5);
    Fit fit = LATENTFORCE.fit(COUNTS, table(counts));
    assertMatches(fit, counts);
  }

  /** A slow drift with a ripple, which the force may follow or leave to noise. */
  private static Data rippled(int rows, double ripple) {
    Random random = new Random(2);
    double[] times = IntStream.range(0, rows).asDoubleStream().toArray();
    double[] values =
        Arrays.stream(times)
            .map(
                t ->
                    Math.sin(t / 150)
                        + ripple * Math.sin(2 * Math.PI * t / 25)
                        + 0.3 * random.nextGaussian())
            .toArray();
    return Data.builder().column("t", times).column("y", values).build();
  }

  @Test
  @Tag("long")
  void aLowerPeakMakesAnUpdateFitAllTheRows() {
    Model model =
        Model.parse(
            """
            parameters { length = "lognormal(4, 1.5)", noise = "lognormal(-1, 1)" }
            forces.u = "matern32(1, length)"
            observations.y = "normal(u, noise)"
            inference.draws = 1000
            """);
    Data all = rippled(2710, 0.28);
    Fit first = LATENTFORCE.fit(model, all.select(IntStream.range(0, 2700).toArray()));
    assertThat(first.diagnostics().warnings()).isEmpty();
    List<String> reasons = new ArrayList<>();
    Fit updated =
        first.update(
            all.select(IntStream.range(2700, 2710).toArray()),
            FitOptions.defaults()
                .withListener(progress -> progress.reason().ifPresent(reasons::add)));
    assertThat(reasons).anyMatch(reason -> reason.contains("a lower peak"));
    assertThat(updated.diagnostics().json()).doesNotContain("updated_nodes");
  }

  /** Starts that grow from the opening all reach its frequency, and few others reach any. */
  @Test
  @Tag("long")
  void aFrequencyThatOnlyTheOpeningHasIsNotPassed() {
    Random random = new Random(3);
    double[] times = IntStream.range(0, ROWS).asDoubleStream().toArray();
    double[] values =
        Arrays.stream(times)
            .map(t -> Math.sin((t < 0.15 * ROWS ? 0.6 : 1.1) * t) + 0.3 * random.nextGaussian())
            .toArray();
    Model model =
        COUNTS
            .with("parameters.level", "lognormal(0, 0.5)")
            .with("parameters.w", "uniform(0.3, 1.5)")
            .with("parameters.noise", "lognormal(-1, 1)")
            .with("forces.u", "matern32(0.1, 1)")
            .with("observations.y", "normal(u + level * sin(w * t), noise)")
            .with("inference.method", "vi");
    Fit fit = LATENTFORCE.fit(model, Data.builder().column("t", times).column("y", values).build());
    assertThat(fit)
        .satisfiesAnyOf(
            it -> assertThat(it.parameter("w").mean()).isCloseTo(1.1, within(0.01)),
            it -> assertThat(it.diagnostics().reliable()).isFalse());
  }

  /** The late rise is a square, so its two signs are modes of the same mass. */
  @Test
  @Tag("long")
  void aParameterThatActsOnlyLaterIsSearchedOnTheWhole() {
    Model model =
        COUNTS
            .with("parameters.rise", "normal(0, 1)")
            .with("observations.y", "poisson(exp(level + u + rise^2 * step(t - 249.5)))")
            .with("inference.iterations", 0)
            .with("inference.effort", 0)
            .with("inference.draws", 200);
    Fit fit = LATENTFORCE.fit(model, table(counts(-0.5, 1.5)));
    assertThat(fit.diagnostics().warnings()).anyMatch(text -> text.contains("2 modes"));
  }

  @Test
  void threadsChangeNothing() {
    Model brief = COUNTS.with("inference.draws", 200).with("inference.effort", 0);
    Data data = table(counts(0.5, 0.5));
    try (Latentforce one = Latentforce.builder().threads(1).build();
        Latentforce three = Latentforce.builder().threads(3).build()) {
      assertThat(one.fit(brief, data).toBytes()).isEqualTo(three.fit(brief, data).toBytes());
    }
  }

  private static void assertMatches(Fit fit, double[] counts) {
    Estimate found = fit.parameter("level");
    double[] levels =
        IntStream.rangeClosed(-12, 12).mapToDouble(i -> found.mean() + i * 0.04).toArray();
    double[] logs =
        Arrays.stream(levels)
            .map(level -> logLikelihood(counts, level) - level * level / 2)
            .toArray();
    double highest = Arrays.stream(logs).max().orElseThrow();
    double[] sums = new double[3];
    for (int i = 0; i < levels.length; i++) {
      for (int power = 0; power < sums.length; power++) {
        sums[power] += Math.exp(logs[i] - highest) * Math.pow(levels[i], power);
      }
    }
    double mean = sums[1] / sums[0];
    double sd = Math.sqrt(sums[2] / sums[0] - mean * mean);
    assertThat(fit.diagnostics().reliable()).isTrue();
    assertThat(found.mean()).isCloseTo(mean, within(0.2 * sd));
    assertThat(found.sd() / sd).isBetween(0.8, 1.25);
  }

  /** Up to a constant, by a filter on a grid of the force. */
  private static double logLikelihood(double[] counts, double level) {
    double decay = Math.exp(-1 / LENGTH);
    double[] grid = IntStream.rangeClosed(-30, 30).mapToDouble(i -> i * 0.15).toArray();
    double[][] moves = new double[grid.length][];
    Arrays.setAll(
        moves,
        to ->
            Arrays.stream(grid)
                .map(from -> Math.exp(-Math.pow(grid[to] - decay * from, 2) / (1 - decay * decay)))
                .toArray());
    double[] belief = Arrays.stream(grid).map(u -> Math.exp(-u * u)).toArray();
    double total = 0;
    for (double count : counts) {
      double[] next = new double[grid.length];
      for (int to = 0; to < grid.length; to++) {
        for (int from = 0; from < grid.length; from++) {
          next[to] += moves[to][from] * belief[from];
        }
        next[to] *= Math.exp(count * (level + grid[to]) - Math.exp(level + grid[to]));
      }
      double sum = Arrays.stream(next).sum();
      total += Math.log(sum);
      Arrays.setAll(belief, i -> next[i] / sum);
    }
    return total;
  }

  /** The level is one in the first sixth of the rows, and another after. */
  private static double[] counts(double early, double late) {
    Random random = new Random(1);
    double decay = Math.exp(-1 / LENGTH);
    double[] counts = new double[ROWS];
    double force = 0;
    for (int row = 0; row < ROWS; row++) {
      force = decay * force + Math.sqrt(0.5 * (1 - decay * decay)) * random.nextGaussian();
      double left =
          Math.exp(force + (row < ROWS / 6 ? early : late)) + Math.log(random.nextDouble());
      for (; left > 0; left += Math.log(random.nextDouble())) {
        counts[row]++;
      }
    }
    return counts;
  }

  private static Data table(double[] counts) {
    return Data.builder()
        .column("t", IntStream.range(0, ROWS).asDoubleStream().toArray())
        .column("y", counts)
        .build();
  }
}
