package org.latentforce.internal.engine.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.approximation.GuideTable;
import org.latentforce.internal.engine.approximation.Noise;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;

/** Holds sweeps in pieces against one lane's, which is never cut. */
class PiecesTest {
  private static final int LANES = Backend.BLOCK;
  private static final int NODES = 8400;
  private static final Workers THREE =
      new Workers(task -> new Thread(task).start(), 3, () -> false);

  /** Its events put jumps in the margins, and its series are long, short and long. */
  private static final String FORGETFUL =
      """
      data.series = s
      mesh.step = 1
      parameters { a = "lognormal(-1, 0.3)", l = "lognormal(1, 0.3)" }
      forces.u = "matern32(0.2, l)"
      states.x { derivative = "u - a * x - 0.1 * sin(x)", initial = "normal(0, 0.2)" }
      events.kick { where.c = 0, add.x = "a - x / 2" }
      observations.y = "normal(x + 0.05 * x^2, 0.5)"
      """;

  /** The level stays for ever where its series began it. */
  private static final String MINDFUL =
      FORGETFUL
          + """
          states.level { derivative = 0, initial = "normal(0, 1)" }
          observations.y = "normal(x + level, 0.5)"
          """;

  private static final IntUnaryOperator THREE_SERIES = row -> row < 4100 ? 0 : row < 4200 ? 1 : 2;

  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void aCutSeriesHasTheWholeOnesDensityAndGradients(long roomForGains) {
    Problem problem = family(FORGETFUL, THREE_SERIES).problem();
    PathPass cut = filled(new PathPass(problem, LANES, Backend.fastest(LANES), roomForGains));
    int margin = cut.findMargin(new Seeds(1).normal());
    assertThat(Pieces.sizes(problem, margin)).hasSize(4);
    assertMatchesOneLane(cut);
  }

  @Test
  void manySeriesShareOutTheirPieces() {
    Problem problem = family(MINDFUL, row -> row / 50).problem();
    assertThat(Pieces.sizes(problem, 0).length).isBetween(16, 32);
    assertMatchesOneLane(new PathPass(problem, LANES, Backend.fastest(LANES)));
  }

  /** An executor that runs its task at once gives every piece to the second worker. */
  @Test
  void aThreadThatHadNoPartInTheForwardSweepGivesTheSameGradient() {
    Problem problem = family(MINDFUL, row -> row / 50).problem();
    PathPass alone = filled(new PathPass(problem, LANES, Backend.fastest(LANES)));
    PathPass helped = filled(new PathPass(problem, LANES, Backend.fastest(LANES)));
    alone.forward();
    helped.forward();
    helped.setHelpers(new Workers(Runnable::run, 2, () -> false));

    alone.reverse();
    helped.reverse();

    assertThat(helped.standardGradient()).isEqualTo(alone.standardGradient());
  }

  @Test
  void aSeriesThatNeverForgetsIsLeftWholeEvenIfItHasAMargin() {
    PathPass pass =
        filled(
            new PathPass(
                family(MINDFUL, THREE_SERIES).problem(), LANES, Backend.fastest(LANES), 0));
    assertThat(pass.findMargin(new Seeds(1).normal())).isZero();
    pass.setMargin(PathPass.LEAST_MARGIN);
    assertMatchesOneLane(pass);
  }

  @Test
  void neitherThreadsNorMemoryChangeABit() {
    Problem problem = family(FORGETFUL, THREE_SERIES).problem();
    PathPass alone = new PathPass(problem, LANES, Backend.fastest(LANES), 0);
    PathPass helped = new PathPass(problem, LANES, Backend.fastest(LANES), Long.MAX_VALUE);
    helped.setHelpers(THREE);
    List<double[]> tables = new ArrayList<>();
    for (PathPass pass : List.of(alone, helped)) {
      filled(pass).setMargin(PathPass.LEAST_MARGIN);
      Arrays.fill(pass.table().regressors(), 1);
      pass.forward();
      tables.add(new double[(int) problem.tableSize()]);
      pass.regressGuide(tables.get(tables.size() - 1));
      pass.forward();
      pass.reverse();
    }
    assertThat(Arrays.mismatch(tables.get(0), tables.get(1))).isEqualTo(-1);
    assertThat(helped.logJoint()).isEqualTo(alone.logJoint());
    assertThat(helped.standardGradient()).isEqualTo(alone.standardGradient());
    assertThat(Arrays.mismatch(helped.noise(), alone.noise())).isEqualTo(-1);
    assertThat(Arrays.mismatch(helped.path(), alone.path())).isEqualTo(-1);
  }

