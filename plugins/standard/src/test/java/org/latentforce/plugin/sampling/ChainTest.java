package org.latentforce.plugin.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.engine.statistics.Chains;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.spi.Target;

/** Means are held to 4.5 Monte Carlo errors: false alarms are under 1 in 1,000 for the class. */
class ChainTest {
  private static final int CHAINS = 4;

  private record Density(int dimension, ToDoubleBiFunction<double[], double[]> function)
      implements Target {
    @Override
    public int parameters() {
      return 0;
    }

    @Override
    public int width() {
      return 1;
    }

    @Override
    public void evaluate(double[] position, double[] value, double[] gradient) {
      value[0] = function.applyAsDouble(position, gradient);
    }
  }

  private static Tuning usual(int scaled) {
    return new Tuning(150, 0.8, 10, scaled);
  }

  private static Chain start(Target target, Tuning tuning, long seed) {
    double[] position = new SplittableRandom(seed).doubles(target.dimension(), 0.1, 1).toArray();
    return Chain.start(target, tuning, position, seed);
  }

  /** The draws are indexed by coordinate, then by chain and iteration. */
  private record Run(double[][] draws, Statistics[] reports) {
    static Run of(Target target, Tuning tuning, int length) {
      Run run =
          new Run(new double[target.dimension()][CHAINS * length], new Statistics[CHAINS * length]);
      for (int c = 0; c < CHAINS; c++) {
        Chain chain = start(target, tuning, c);
        for (int i = 0; i < tuning.warmup(); i++) {
          chain.next();
        }
        for (int i = c * length; i < (c + 1) * length; i++) {
          run.reports[i] = chain.next();
          for (int j = 0; j < target.dimension(); j++) {
            run.draws[j][i] = chain.position()[j];
          }
        }
      }
      return run;
    }

    long divergences() {
      return Arrays.stream(reports).filter(Statistics::divergent).count();
    }

    double gradientsADraw() {
      return Arrays.stream(reports).mapToInt(Statistics::leapfrogs).average().orElseThrow();
    }

    void assertMean(int coordinate, DoubleUnaryOperator function, double expected) {
      ChainTest.assertMean(Arrays.stream(draws[coordinate]).map(function).toArray(), expected);
    }
  }

  private static void assertMean(double[] values, double expected) {
    double size = new Chains(CHAINS, values.length / CHAINS).diagnose(values).essBulk();
    Summary summary = Summary.of(values);
    assertThat(size).isGreaterThan(values.length / 20.0);
    assertThat(summary.mean()).isCloseTo(expected, within(4.5 * summary.sd() / Math.sqrt(size)));
  }

  /** Independent normals, whose sd is 1 after the given ones. */
  private static Target normal(int dimension, double... sds) {
    return new Density(
        dimension,
        (x, gradient) -> {
          double sum = 0;
          for (int i = 0; i < dimension; i++) {
            gradient[i] = i < sds.length ? -x[i] / (sds[i] * sds[i]) : -x[i];
            sum += gradient[i] * x[i] / 2;
          }
          return sum;
        });
  }

  @Test
  void samplesACorrelatedNormal() {
    double rho = 0.9;
    Target target =
        new Density(
            2,
            (x, gradient) -> {
              gradient[0] = -(x[0] - rho * x[1]) / (1 - rho * rho);
              gradient[1] = -(x[1] - rho * x[0]) / (1 - rho * rho);
              return (gradient[0] * x[0] + gradient[1] * x[1]) / 2;
            });
    Run run = Run.of(target, usual(2), 25_000);
    run.assertMean(0, x -> x, 0);
    run.assertMean(1, x -> x * x, 1);
    assertMean(
        IntStream.range(0, run.reports.length)
            .mapToDouble(i -> run.draws[0][i] * run.draws[1][i])
            .toArray(),
        rho);
    // Each of the two positions and two momenta holds half a unit of energy.
    assertMean(Arrays.stream(run.reports).mapToDouble(Statistics::energy).toArray(), 2);
    assertThat(run.divergences()).isZero();
  }

  @Test
  void samplesTheTailsOfStudentsT() {
    Target target =
        new Density(
            1,
            (x, gradient) -> {
              gradient[0] = -6 * x[0] / (5 + x[0] * x[0]);
              return -3 * Math.log1p(x[0] * x[0] / 5);
            });
    Run run = Run.of(target, usual(1), 25_000);
    run.assertMean(0, x -> Math.abs(x) > 2.570582 ? 1 : 0, 0.05);
    run.assertMean(0, x -> Math.abs(x) < 0.726687 ? 1 : 0, 0.5);
  }

