package org.latentforce.internal.engine.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Diagnostic;
import org.latentforce.internal.engine.checks.DrawsCheck;
import org.latentforce.internal.engine.checks.Findings;
import org.latentforce.internal.engine.checks.PoolCheck;
import org.latentforce.internal.engine.checks.Remedy;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.sampling.ExactSampler;
import org.latentforce.internal.engine.sampling.HamiltonianChains;
import org.latentforce.internal.engine.sampling.ImportanceSampling;
import org.latentforce.internal.engine.sampling.Job;
import org.latentforce.internal.engine.sampling.Pool;
import org.latentforce.internal.engine.sampling.PopulationSampler;
import org.latentforce.internal.engine.sampling.TailPoint;
import org.latentforce.internal.engine.sampling.Tempering;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.table.Table;

/**
 * Each built-in sampler alone, against quadrature. A run that passes is worth 500 draws, so each
 * limit is 4.5 standard errors or more: false alarms are under 1 in 10,000 for the class.
 */
class ExactSamplersTest {
  private static final double[] VALUES = {2.1, -0.4, 1.3};

  /** So short a length scale makes the force independent from row to row. */
  private static final String MODEL =
      """
      data.time = t
      mesh.step = 1
      forces.u = "matern12(1, 0.01)"
      """;

  private static Result fit(String key, String model, double... values) {
    return fit(key, model, SmallFits.table(new double[] {0, 1, 2}, values));
  }

  private static Result fit(String key, String model, Table table) {
    ExactSampler sampler =
        switch (key) {
          case "chains" -> new HamiltonianChains();
          case "guided_tempering" -> Tempering.ofParameters();
          case "series" -> PopulationSampler.sampler();
          case "tempering" -> Tempering.ofEverything();
          default -> ImportanceSampling.sampler();
        };
    return fit(key, sampler, model, table);
  }

  private static Result fit(String key, ExactSampler sampler, String model, Table table) {
    // A tail is beyond reweighting, which would otherwise come before the filters.
    List<TailPoint> tails =
        key.equals("particles") ? List.of(new TailPoint(0, new double[] {3})) : List.of();
    Diagnostic insisting =
        fit -> {
          Findings findings = new Findings();
          findings.ask(
              new Remedy.Sample(Escalation.begin("Asked.", tails, Double.NEGATIVE_INFINITY, 0)));
          return findings;
        };
    Result result =
        Fitter.of(List.of(sampler), List.of(insisting, new DrawsCheck()), List.of())
            .fit(SmallFits.study(model, table), SmallFits.THREE, Monitor.NONE);
    assertThat(result.verdict().warnings())
        .allMatch(each -> key.equals("series") && each.contains("modes"));
    assertThat(result.diagnosis().steps()).last().extracting(Diagnosis.Step::name).isEqualTo(key);
    return result;
  }

  private static double normal(double x, double variance) {
    return Math.exp(-x * x / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }

  private static double integral(DoubleUnaryOperator function) {
    return IntStream.range(-8000, 8000).mapToDouble(i -> function.applyAsDouble(i * 1e-3)).sum()
        * 1e-3;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "chains|normal(u, exp(a))",
        "importance|normal(u, exp(a))",
        "importance|normal(0, sqrt(1 + exp(2 * a)))",
        "particles|normal(max(u, -100), exp(a))",
        "reweighting|normal(max(u, -100), exp(a))",
        "guided_tempering|normal(u, exp(a))",
        "tempering|normal(u, exp(a))"
      })
  void drawsASkewedPosteriorAndFindsItsEvidence(String key, String likelihood) {
    String model =
        (likelihood.contains("u") ? MODEL : "data.time = t\n")
            + "observations.y = \""
            + likelihood
            + "\"";
    Result result = fit(key, model + "\nparameters.a = \"normal(0, 1)\"", VALUES);
    DoubleUnaryOperator density =
        a ->
            Arrays.stream(VALUES)
                .map(y -> normal(y, 1 + Math.exp(2 * a)))
                .reduce(normal(a, 1), (p, q) -> p * q);
    double evidence = integral(density);
    Summary drawn = result.marginals().scalar(0);
    Map.of(drawn.q05(), 0.05, drawn.q50(), 0.5, drawn.q95(), 0.95)
        .forEach(
            (quantile, share) ->
                assertThat(integral(a -> a < quantile ? density.applyAsDouble(a) : 0) / evidence)
                    .isCloseTo(share, within(4.5 * Math.sqrt(share * (1 - share) / 500))));
    assertThat(result.diagnosis().evidence().log()).isCloseTo(Math.log(evidence), within(0.1));
  }

