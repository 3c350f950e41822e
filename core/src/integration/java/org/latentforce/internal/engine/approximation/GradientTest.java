package org.latentforce.internal.engine.approximation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.sampling.NoiseTarget;
import org.latentforce.internal.engine.search.MultiStart;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;

/** Holds the whole engine's gradients against central differences, and its back ends together. */
public class GradientTest {
  private static final int LANES = Backend.BLOCK;

  /** Formulas on doubles alone, so that differences are accurate. */
  private static final String FLOW = "\ninference.flow = moving_average\n";

  private static final String FORCED =
      """
      mesh.step = 0.4
      parameters { a = "lognormal(0, 0.3)", v = "lognormal(-1, 0.3)", l = "gamma(20, 10)" }
      forces.u = "matern32(v, l)"
      states.x { derivative = "u + 1 - a * x * sqrt(x)", initial = "lognormal(0, 0.2)" }
      observations.y = "poisson(3 * x)"
      """;

  /** Each kind of event, and a switch, at uncertain times. */
  private static final String TIMED =
      """
      data.allow = [restarted_clock]
      parameters { moment = "normal(0.93, 0.03)", wait = "lognormal(-1.5, 0.1)", long = "lognormal(-0.6, 0.1)" }
      states.x.derivative = "u + 1 + step(t - moment - 0.7) - a * x * sqrt(x)"
      events.kick { at = moment, set.x = "x * a + u^2" }
      events.dose { where.y = [2, 1], add.x = "c / a", lag = "wait * c", duration = long }
      events.known { at = 1.1, add.x = "a * x" }
      """;

  /** Parameters of each series, of each kind and in each place. */
  private static final String OWN =
      """
      data { series = s, allow = [late_starts, changing_covariates] }
      inputs.size = c
      parameters {
        rho = "uniform(-0.5, 0.5)"
        start { per = series, prior = "lognormal(log(a * size), 0.1)" }
        wait { per = series, prior = "lognormal(-1.5, 0.1 * l)", correlation.start = rho }
        reach { per = series, prior = "gamma(40, 20 * start)" }
      }
      forces.u = "matern32(v, reach)"
      states.x.initial = "lognormal(log(start), 0.1)"
      states.x.derivative = "u + 1 + step(t - 0.6 * start) - a * x * sqrt(x)"
      events.dose { where.y = [2, 1], add.x = "c / start", lag = wait }
      """;

  /** A table cannot be fitted if the guide fails in any of its samples. */
  private static final String WITHOUT_WALLS =
      """
      states.x.derivative = "u + 1 + step(t - moment - 0.7) - a * sin(x)"
      observations.y = "normal(x, 1)"
      """;

  public static Stream<String> models() {
    return Stream.of(
        FORCED,
        FORCED + OWN,
        FORCED + "inference.transition = unscented",
        FORCED + "inference.transition = implicit\ninference.posterior = mean_field",
        FORCED
            + "states.x.bijector = softplus\ninference { guide = false, transition = \"unscented(nugget = 0.5)\" }",
        """
        data { series = s, allow = [late_starts] }
        mesh.step = 0.5
        parameters { k { prior = "student_t(4, 1, 0.3)", lower = 0.2, upper = 3 }, m = "normal(k, 0.2)" }
        parameters.q = "beta(8, 20)"
        inputs.drive = c
        forces { u = "matern12(q, 2) + periodic(0.1, 1, 3, harmonics = 1)", g = "matern52(0.1, m^2 + 1)" }
        states.x { order = 2, derivative = "u + drive * sin(t) - k * x - x'", diffusion = q, initial = [m, "gamma(9, 9)"] }
        observations.y = "student_t(5, x, exp(g) * c)"
        """,
        """
        mesh.step = 0.5
        parameters { a = "normal(0.3, 0.1)", noise = "lognormal(0, 0.2)" }
        states.x { derivative = "a * x * (1 - x / 5)", initial = "uniform(1, 2)" }
        observations.y = "censored(normal(x, noise), lower = 1)"
        """,
        """
        parameters { a = "normal(0.3, 0.1)", b { prior = "normal(2, 1)", upper = 4 } }
        states.x { derivative = "-a * x", initial = b }
        observations.y = "normal(x, 1)"
        """,
        FORCED + TIMED,
        FORCED + TIMED + "inference.transition = implicit",
        """
        data.series = s
        mesh { step = 0.5, start = -1 }
        parameters { a = "lognormal(0, 0.2)", period = "lognormal(-0.2, 0.02)", wait = "lognormal(-1, 0.1)" }
        states.x { derivative = "step(sin(7 * t / period)) + mod(t, period) - a * x", initial = "normal(1, 0.2)" }
        states.x.diffusion = "0.2 + 0.1 * step(t - wait)"
        observations.y = "normal(integral(delayed(x, wait, 2), 1) + integral(x), 1)"
        """);
  }

