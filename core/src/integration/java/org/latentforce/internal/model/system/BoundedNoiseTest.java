package org.latentforce.internal.model.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.spi.Real;

/** Single steps, as functions of their innovations. The parameter p is 2. */
class BoundedNoiseTest {
  private static final class Rig {
    private final JointSystem system;
    private final Evaluator evaluator;

    Rig(String states) {
      String text = states + "\nparameters.p = \"gamma(9, 4)\"\nobservations.y = \"normal(x, p)\"";
      ResolvedModel resolved = SmallFits.ENGINE.resolve(SmallFits.source(text), null);
      system =
          new JointSystem(resolved.model(), resolved.inference().transition().component(), 0, true);
      evaluator =
          new Evaluator(system.tracer())
              .set(resolved.model().parameters().get(0).symbol(), 2)
              .set(resolved.model().time(), 0);
    }

    Rig(String derivative, String diffusion) {
      this(
          "states.x { derivative = \"%s\", diffusion = \"%s\", initial = 0.5 }"
              .formatted(derivative, diffusion));
    }

    double[] next(double size, double[] from, double... noise) {
      return evaluator
          .set(system.size(), size)
          .set(system.state(), from)
          .set(system.step().noise(), noise)
          .of(system.step().next());
    }

    double[] random(double size, double[] from, RandomGenerator random, double spread) {
      return next(
          size,
          from,
          DoubleStream.generate(() -> spread * random.nextGaussian())
              .limit(system.step().noise().size())
              .toArray());
    }

    /** An expectation over two innovations, by the trapezoidal rule. */
    double expected(double size, double[] from, ToDoubleFunction<double[]> function) {
      double sum = 0;
      for (double u = -8; u <= 8; u += 0.5) {
        for (double v = -8; v <= 8; v += 0.5) {
          sum += Math.exp(-(u * u + v * v) / 2) * function.applyAsDouble(next(size, from, u, v));
        }
      }
      return sum / (8 * Math.PI);
    }
  }

  /**
   * With the drift 0.4 − x and the variance a + b x + c x², the moments obey m′ₙ = n (0.4 mₙ₋₁ −
   * mₙ) + n (n − 1) (a mₙ₋₂ + b mₙ₋₁ + c mₙ) / 2, which this sums as a power series.
   */
  private static double moment(int order, double size, double x, double a, double b, double c) {
    double[] term = {1, x, x * x, x * x * x};
    double sum = 0;
    for (int k = 1; k < 30; k++) {
      sum += term[order];
      double[] last = term;
      term = new double[last.length];
      for (int n = 1; n < last.length; n++) {
        double noise = a * last[Math.max(0, n - 2)] + b * last[n - 1] + c * last[n];
        term[n] = (n * (0.4 * last[n - 1] - last[n]) + n * (n - 1) * noise / 2) * size / k;
      }
    }
    return sum;
  }

  /** Halving a step divides its own error by 8 at weak order 2, and by 4 at order 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sqrt(p * x)               | 0  | 2  | 0
          (x + p)^0.5               | 2  | 1  | 0
          sqrt(p - x)               | 2  | -1 | 0
          sqrt(max(x, 0))           | 0  | 1  | 0
          sqrt(x * (1 - x))         | 0  | 1  | -1
          sqrt(p * x - x^2)         | 0  | 2  | -1
          sqrt(p - x^2)             | 2  | 0  | -1
          sqrt(x + p * x^2)         | 0  | 1  | 2
          x^(p / 2)                 | 0  | 0  | 1
          p - x                     | 4  | -4 | 1
          """)
  void theMomentsHaveWeakOrderTwo(String diffusion, double a, double b, double c) {
    Rig rig = new Rig("0.4 - x", diffusion);
    double[] from = {0.7};
    for (int order : new int[] {1, 2, 3}) {
      double[] errors =
          DoubleStream.of(0.004, 0.002)
              .map(
                  h ->
                      rig.expected(h, from, x -> Math.pow(x[0], order))
                          - moment(order, h, 0.7, a, b, c))
              .toArray();
      assertThat(errors[1])
          .as("moment %s", order)
          .isCloseTo(0, within(Math.abs(errors[0]) / 7 + 1e-13));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 - x       | 3 * sqrt(x)                 | 0  | Infinity
          -x          | p * sqrt(x)                 | 0  | Infinity
          -x          | p * x^0.75                  | 0  | Infinity
          -x          | x^(1 / p)                   | 0  | Infinity
          0           | sqrt(x / (p + x) + x^2)     | 0  | Infinity
          0           | p * sqrt(abs(x))            | 0  | Infinity
          0           | sqrt(x + p)                 | -2 | Infinity
          x * (1 - x) | p * sqrt(x * (1 - x))       | 0  | 1
          0           | p * x * (1 - x)             | 0  | 1
          0           | p * sqrt(1 - x^2)           | -1 | 1
          """)
  void wildInnovationsLeaveAStateInsideWithFiniteSlopes(
      String derivative, String diffusion, double lower, double upper) {
    Rig rig = new Rig(derivative, diffusion);
    List<Real> slopes =
        rig.system.tracer().gradient(rig.system.step().next().get(0), rig.system.state());
    RandomGenerator random = new SplittableRandom(1);
    for (int path = 0; path < 20; path++) {
      double[] x = {0.5};
      for (int step = 0; step < 50; step++) {
        x = rig.random(0.25, x, random, 3);
        assertThat(x[0]).isStrictlyBetween(lower, upper);
        assertThat(rig.evaluator.of(slopes)[0]).isFinite();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.01, 0.5, 0.99})
  void aStepRisesWithItsInnovationUntilRoundingHidesTheGap(double from) {
    Rig rig = new Rig("0.1 - 0.2 * x", "sqrt(x * (1 - x))");
    assertThat(
            DoubleStream.iterate(-2.5, z -> z <= 2.5, z -> z + 0.05)
                .map(z -> rig.next(0.5, new double[] {from}, 0, z)[0])
                .boxed())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void correlatedGeometricMotionsAreExactOnEitherSideOfZero() {
    Rig rig =
        new Rig(
            """
            states.x { derivative = 0, diffusion.a = "p * x", initial = 1 }
            states.v { derivative = 0, diffusion.a = "-0.5 * v", initial = 1 }
            """);
    double wiener = (0.3 + 1.1) * Math.sqrt(1.5);
    assertThat(rig.next(3, new double[] {5, -7}, 0.3, 1.1))
        .containsExactly(
            new double[] {5 * Math.exp(2 * wiener - 6), -7 * Math.exp(-0.5 * wiener - 0.375)},
            within(1e-12));
  }

  /** Of 2,000 paths, the share is outside four standard errors once in 15,000 seeds. */
  @Test
  void aPopulationDiesOutAsOftenAsItShould() {
    Rig rig = new Rig("0", "sqrt(p * x)");
    RandomGenerator random = new SplittableRandom(1);
    int extinct = 0;
    for (int path = 0; path < 2000; path++) {
      double[] x = {1};
      for (int step = 0; step < 32; step++) {
        x = rig.random(1 / 16.0, x, random, 1);
      }
      extinct += x[0] < 0.01 ? 1 : 0;
    }
    assertThat(extinct / 2000.0).isCloseTo(Math.exp(-0.5), within(0.044));
  }