  @Test
  void aTableIsCutAsTheGuideIs() {
    Family family = family(FORGETFUL, THREE_SERIES);
    Approximation swept = Approximation.atPrior(family).withMargin(PathPass.LEAST_MARGIN);
    Passes passes = new Passes(family, THREE);
    Approximation tabulated =
        GuideTable.fit(passes, swept, Double.MAX_VALUE, new Seeds(2)).orElseThrow();
    SamplePass cut = passes.alone(tabulated);
    SamplePass whole =
        new SamplePass(family, tabulated.withMargin(0), LANES, Backend.fastest(LANES));
    for (SamplePass pass : List.of(cut, whole)) {
      pass.draw(Noise.independent(new Seeds(3)));
      pass.forward();
      pass.reverse();
    }
    assertClose(cut.logWeight(), whole.logWeight());
    assertClose(cut.parameterNoise(), whole.parameterNoise());
    assertClose(cut.pathNoise(), whole.pathNoise());
  }

  private static void assertMatchesOneLane(PathPass block) {
    int lane = 5;
    PathPass single = new PathPass(block.problem(), 1, Backend.LOOPS);
    filled(block).setHelpers(THREE);
    double[] weights = new Random(2).doubles(block.path().length, -0.1, 0.1).toArray();
    for (Function<PathPass, double[]> input :
        List.<Function<PathPass, double[]>>of(
            PathPass::standard, PathPass::noise, PathPass::reference)) {
      Lanes.single(input.apply(single)).setLane(0, Lanes.over(input.apply(block)).lane(lane));
    }
    Consumer<Function<PathPass, double[]>> compare =
        output -> assertClose(Lanes.over(output.apply(block)).lane(lane), output.apply(single));
    block.forward();
    single.forward();
    compare.accept(PathPass::path);
    compare.accept(PathPass::seriesJoint);
    compare.accept(PathPass::logJoint);
    compare.accept(PathPass::logVolume);
    block.reverse(weights);
    single.reverse(Lanes.over(weights).lane(lane));
    compare.accept(PathPass::standardGradient);
    compare.accept(PathPass::noise);
    compare.accept(PathPass::path);
  }

  private static void assertClose(double[] found, double[] expected) {
    double worst =
        IntStream.range(0, found.length)
            .mapToDouble(i -> Math.abs(found[i] - expected[i]) / (1 + Math.abs(expected[i])))
            .max()
            .orElseThrow();
    assertThat(worst).isCloseTo(0, within(1e-9));
  }

  private static PathPass filled(PathPass pass) {
    Random random = new Random(1);
    Arrays.setAll(pass.standard(), at -> random.nextDouble() - 0.5);
    Arrays.setAll(pass.noise(), at -> 2 * random.nextDouble() - 1);
    Arrays.setAll(pass.reference(), at -> 0.1 * random.nextDouble());
    return pass;
  }

  private static Family family(String model, IntUnaryOperator seriesOf) {
    Table table =
        Table.builder("data")
            .add("t", IntStream.range(0, NODES).asDoubleStream().toArray())
            .add("y", new Random(3).doubles(NODES, -1, 1).toArray())
            .add("c", IntStream.range(0, NODES).mapToDouble(row -> row % 37).toArray())
            .add(
                "s",
                IntStream.range(0, NODES)
                    .mapToObj(row -> "s" + seriesOf.applyAsInt(row))
                    .toArray(String[]::new))
            .build();
    return Family.bare(SmallFits.study(model, table).family().problem());
  }
}