  @Test
  void reportsDivergencesInAFunnel() {
    Target funnel =
        new Density(
            10,
            (x, gradient) -> {
              double precision = Math.exp(-3 * x[0]);
              double sum = -x[0] * x[0] / 2;
              gradient[0] = -x[0];
              for (int i = 1; i < x.length; i++) {
                sum -= (x[i] * x[i] * precision + 3 * x[0]) / 2;
                gradient[0] += 1.5 * (x[i] * x[i] * precision - 1);
                gradient[i] = -x[i] * precision;
              }
              return sum;
            });
    assertThat(Run.of(funnel, usual(1), 10_000).divergences()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"NaN, 0", "-Infinity, 0", "Infinity, 0", "0, NaN"})
  void aWallDivergesAndIsNeverCrossed(double density, double slope) {
    Target halfNormal =
        new Density(
            1,
            (x, gradient) -> {
              gradient[0] = x[0] > 0 ? -x[0] : slope;
              return x[0] > 0 ? -x[0] * x[0] / 2 : density;
            });
    Run run = Run.of(halfNormal, usual(0), 5000);
    assertThat(run.divergences()).isPositive();
    assertThat(Arrays.stream(run.draws[0]).min().orElseThrow()).isPositive();
    run.assertMean(0, x -> x, Math.sqrt(2 / Math.PI));
  }

  /** False alarms: none in 15 sets of seeds for each dimension, whose worst R-hat was 1.0084. */
  @ParameterizedTest
  @ValueSource(ints = {200, 600})
  void mixesQuicklyOnAStandardNormal(int dimension) {
    Run run = Run.of(normal(dimension), usual(8), 1000);
    Chains chains = new Chains(CHAINS, 1000);
    for (int i = 0; i < 200; i++) {
      Chains.Mixing mixing = chains.diagnose(run.draws[i]);
      assertThat(mixing.rhat()).isLessThanOrEqualTo(1.01);
      assertThat(mixing.essBulk()).isGreaterThan(2500);
    }
    assertThat(run.gradientsADraw()).isLessThan(8);
    assertMean(
        Arrays.stream(run.reports).mapToDouble(Statistics::logDensity).toArray(), -dimension / 2.0);
  }

  @Test
  void aStepIsShortenedOnlyWhereTrajectoriesWouldNearAFullPeriod() {
    assertThat(15 * StepSize.offResonance(0.38)).isBetween(Math.PI, 1.2 * Math.PI);
    assertThat(StepSize.offResonance(0.45)).isEqualTo(0.45);
    assertThat(StepSize.offResonance(0.22)).isEqualTo(0.22);
  }

  @Test
  void scalingTheLeadingCoordinatesSavesGradients() {
    Target target = normal(20, 0.05, 4);
    Run scaled = Run.of(target, usual(2), 1000);
    scaled.assertMean(0, x -> x * x, 0.0025);
    scaled.assertMean(1, x -> x * x, 16);
    assertThat(scaled.gradientsADraw())
        .isLessThan(Run.of(target, usual(0), 200).gradientsADraw() / 4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 0.95})
  void adaptsTheStepToTheTargetAcceptance(double acceptance) {
    Run run =
        Run.of(
            normal(30, DoubleStream.generate(() -> 0.5).limit(30).toArray()),
            new Tuning(150, acceptance, 10, 0),
            500);
    assertThat(
            Arrays.stream(run.reports).mapToDouble(Statistics::acceptance).average().orElseThrow())
        .isCloseTo(acceptance, within(0.05));
  }

  /**
   * Acceptance falls off a cliff at twice the least sd, so the averaged step errs on the safe side.
   */
  @Test
  void findsAStableStepFarFromItsFirstGuess() {
    Run run = Run.of(normal(30, 0.02), new Tuning(150, 0.8, 5, 0), 200);
    assertThat(run.reports[0].stepSize()).isBetween(0.01, 0.04);
    assertThat(run.divergences()).isZero();
  }

  @Test
  void reportsDescribeTheDrawAndRespectTheDepthLimit() {
    Target target = normal(3, 0.01);
    Chain chain = start(target, new Tuning(100, 0.8, 3, 0), 1);
    int deepest = 0;
    for (int i = 0; i < 200; i++) {
      Statistics draw = chain.next();
      double[] value = new double[1];
      target.evaluate(chain.position(), value, new double[3]);
      assertThat(draw.logDensity()).isEqualTo(value[0]);
      assertThat(draw.leapfrogs()).isBetween((1 << draw.treeDepth()) - 1, 7);
      deepest = Math.max(deepest, draw.treeDepth());
    }
    assertThat(deepest).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40, 75, 149, 150, 170})
  void aRestoredChainContinuesExactly(int stop) {
    Target target = normal(6, 0.3, 2);
    Tuning tuning = usual(2);
    Chain chain = start(target, tuning, 0x9e3779b9ff4a7c15L);
    for (int i = 0; i < stop; i++) {
      chain.next();
    }
    Chain restored = Chain.restore(target, tuning, chain.save());
    for (int i = stop; i < 200; i++) {
      assertThat(restored.next()).isEqualTo(chain.next());
    }
    assertThat(restored.save()).isEqualTo(chain.save());
    assertThatThrownBy(() -> Chain.restore(normal(7), tuning, chain.save()))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