  @ParameterizedTest
  @ValueSource(strings = {"runge_kutta", "implicit"})
  void anEpidemicKeepsItsSignsAndItsTotal(String transition) {
    Rig rig =
        new Rig(
            """
            definitions { infection = "p * S * x / 20", onset = E, recovery = x }
            states.S { derivative = "-infection", diffusion.a = "-sqrt(infection)", initial = 19 }
            states.E { derivative = "infection - onset", diffusion { a = "sqrt(infection)", b = "-sqrt(onset)" }, initial = 0 }
            states.x { derivative = "onset - recovery", diffusion { b = "sqrt(onset)", c = "-sqrt(recovery)" }, initial = 1 }
            states.R { derivative = recovery, diffusion.c = "sqrt(recovery)", initial = 0 }
            inference.transition = %s
            """
                .formatted(transition));
    RandomGenerator random = new SplittableRandom(1);
    for (int path = 0; path < 20; path++) {
      double[] x = {19, 0, 1, 0};
      for (int step = 0; step < 40; step++) {
        x = rig.random(0.1, x, random, 2);
        assertThat(Arrays.stream(x, 0, 3).min().orElseThrow()).isPositive();
        assertThat(Arrays.stream(x).sum()).isCloseTo(20, within(1e-11));
      }
    }
  }

  @Test
  void aSharedNoiseKeepsToABijectorsRangeAndElsewhereHasItsVariance() {
    Rig rig =
        new Rig(
            """
            states.x { derivative = 0, diffusion.a = p, initial = 1, bijector = softplus }
            states.v { derivative = 0, diffusion.a = "-p", initial = 1 }
            """);
    double[] pressed = rig.next(1, new double[] {0.1, 1}, -4, -4);
    assertThat(pressed[0]).isStrictlyBetween(0.0, 0.1);
    assertThat(pressed[0] + pressed[1]).isCloseTo(1.1, within(1e-14));
    assertThat(rig.expected(1, new double[] {50, 0}, x -> x[1] * x[1]))
        .isCloseTo(4, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ a = x, b = 1 }",
        "{ a = \"sqrt(abs(x))\", b = 1 }",
        "{ a = \"sqrt(x * x)\", b = 1 }",
        "\"sqrt(1 + x^2)\""
      })
  void aZeroThatOtherNoiseCrossesIsNoBound(String diffusion) {
    Rig rig = new Rig("states.x { derivative = 0, initial = 1, diffusion = " + diffusion + " }");
    assertThat(rig.next(1, new double[] {0.1}, -2, -2, -2, -2)[0]).isLessThan(-1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x^0.6", "sqrt(1 - exp(-x))"})
  void aRootIsZeroBeyondItsBound(String diffusion) {
    assertThat(new Rig("-1", diffusion).next(1, new double[] {-0.5}, 1, 1)[0])
        .isCloseTo(-1.5, within(1e-14));
  }
}