  /** Steps that were tuned by their acceptance alone would diverge one time in fifteen. */
  @Test
  void temperingShortensItsStepsUntilFewDivergeInAFunnel() {
    Result result =
        fit(
            "tempering",
            MODEL + "observations.y = \"normal(u, exp(a))\"\nparameters.a = \"normal(0, 1)\"",
            VALUES);
    assertThat(result.trained().state().pool().orElseThrow().diverged())
        .isStrictlyBetween(0.0, 0.025);
  }

  @Test
  void reweightedDrawsAreMadeAgainFromAFewNumbersEach() {
    Result result =
        fit(
            "reweighting",
            MODEL + "observations.y = \"poisson(exp(a + u / 3))\"\nparameters.a = \"normal(0, 1)\"",
            2,
            0,
            5);
    assertThat(result.trained().state().pool().orElseThrow().positions())
        .allMatch(position -> position.length == 2);
    assertThat(
            Posterior.marginalsOf(result.study().draws(result.trained()), SmallFits.THREE)
                .path(0, 2))
        .isEqualTo(result.marginals().path(0, 2));
  }

  @Test
  void temperingFindsEveryModeOfAPath() {
    Result result = fit("tempering", MODEL + "observations.y = \"normal(u^2, 0.2)\"", 1, 1, 1);
    IntStream.range(0, 3)
        .forEach(
            node -> assertThat(result.marginals().path(0, node).mean()).isCloseTo(0, within(0.2)));
    assertThat(result.diagnosis().evidence().log())
        .isCloseTo(
            3 * Math.log(integral(u -> normal(u, 1) * normal(u * u - 1, 0.04))), within(0.15));
  }

  /** Each effect may have either sign. A Student prior is one that centring holds only roughly. */
  @ParameterizedTest
  @CsvSource({"normal", "student_t"})
  void movesOfOneSeriesCrossItsModesAndFindTheEvidence(String prior) {
    double[] values = {1.1, 0.4, 2.2, 0.05};
    Result result =
        fit(
            "series",
            """
    data { time = t, series = id }
    parameters { centre = "normal(0.3, 0.5)", a = "normal(0, 0.5)" }
    parameters.e { per = series, prior = "%s(%scentre, exp(a))" }
    observations.y = "normal(e^2, 0.2)"
    """
                .formatted(prior, prior.equals("normal") ? "" : "2, "),
            Table.builder("data")
                .add("id", new double[] {1, 2, 3, 4})
                .add("t", new double[4])
                .add("y", values)
                .build());
    DoubleUnaryOperator score =
        prior.equals("normal") ? z -> normal(z, 1) : z -> Math.pow(2 + z * z, -1.5);
    double cell = 0.05;
    double[] grid = IntStream.range(-60, 60).mapToDouble(i -> (i + 0.5) * cell).toArray();
    double evidence = 0;
    double[] sums = new double[3];
    for (double centre : grid) {
      for (double a : grid) {
        double mass = cell * cell * normal(centre - 0.3, 0.25) * normal(a, 0.25);
        double spread = Math.exp(a);
        double positive = 0;
        for (double y : values) {
          double[] terms =
              Arrays.stream(grid)
                  .map(
                      e ->
                          cell
                              * score.applyAsDouble((e - centre) / spread)
                              / spread
                              * normal(y - e * e, 0.04))
                  .toArray();
          mass *= Arrays.stream(terms).sum();
          positive +=
              y == values[0]
                  ? Arrays.stream(terms).skip(grid.length / 2).sum()
                      / (Arrays.stream(terms).sum() + Double.MIN_NORMAL)
                  : 0;
        }
        evidence += mass;
        sums[0] += centre < 0.3 ? mass : 0;
        sums[1] += a < 0 ? mass : 0;
        sums[2] += mass * positive;
      }
    }
    Offset<Double> error = within(4.5 * Math.sqrt(0.25 / 500));
    assertThat(shareBelow(result.marginals().scalarDraws(0), 0.3))
        .isCloseTo(sums[0] / evidence, error);
    assertThat(shareBelow(result.marginals().scalarDraws(1), 0))
        .isCloseTo(sums[1] / evidence, error);
    // The first effect is near ±1.03.
    assertThat((1 + result.marginals().path(0, 0).mean() / 1.03) / 2)
        .isCloseTo(sums[2] / evidence, error);
    assertThat(result.diagnosis().evidence().log()).isCloseTo(Math.log(evidence), within(0.15));
  }

  private static double shareBelow(double[] draws, double limit) {
    return Arrays.stream(draws).filter(draw -> draw < limit).count() / (double) draws.length;
  }