  @ParameterizedTest
  @MethodSource("models")
  void gradientsByNoiseAndWeightsMatchDifferences(String model) {
    Family family = SmallFits.study(model + FLOW, table(model)).family();
    Approximation approximation = perturbed(family);
    SamplePass pass = new SamplePass(family, approximation, 1, Backend.LOOPS);
    Random random = new Random(3);
    double[] parameterNoise = normals(random, pass.parameterNoise().length);
    double[] pathNoise = normals(random, pass.pathNoise().length);
    DoubleSupplier density =
        () -> {
          pass.load(approximation);
          System.arraycopy(parameterNoise, 0, pass.parameterNoise(), 0, parameterNoise.length);
          System.arraycopy(pathNoise, 0, pass.pathNoise(), 0, pathNoise.length);
          pass.forward();
          return pass.logDensity()[0];
        };
    assertThat(density.getAsDouble()).isFinite();
    double[] byParameterWeights = new double[approximation.parameterWeights().length];
    double[] byFlowWeights = new double[approximation.flowWeights().length];
    pass.reverseForTraining(byParameterWeights, byFlowWeights);
    double[] byPathNoise = pass.pathNoise().clone();
    assertMatches(pass.parameterNoise().clone(), parameterNoise, density);
    assertMatches(byPathNoise, pathNoise, density);
    assertMatches(byParameterWeights, approximation.parameterWeights(), density);
    assertMatches(byFlowWeights, approximation.flowWeights(), density);
  }

  @ParameterizedTest
  @ValueSource(strings = {FORCED, FORCED + OWN, FORCED + TIMED + WITHOUT_WALLS})
  void gradientsThroughATableAndAShiftMatchDifferences(String model) {
    Family family = SmallFits.study(model + FLOW, table(model)).family();
    Random random = new Random(4);
    Approximation approximation =
        GuideTable.fit(
                new Passes(family, Workers.serial()),
                perturbed(family),
                Double.MAX_VALUE,
                new Seeds(2))
            .orElseThrow()
            .withShift(
                random
                    .doubles(
                        family.problem().parameters() + family.problem().noise().size(), 0.1, 0.6)
                    .toArray(),
                random.doubles(family.problem().parameters(), 0.1, 0.6).toArray());
    NoiseTarget target = new NoiseTarget(family, approximation);
    double[] position = normals(random, target.dimension());
    double[] gradient = new double[position.length];
    assertThat(SmallFits.logDensity(target, position, gradient)).isFinite();
    assertMatches(gradient, position, () -> target.at(position).logDensity()[0]);
  }

