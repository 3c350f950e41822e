package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Sampler;

/**
 * What every {@link Sampler} must do.
 *
 * <p>The main test is of invariance. Many chains start at exact draws of a skewed target, of a
 * correlated and badly scaled one, and of one with a wall. After the warm-up they must still have
 * that distribution, however slowly they mix. Each statistic is held to 5.2 standard errors, which
 * are measured between independent chains, so a right sampler fails this class for about 1 seed in
 * 10,000 at most. Tuning disturbs the distribution, so that rate also needs a sampler that tunes
 * itself to have forgotten its warm-up within 20 steps.
 */
public abstract class SamplerContract {
  /**
   * Student's t with 255 degrees of freedom is beyond it 4 times in 10⁷, and there are 40 tests.
   */
  private static final double STANDARD_ERRORS = 5.2;

  /** With the steps below, enough to see an error of a few percent in a scale. */
  private static final int CHAINS = 1024;

  private static final int STEPS = 60;

  /** The steps after a warm-up, in which its tuning is forgotten. */
  private static final int SETTLING = 20;

  /** It is no target's dimension, so a batch that is read the wrong way round shows. */
  private static final int LANES = 4;

  /** Enough for Student's t to be nearly normal. Shared random numbers are no subtle effect. */
  private static final int PAIRS = 256;

  /** Enough to tell chains that move from those that do not. */
  private static final int FEW = 16;

  /** A thirtieth of the mean distance between the ranks of two independent draws. */
  private static final double LEAST_TRAVEL = 0.01;

  /** Legendre's polynomials, whose mean is zero for a uniform on [−1, 1]: Neyman's smooth test. */
  private static final List<Shape> SHAPES =
      List.of(
          new Shape("location", v -> v),
          new Shape("spread", v -> 3 * v * v - 1),
          new Shape("skew", v -> v * (5 * v * v - 3)),
          new Shape("tails", v -> (35 * v * v - 30) * v * v + 3));

  private record Shape(String name, DoubleUnaryOperator polynomial) {}

  /** For subclasses. */
  protected SamplerContract() {}

  /** {@return the sampler to test} Some thousands of chains go through its whole warm-up. */
  protected abstract Sampler sampler();

  @Test
  void leavesItsTargetInvariant() {
    Seed.run(
        this,
        random -> {
          for (KnownDensity density : KnownDensity.values()) {
            List<double[][][]> batches = runs(density, CHAINS / width(), random);
            zeroOnAverage(density.dimension)
                .forEach(
                    (what, statistic) ->
                        assertMeanIsZero(
                            "the error in %s, on %s".formatted(what, density.words),
                            batches.stream()
                                .mapToDouble(
                                    batch ->
                                        Stream.of(batch)
                                            .flatMap(Stream::of)
                                            .mapToDouble(statistic)
                                            .average()
                                            .orElseThrow())));
          }
        });
  }

  @Test
  void everyChainMoves() {
    Seed.run(
        this,
        random -> {
          for (KnownDensity density : KnownDensity.values()) {
            List<double[][][]> batches = runs(density, FEW, random);
            for (int lane = 0; lane < width(); lane++) {
              for (int i = 0; i < density.dimension; i++) {
                double travel = 0;
                for (double[][][] batch : batches) {
                  travel += Math.abs(batch[lane][STEPS - 1][i] - batch[lane][0][i]) / FEW;
                }
                assertThat(travel)
                    .as("how far coordinate %s moves in lane %s, on %s", i, lane, density.words)
                    .isGreaterThan(LEAST_TRAVEL);
              }
            }
          }
        });
  }

  @Test
  void chainsAreIndependent() {
    Seed.run(
        this,
        random -> {
          List<double[][][]> batches = runs(KnownDensity.WALL, 2 * PAIRS, random);
          assertMeanIsZero(
              "the covariance of the moves of chains with different seeds",
              IntStream.range(0, PAIRS)
                  .mapToDouble(i -> together(batches.get(i)[0], batches.get(PAIRS + i)[0])));
          for (int one = 0; one < width(); one++) {
            for (int other = 0; other < one; other++) {
              int[] lanes = {other, one};
              assertMeanIsZero(
                  "the covariance of the moves of lanes " + Arrays.toString(lanes),
                  batches.stream()
                      .mapToDouble(batch -> together(batch[lanes[0]], batch[lanes[1]])));
            }
          }
        });
  }

  /** The two take turns, so that any state that they share shows. */
  @Test
  void aSeedRepeats() {
    Sampler sampler = sampler();
    Sampler.Chains one = fixedStart(sampler);
    Sampler.Chains other = fixedStart(sampler);
    for (int step = 0; step < sampler.warmup() + STEPS; step++) {
      assertThat(next(one)).as("step %s of chains with one seed", step).isEqualTo(next(other));
    }
  }

