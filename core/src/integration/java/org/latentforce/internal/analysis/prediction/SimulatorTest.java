package org.latentforce.internal.analysis.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.table.Table;

/** Moments are held to five standard errors: a false alarm has probability below 1e-5. */
class SimulatorTest {
  private static ResolvedModel resolve(String model) {
    return SmallFits.ENGINE.resolve(SmallFits.source(model), null);
  }

  private static Dataset design(ResolvedModel resolved, String... times) {
    return Dataset.forSimulation(resolved.model(), resolved.data(), List.of(times), "--times");
  }

  private static void assertMean(
      List<Simulation> runs, ToDoubleFunction<Simulation> value, double mean) {
    Summary summary = Summary.of(runs.stream().mapToDouble(value).toArray());
    assertThat(summary.mean()).isCloseTo(mean, within(5 * summary.sd() / Math.sqrt(runs.size())));
  }

  @Test
  void drawsEverythingFromItsPrior() {
    ResolvedModel resolved =
        resolve(
            """
            mesh.step = 0.25
            parameters.shape = "uniform(1, 3)"
            forces.u = "matern32(2, 1.5)"
            states.x { derivative = "-x", initial = "gamma(shape, 0.5)" }
            states.z { derivative = "0", initial = "normal(u, 1)" }
            observations.y = "poisson(x)"
            """);
    Simulator simulator = new Simulator(resolved);
    Dataset design = design(resolved, "0", "1");
    List<Simulation> runs =
        IntStream.range(0, 4000)
            .parallel()
            .mapToObj(seed -> simulator.simulate(design, Map.of(), new Seeds(seed), done -> {}))
            .toList();
    assertMean(runs, run -> run.scalars()[0], 2);
    assertMean(
        runs,
        run -> run.paths()[0][0] * run.paths()[0][4],
        DenseGp.matern(32, 2, 1.5).applyAsDouble(0, 1));
    assertMean(runs, run -> run.paths()[1][0] / run.scalars()[0], 2);
    assertMean(runs, run -> Math.pow(run.paths()[1][0] - 2 * run.scalars()[0], 2), 8);
    assertMean(runs, run -> run.paths()[2][0] * run.paths()[0][0], 2);
    assertMean(runs, run -> run.table().number(1, 1), 4 / Math.E);
    assertThat(simulator.simulate(design, Map.of(), new Seeds(7), done -> {}).paths())
        .isEqualTo(runs.get(7).paths());
    Summary prior = Summary.of(PriorDraws.of(resolved.model(), 4000, new Seeds(1))[0]);
    assertThat(prior.mean()).isCloseTo(2, within(5 / Math.sqrt(3 * 4000)));
  }

  @Test
  void keepsTheColumnsThatAFitReads() {
    String model =
        """
        data.series = site
        parameters.gain = "normal(0, 1)"
        inputs.drive = pump
        states.x { derivative = "gain * drive", initial = "0" }
        observations.y = "normal(x, se)"
        """;
    Table table =
        Table.builder("design")
            .add("t", new String[] {"2024-01-03", "2024-01-01", "2024-01-01", "2024-01-02"})
            .add("site", new String[] {"A", "A", "B", "B"})
            .add("note", new String[] {"a", "b", "c", "d"})
            .add("pump", new double[] {3, 1, 5, 5})
            .add("se", new double[] {1e-9, 1e-9, Double.NaN, 1e-9})
            .build();
    ResolvedModel resolved = resolve(model);
    Dataset design = Dataset.forSimulation(resolved.model(), resolved.data(), table);
    Table made =
        new Simulator(resolved)
            .simulate(design, Map.of("gain", 2.0), new Seeds(1), done -> {})
            .table();
    assertThat(made.names()).containsExactly("t", "site", "pump", "se", "y");
    assertThat(made.text(0, 0)).isEqualTo("2024-01-03");
    assertThat(made.numbers(4)).containsExactly(new double[] {8, 0, Double.NaN, 10}, within(1e-7));
    assertThat(SmallFits.study(model, made).dataset().mesh().readings()).hasSize(3);
  }

  @Test
  void namesWhatGoesWrong() {
    ResolvedModel resolved =
        resolve(
            """
            mesh.step = 0.01
            parameters { rate = "lognormal(0, 1)", noise = 1 }
            states.x { derivative = "rate * x^2", initial = "1" }
            observations.y = "normal(0, 2 * noise - x)"
            """);
    Simulator simulator = new Simulator(resolved);
    Dataset design = design(resolved, "0", "3");
    Function<Map<String, Double>, Throwable> failure =
        given ->
            org.assertj.core.api.Assertions.catchThrowable(
                () -> simulator.simulate(design, given, new Seeds(1), done -> {}));
    assertThat(failure.apply(Map.of("rate", 1.0)))
        .isInstanceOf(InferenceException.class)
        .hasMessageContainingAll("model.conf:3: the state 'x' blows up", "time 1.0", "rate = 1");
    assertThat(failure.apply(Map.of("rate", 0.25)))
        .hasMessageContaining("'y' cannot be drawn at time 3");
    assertThat(failure.apply(Map.of("rate", -1.0))).hasMessageContaining("'rate' cannot be -1");
    assertThat(failure.apply(Map.of("rtae", 1.0))).hasMessageContaining("Did you mean 'rate'?");
    assertThat(failure.apply(Map.of("noise", 1.0))).hasMessageContaining("is a constant");
  }

  @Test
  void simulatesAHundredThousandRows() {
    ResolvedModel resolved =
        resolve(
            "mesh.step = 1\nforces.u = \"matern12(1, 0.01)\"\nobservations.y = \"normal(u, 1)\"");
    Dataset design =
        design(resolved, IntStream.range(0, 100_000).mapToObj(i -> "" + i).toArray(String[]::new));
    Table table =
        new Simulator(resolved).simulate(design, Map.of(), new Seeds(1), done -> {}).table();
    assertThat(Summary.of(table.numbers(1)).sd())
        .isCloseTo(Math.sqrt(2), within(5 / Math.sqrt(100_000)));
  }
}
