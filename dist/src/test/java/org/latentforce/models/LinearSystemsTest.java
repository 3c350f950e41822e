package org.latentforce.models;

import static java.util.stream.Collectors.joining;
import static org.latentforce.internal.analysis.prediction.DenseGp.matern;
import static org.latentforce.models.Linear.response;
import static org.latentforce.models.Linear.value;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Model;
import org.latentforce.internal.model.table.Table;

/**
 * Linear equations, against the dense process that their Green's functions give. {@link Fits} gives
 * the false alarms.
 */
class LinearSystemsTest {
  private static final double[] TIMES = {0, 0.4, 0.7, 1.5, 2};
  private static final double[] VALUES = {0.1, 0.5, 0.6, -0.1, 0.3};
  private static final double NOISE = 0.2;

  /** What the mesh and the reference's quadrature may cost the log evidence, in nats. */
  private static final double MESH = 0.01;

  /** The response of x′ = input − 2 x to a unit step. */
  private static final DoubleUnaryOperator DECAY = t -> -Math.expm1(-2 * t) / 2;

  private final DoubleBinaryOperator force = matern(32, 2, 1);

  @Test
  void separatesSeveralForces() {
    DoubleBinaryOperator slow = matern(52, 1, 3);
    DoubleBinaryOperator bias = matern(12, 0.1, 1);
    DoubleFunction<Linear> x = t -> response(force, DECAY, t).plus(response(slow, DECAY, t));
    Fits fits =
        Fits.exact(
            forced()
                .force("slow", "matern52(1, 3)")
                .force("bias", "matern12(0.1, 1)")
                .state("x", "u + slow - 2 * x", "0")
                .observation("y", "normal(x + bias, 0.2)"),
            rows().build());
    DensePosterior dense = observe(t -> x.apply(t).plus(value(bias, t)));

    agree(fits, dense, "x", x);
    agree(fits, dense, "slow", t -> value(slow, t));
    agree(fits, dense, "bias", t -> value(bias, t));
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "hold"})
  void followsAKnownInput(String interpolation) {
    DoubleUnaryOperator pump =
        interpolation.equals("hold")
            ? t -> t < 0.7 ? 3 : t < 1.5 ? -2 : 1
            : t -> t < 0.7 ? 3 - 5 * t / 0.7 : t < 1.5 ? -2 + 3 * (t - 0.7) / 0.8 : 2 * t - 2;
    DoubleFunction<Linear> x =
        t -> response(force, DECAY, t).plus(Linear.knownResponse(pump, DECAY, t));
    Fits fits =
        Fits.exact(
            forced()
                .set("inputs.pump.interpolation", interpolation)
                .state("x", "pump + u - 2 * x", "0"),
            rows().add("pump", new double[] {3, Double.NaN, -2, 1, 2}).build());

    agree(fits, observe(x), "x", x);
  }

  @Test
  void addsDiffusionToAState() {
    DoubleBinaryOperator white = Linear.whiteNoise(0.6);
    DoubleBinaryOperator start = (a, b) -> 0.25 * Math.exp(-2 * (a + b));
    DoubleFunction<Linear> x =
        t -> response(force, DECAY, t).plus(response(white, DECAY, t)).plus(value(start, t));
    Fits fits =
        Fits.exact(
            forced().state("x", "u - 2 * x", "normal(0, 0.5)").diffusion("x", "0.6"),
            rows().build());

    agree(fits, observe(x), "x", x);
  }

  @Test
  void crossesAStiffDecayImplicitly() {
    DoubleUnaryOperator lagged =
        t -> (1000 * DECAY.applyAsDouble(t) + Math.expm1(-1000 * t)) / (1000 - 2);
    DoubleFunction<Linear> x = t -> response(force, lagged, t);
    Fits fits =
        Fits.exact(
            forced()
                .state("slow", "u - 2 * slow", "0")
                .state("x", "1000 * (slow - x)", "0")
                .set("inference.transition", "implicit"),
            rows().build());

    agree(fits, observe(x), "x", x);
  }

  /** The spring rings once in the longest gap between rows, so the rows alone would not do. */
  @ParameterizedTest(name = "mesh.step = {0}")
  @ValueSource(strings = {"null", "0.01"})
  void resolvesASpringOnTheDefaultMeshAsOnAFineOne(String step) {
    DoubleUnaryOperator ringing = t -> 1 - Math.exp(-t) * (Math.cos(8 * t) + Math.sin(8 * t) / 8);
    DoubleFunction<Linear> x = t -> response(force, ringing, t);
    Fits fits =
        Fits.exact(
            forced()
                .set("mesh.step", step)
                .state("x", "65 * (u - x) - 2 * x'", "0", "0")
                .set("inference.draws", 200)
                .set("inference.chains", 1),
            rows().build());

    agree(fits, observe(x), "x", x);
  }

  @Test
  void sharesAParameterAmongSeriesOfUnequalLength() {
    int[] series = {0, 0, 0, 0, 1, 1, 2};
    double[] times = {0, 0.4, 1.5, 2, 0, 0.7, 0};
    double[] values = {0.9, 1.4, 0.6, 0.8, 1.1, 0.2, 0.7};
    DoubleBinaryOperator level = (a, b) -> 1;
    List<DoubleBinaryOperator> forces = List.of(force, matern(32, 2, 1), matern(32, 2, 1));
    Fits fits =
        Fits.approximate(
            forced()
                .series("run")
                .parameter("level", "normal(0, 1)")
                .state("x", "u - 2 * x", "0")
                .observation("y", "normal(level + x, 0.2)"),
            Table.builder("data")
                .add("run", IntStream.of(series).asDoubleStream().toArray())
                .add("t", times)
                .add("y", values)
                .build());
    List<Linear> seen =
        IntStream.range(0, times.length)
            .mapToObj(i -> response(forces.get(series[i]), DECAY, times[i]).plus(value(level, 0)))
            .toList();
    DensePosterior dense = new DensePosterior(seen, values, NOISE);

    fits.hasLogEvidence(dense.logEvidence(), MESH);
    fits.hasParameter("level", dense.moments(value(level, 0)));
    for (int i = 0; i < times.length; i++) {
      fits.hasPath("u", series[i], times[i], dense.moments(value(forces.get(series[i]), times[i])));
    }
  }

  @Test
  void fitsAChainOfFiftyStates() {
    double[] times = {0, 0.2, 0.4};
    double[] values = {0, 0.5, 0.6};
    String everyLink =
        IntStream.rangeClosed(1, 50)
            .mapToObj(i -> "cos(" + i + ") * x_" + i)
            .collect(joining(" + "));
    DoubleUnaryOperator mixed =
        t ->
            IntStream.rangeClosed(1, 50)
                    .mapToDouble(i -> Math.cos(i) * chain(i).applyAsDouble(t))
                    .sum()
                / 10;
    Fits fits =
        Fits.exact(
            forced()
                .meshStep(0.2)
                .set("indices.i", "1..50")
                .state("x_{i}", "2 * (x_{i-1} - x_{i}) + (2 + cos({i})) * u", "0")
                .set("states.x_1.derivative", "(2 + cos(1)) * u - 2 * x_1")
                .observation("y", "normal((" + everyLink + ") / 10, 0.2)")
                .set("inference.draws", 200)
                .set("inference.chains", 1)
                .set("inference.warmup", 20),
            Table.builder("data").add("t", times).add("y", values).build());
    DensePosterior dense = DensePosterior.of(t -> response(force, mixed, t), times, values, NOISE);

    fits.hasLogEvidence(dense.logEvidence(), MESH);
    for (int i = 1; i <= 50; i++) {
      fits.hasPath("x_" + i, 0.4, dense.moments(response(force, chain(i), 0.4)));
    }
  }

  /** What enters link j reaches a later link after a gamma-distributed delay. */
  private static DoubleUnaryOperator chain(int link) {
    return t ->
        IntStream.rangeClosed(1, link)
            .mapToDouble(
                j ->
                    (2 + Math.cos(j))
                        * GammaDistribution.of(link - j + 1, 0.5).cumulativeProbability(t)
                        / 2)
            .sum();
  }

  private static Model.Builder forced() {
    return Model.builder()
        .meshStep(0.1)
        .set("inference.draws", 1000)
        .force("u", "matern32(2, 1)")
        .observation("y", "normal(x, 0.2)");
  }

  private static Table.Builder rows() {
    return Table.builder("data").add("t", TIMES).add("y", VALUES);
  }

  private static DensePosterior observe(DoubleFunction<Linear> signal) {
    return DensePosterior.of(signal, TIMES, VALUES, NOISE);
  }

  private void agree(Fits fits, DensePosterior dense, String name, DoubleFunction<Linear> path) {
    fits.hasLogEvidence(dense.logEvidence(), MESH);
    for (double t : new double[] {0.4, 1, 2}) {
      fits.hasPath("u", t, dense.moments(value(force, t)));
      fits.hasPath(name, t, dense.moments(path.apply(t)));
    }
  }
}