  @Test
  void notesMatchItsColumns() {
    Sampler sampler = sampler();
    assertThat(sampler.columns())
        .as("its columns, to which the engine adds lp__")
        .doesNotHaveDuplicates()
        .doesNotContain("lp__")
        .allMatch(name -> name.matches(PluginContract.NAME), "lower case with underscores");
    Sampler.Chains chains = fixedStart(sampler);
    for (int step = 0; step < sampler.warmup() + STEPS; step++) {
      assertThat(chains.step().notes())
          .as("the notes of step %s, one for each column and lane", step)
          .hasSize(sampler.columns().size() * width());
    }
  }

  @Test
  void restoredChainsContinueExactly() {
    Sampler sampler = sampler();
    int warmup = sampler.warmup();
    for (int stop : new int[] {1, warmup / 2 + 1, Math.max(1, warmup), warmup + SETTLING}) {
      Sampler.Chains unbroken = fixedStart(sampler);
      Sampler.Chains saved = fixedStart(sampler);
      for (int step = 0; step < stop; step++) {
        unbroken.step();
        saved.step();
      }
      double[] state = saved.save().clone();
      Optional<Sampler.Chains> restored =
          sampler.restore(KnownDensity.RIDGE.target(width()), state);
      assertThat(restored.isPresent() || state.length == 0)
          .as("it can restore the state that it saves")
          .isTrue();
      for (int step = stop; step < warmup + STEPS; step++) {
        double[] expected = next(unbroken);
        assertThat(next(saved)).as("a draw after saving at step %s", stop).isEqualTo(expected);
        restored.ifPresent(
            chains ->
                assertThat(next(chains))
                    .as("a draw after restoring at step %s", stop)
                    .isEqualTo(expected));
      }
    }
  }

  private int width() {
    return sampler().batched() ? LANES : 1;
  }

  private Sampler.Chains fixedStart(Sampler sampler) {
    KnownDensity density = KnownDensity.RIDGE;
    SplittableRandom random = new SplittableRandom(1);
    return sampler.start(
        density.target(width()), density.draws(width(), random), random.nextLong());
  }

  private static double[] next(Sampler.Chains chains) {
    Sampler.Draw draw = chains.step();
    return DoubleStream.concat(Arrays.stream(draw.positions()), Arrays.stream(draw.notes()))
        .toArray();
  }

  /** Batches that start at exact draws. Each gives ranks, as {@code [lane][step][coordinate]}. */
  private List<double[][][]> runs(KnownDensity density, int count, SplittableRandom random) {
    Sampler sampler = sampler();
    int width = width();
    List<double[][][]> batches = new ArrayList<>();
    while (batches.size() < count) {
      Sampler.Chains chains =
          sampler.start(density.target(width), density.draws(width, random), random.nextLong());
      for (int step = 0; step < sampler.warmup() + SETTLING; step++) {
        chains.step();
      }
      double[][][] ranks = new double[width][STEPS][];
      for (int step = 0; step < STEPS; step++) {
        double[] positions = chains.step().positions();
        if (positions.length != density.dimension * width) {
          throw new AssertionError("its draw does not have the size of its target's batches");
        }
        for (int lane = 0; lane < width; lane++) {
          double[] x = density.lane(positions, lane);
          if (!Double.isFinite(density.logDensity(x, new double[x.length]))) {
            throw new AssertionError(
                "it drew %s, where %s has no mass".formatted(Arrays.toString(x), density.words));
          }
          ranks[lane][step] = density.ranks(x);
        }
      }
      batches.add(ranks);
    }
    return batches;
  }

  /** Functions of a draw's ranks. They are bounded, so their means are soon normal. */
  private static Map<String, ToDoubleFunction<double[]>> zeroOnAverage(int dimension) {
    Map<String, ToDoubleFunction<double[]>> all = new LinkedHashMap<>();
    for (int i : IntStream.range(0, dimension).toArray()) {
      for (Shape shape : SHAPES) {
        all.put(
            "the %s of coordinate %s".formatted(shape.name(), i),
            ranks -> shape.polynomial().applyAsDouble(2 * ranks[i] - 1));
      }
      for (int j : IntStream.range(0, i).toArray()) {
        all.put(
            "the dependence of coordinates %s and %s".formatted(j, i),
            ranks -> (ranks[i] - 0.5) * (ranks[j] - 0.5));
      }
    }
    return all;
  }

  /** The sum of the products of two chains' moves. */
  private static double together(double[][] one, double[][] other) {
    double sum = 0;
    for (int step = 1; step < STEPS; step++) {
      for (int i = 0; i < one[step].length; i++) {
        sum += (one[step][i] - one[step - 1][i]) * (other[step][i] - other[step - 1][i]);
      }
    }
    return sum;
  }

  private static void assertMeanIsZero(String what, DoubleStream independent) {
    double[] values = independent.toArray();
    double error = Math.sqrt(StatUtils.variance(values) / values.length);
    double mean = StatUtils.mean(values);
    assertThat(mean == 0 ? 0 : mean / error)
        .as("%s, in standard errors", what)
        .isBetween(-STANDARD_ERRORS, STANDARD_ERRORS);
  }
}