  /** With none, one and two parameters, against importance sampling. */
  @ParameterizedTest
  @CsvSource({"0.5", "exp(a)", "exp(a + b^2)"})
  void chainsGoOnFromTheirDraws(String noise) {
    Set<Double> lengths = new HashSet<>();
    ExactSampler doubted =
        (trained, seeds, workers) ->
            new HamiltonianChains()
                .offer(trained, seeds, workers)
                .map(
                    offer ->
                        new ExactSampler.Offer(
                            offer.key(),
                            offer.words(),
                            offer.nature(),
                            offer.cost(),
                            offer.least(),
                            offer.coordinates(),
                            job -> {
                              boolean first = lengths.isEmpty();
                              lengths.add(job.length());
                              Job.Outcome made = offer.run().apply(job);
                              Pool pool = made.pool().orElseThrow();
                              // Shares that are this uncertain are worth 250 draws.
                              return new Job.Outcome(
                                  Optional.of(
                                      new Pool(
                                          pool.coordinates(),
                                          pool.positions(),
                                          pool.modes(),
                                          pool.groupEnds(),
                                          pool.logEvidence(),
                                          pool.logEvidenceError(),
                                          first ? 0.035 : 0,
                                          0)),
                                  made.gradients(),
                                  "");
                            }));
    String priors =
        Stream.of("a", "b")
            .filter(noise::contains)
            .map(name -> "parameters.%s = \"normal(0, 0.5)\"\n".formatted(name))
            .collect(Collectors.joining());
    String model = MODEL + priors + "observations.y = \"normal(u, %s)\"".formatted(noise);
    Summary continued =
        fit("chains", doubted, model, SmallFits.table(new double[] {0, 1, 2}, VALUES))
            .marginals()
            .path(0, 0);
    Summary exact = fit("importance", model, VALUES).marginals().path(0, 0);
    assertThat(lengths).hasSize(2);
    assertThat(continued.mean())
        .isCloseTo(exact.mean(), within(4.5 * exact.sd() * Math.sqrt(2.0 / 500)));
    assertThat(continued.sd() / exact.sd()).isCloseTo(1, within(4.5 * Math.sqrt(1.0 / 500)));
  }

  @Test
  void joiningTwoRunsDoesNotHideTheirDivergences() {
    Result result = fit("chains", MODEL + "observations.y = \"normal(u, 1)\"", VALUES);
    Pool sound = result.trained().state().pool().orElseThrow();
    Pool diverging =
        new Pool(
            sound.coordinates(),
            sound.positions(),
            sound.modes(),
            sound.groupEnds(),
            0,
            0,
            0,
            0.034);
    assertThat(
            PoolCheck.worth(
                ExactSampler.Nature.LOCAL,
                diverging.joined(diverging, 0.5),
                sound.draws(result.trained(), new Seeds(1)),
                SmallFits.THREE))
        .isLessThan(Escalation.Attempt.ENOUGH);
  }

  /** Each series has two independent values of a force whose size is its own. */
  @Test
  void movesOfOneSeriesIntegrateItsPathOut() {
    double[] values = {2.1, -1.4, 0.1, 0.2, 0.9, 3.3};
    Result result =
        fit(
            "series",
            """
    data { time = t, series = id }
    mesh.step = 1
    parameters.a = "normal(0, 1)"
    parameters.size { per = series, prior = "lognormal(a, 1)" }
    forces.u = "matern12(size^2, 0.01)"
    observations.y = "normal(u, 0.5)"
    """,
            Table.builder("data")
                .add("id", new double[] {1, 1, 2, 2, 3, 3})
                .add("t", new double[] {0, 1, 0, 1, 0, 1})
                .add("y", values)
                .build());
    double cell = 0.1;
    double[] grid = IntStream.range(-60, 60).mapToDouble(i -> (i + 0.5) * cell).toArray();
    double evidence = 0;
    double below = 0;
    double first = 0;
    for (double a : grid) {
      double mass = cell * normal(a, 1);
      double shrinkage = 0;
      for (int own = 0; own < 3; own++) {
        double sum = 0;
        double shrunk = 0;
        for (double log : grid) {
          double variance = Math.exp(2 * log) + 0.25;
          double term =
              cell
                  * normal(log - a, 1)
                  * normal(values[2 * own], variance)
                  * normal(values[2 * own + 1], variance);
          sum += term;
          shrunk += term * (1 - 0.25 / variance);
        }
        mass *= sum;
        shrinkage += own == 0 ? shrunk / sum : 0;
      }
      evidence += mass;
      below += a < 0 ? mass : 0;
      first += mass * shrinkage * values[0];
    }
    assertThat(shareBelow(result.marginals().scalarDraws(0), 0))
        .isCloseTo(below / evidence, within(4.5 * Math.sqrt(0.25 / 500)));
    assertThat(result.marginals().path(0, 0).mean())
        .isCloseTo(first / evidence, within(4.5 * 0.5 / Math.sqrt(500)));
    assertThat(result.marginals().path(0, 0).sd()).isBetween(0.4, 0.6);
    assertThat(result.diagnosis().evidence().log()).isCloseTo(Math.log(evidence), within(0.15));
  }
}