  /**
   * The search follows the reference by this, and a series' own parameters are in the innovations.
   */
  @Test
  void gradientsOfAWeightedPathMatchDifferences() {
    Family family = SmallFits.study(FORCED + OWN + FLOW, table(OWN)).family();
    SamplePass sample = new SamplePass(family, perturbed(family), 1, Backend.LOOPS);
    sample.place();
    PathPass pass = sample.path();
    double[] weights = normals(new Random(5), pass.path().length);
    DoubleSupplier value =
        () -> {
          Arrays.fill(pass.noise(), 0);
          pass.forward();
          return pass.logJoint()[0]
              + pass.logVolume()[0]
              + IntStream.range(0, weights.length)
                  .mapToDouble(i -> weights[i] * pass.path()[i])
                  .sum();
        };
    assertThat(value.getAsDouble()).isFinite();
    pass.reverse(weights);
    assertMatches(pass.standardGradient().clone(), pass.standard(), value);
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyLaneOfABlockMatchesOneLaneOfBytecode(String model) {
    Family family = SmallFits.study(model + FLOW, table(model)).family();
    Approximation approximation = perturbed(family);
    NoiseTarget single = new NoiseTarget(family, approximation);
    for (Backend backend : List.of(Backend.fastest(LANES), Backend.BYTECODE)) {
      SamplePass block = new SamplePass(family, approximation, LANES, backend);
      block.draw(Noise.independent(new Seeds(5)));
      Arrays.setAll(block.pathNoise(), i -> block.pathNoise()[i] / 2);
      List<double[]> positions =
          IntStream.range(0, LANES).mapToObj(lane -> lane(block, lane)).toList();
      block.forward();
      block.reverse();
      int compared = 0;
      for (int lane = 0; lane < LANES; lane++) {
        double[] gradient = new double[single.dimension()];
        double expected = SmallFits.logDensity(single, positions.get(lane), gradient);
        if (Double.isFinite(expected)) {
          assertThat(block.logDensity()[lane])
              .isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected))));
          assertThat(lane(block, lane))
              .containsExactly(gradient, within(1e-8 * (1 + Math.abs(expected))));
          compared++;
        }
      }
      assertThat(compared).isGreaterThan(LANES / 2);
    }
  }

  @Test
  void moreStepSizesThanAreCachedKeepTheirGradients() {
    Random random = new Random(1);
    double[] times = random.doubles(2500, 0, 500).toArray();
    Table table = SmallFits.table(times, Arrays.stream(times).map(Math::sin).toArray());
    Family family =
        SmallFits.study(
                """
        mesh.step = 100
        parameters.l = "lognormal(0, 0.3)"
        forces.u = "matern12(1, l)"
        observations.y = "normal(u, 0.5)"
        """,
                table)
            .family();
    NoiseTarget target = new NoiseTarget(family, Approximation.atPrior(family));
    double[] position = normals(random, target.dimension());
    double[] gradient = new double[position.length];
    SmallFits.logDensity(target, position, gradient);
    assertMatches(Arrays.copyOf(gradient, 1), position, () -> target.at(position).logDensity()[0]);
  }

  /** It has two series, for a model that names them. */
  public static Table table(String model) {
    Table.Builder table =
        Table.builder("data")
            .add("t", new double[] {0, 0.4, 1.1, 1.1, 2, 0.2, 1.5})
            .add("y", new double[] {2, 1, 4, 3, 5, 1, 2})
            .add("c", new double[] {1, 1.2, 0.8, 0.8, 1.1, 0.9, 1.3});
    return (model.contains("series = s")
            ? table.add("s", new String[] {"a", "a", "a", "a", "a", "b", "b"})
            : table)
        .build();
  }

  /** Weights away from the identity, where no term of a gradient vanishes by luck. */
  private static Approximation perturbed(Family family) {
    Approximation start =
        new MultiStart(
                new Passes(family, Workers.serial(), Backend.LOOPS),
                MultiStart.Settings.USUAL.withStarts(OptionalInt.of(LANES)),
                new Seeds(1))
            .find(0, false, why -> {})
            .approximation()
            .withFlow(family.initialFlowWeights());
    Random random = new Random(2);
    for (double[] weights : List.of(start.parameterWeights(), start.flowWeights())) {
      Arrays.setAll(weights, i -> weights[i] + 0.03 * random.nextGaussian());
    }
    return start;
  }

  private static void assertMatches(double[] gradient, double[] point, DoubleSupplier value) {
    double size = Math.abs(value.getAsDouble());
    for (int i = 0; i < gradient.length; i++) {
      double kept = point[i];
      point[i] = kept + 1e-6;
      double above = value.getAsDouble();
      point[i] = kept - 1e-6;
      double below = value.getAsDouble();
      point[i] = kept;
      assertThat(gradient[i])
          .as("entry %d", i)
          .isCloseTo(
              (above - below) / 2e-6, within(1e-6 * Math.abs(gradient[i]) + 1e-7 * (1 + size)));
    }
  }

  private static double[] normals(Random random, int count) {
    return IntStream.range(0, count).mapToDouble(i -> 0.5 * random.nextGaussian()).toArray();
  }

  private static double[] lane(SamplePass pass, int lane) {
    return Stream.of(pass.parameterNoise(), pass.pathNoise())
        .flatMapToDouble(
            slots ->
                IntStream.range(0, slots.length / LANES).mapToDouble(i -> slots[i * LANES + lane]))
        .toArray();
  }
}
