package org.latentforce.plugin.transition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

class ExactTest {
  private static final DfpField DIGITS = new DfpField(100);

  /** A system over a step of 1, with each state's diffusion and the error that it may have. */
  private record Case(String name, double[][] drift, double[] noise, double error) {
    @Override
    public String toString() {
      return name;
    }

    Rig rig() {
      Matrix matrix = Matrix.of(noise.length, noise.length, (i, j) -> Real.of(drift[i][j]));
      return new Rig(noise.length, (x, u, slope, t) -> matrix.times(x))
          .diffusing(x -> Vectors.of(noise.length, i -> Real.of(noise[i])))
          .by(new Exact());
    }

    /** The same system with each state in other units. */
    Case inUnits(double... units) {
      double[][] scaled = new double[units.length][units.length];
      for (int i = 0; i < units.length; i++) {
        int row = i;
        Arrays.setAll(scaled[i], j -> drift[row][j] * units[row] / units[j]);
      }
      double[] own =
          IntStream.range(0, units.length).mapToDouble(i -> noise[i] * units[i]).toArray();
      return new Case(name + ", in other units", scaled, own, error);
    }
  }

  private static Case of(String name, double error, double[] noise, double[]... drift) {
    return new Case(name, drift, noise, error);
  }

  private static double[] row(double... values) {
    return values;
  }

  private static Case exchange(double rate, double noise, double error) {
    return of(
        "exchange at " + rate + " with noise " + noise,
        error,
        row(noise, 0, 0),
        row(-rate, rate / 2, 0),
        row(rate, -rate / 2 - 1, 0),
        row(0, 1, 0));
  }

  private static Case swing(double frequency, double damping, double error) {
    return of(
        "a swing at " + frequency + " with damping " + damping,
        error,
        row(0, 1),
        row(-damping, frequency),
        row(-frequency, -damping));
  }

  static Stream<Case> systems() {
    Case chain =
        of("equal rates", 1e-10, row(1, 0, 0), row(-2, 0, 0), row(2, -2, 0), row(0, 2, -2));
    List<Case> all =
        new ArrayList<>(
            List.of(
                chain,
                chain.inUnits(1e-20, 1, 1e15),
                exchange(3, 1, 1e-10).inUnits(1e12, 1e-12, 1),
                of("nilpotent", 1e-11, row(1, 0, 2), row(0, 0, 0), row(3, 0, 0), row(1, -2, 0)),
                of("twins", 1e-10, row(1, 0, 0), row(-1, 0, 0), row(1, -3, 0), row(1, 0, -3)),
                of("apart", 1e-10, row(1, 0, 2), row(-1, 0, 1), row(0, -4, 0), row(0, 0, 0)),
                of("a saddle", 1e-10, row(0, 1), row(0, 1), row(9, 0)),
                swing(3, 0.2, 1e-10),
                swing(1000, 0, 1e-6),
                swing(1e6, 1e4, 1e-8)));
    for (double rate : row(1e-9, 0.5, 5, 30, 1e3, 1e5, 1e7, 1e9)) {
      all.add(exchange(rate, 1, Math.max(1e-10, rate * 1e-14)));
      all.add(of("absorption at " + rate, 3e-9, row(0, 0), row(-rate, 0), row(rate, -0.5)));
    }
    all.add(exchange(1e11, 0, 1e-4));
    all.add(of("absorption at once", 1e-8, row(0, 0), row(-1e30, 0), row(1e30, -0.5)));
    all.add(of("a fast follower", 1e-8, row(0, 0), row(-0.5, 0), row(1e30, -1e30)));
    all.add(
        of(
            "two fast stages",
            1e-8,
            new double[4],
            row(-1, 0, 0, 0),
            row(1, -1e20, 0, 0),
            row(0, 1e20, -1e15, 0),
            row(0, 0, 1e15, -0.3)));
    return all.stream();
  }

  /** Each entry of the covariance is judged beside the spreads of its two states. */
  @ParameterizedTest
  @MethodSource("systems")
  void hasTheMomentsOfASeriesInAHundredDigits(Case system) {
    int n = system.noise.length;
    Rig rig = system.rig();
    double[][][] right = moments(system);
    for (int j = 0; j < n; j++) {
      double[] start = new double[n];
      start[j] = 1;
      double[] end = rig.next(1, start);
      for (int i = 0; i < n; i++) {
        double unit = system.name.endsWith("units") ? Math.abs(right[0][i][j]) : 1;
        assertThat(end[i]).isCloseTo(right[0][i][j], within(system.error * unit));
      }
    }
    if (!rig.innovations.isEmpty()) {
      RealMatrix root = MatrixUtils.createRealMatrix(rig.factor(1, new double[n]));
      RealMatrix covariance = root.multiplyTransposed(root);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          double unit = Math.sqrt(right[1][i][i] * right[1][j][j]);
          assertThat(covariance.getEntry(i, j))
              .isCloseTo(right[1][i][j], within(system.error * unit));
        }
      }
    }
    assertThat(rig.innovations)
        .hasSize((int) IntStream.range(0, n).filter(i -> right[1][i][i] > 0).count());
  }

  /** The transition and the added covariance, from four terms on a step of 2⁻¹⁶⁰. */
  private static double[][][] moments(Case system) {
    int n = system.noise.length;
    int doublings = 160;
    Dfp tiny = DIGITS.newDfp(2).pow(-doublings);
    FieldMatrix<Dfp> drift = MatrixUtils.createFieldMatrix(DIGITS, n, n);
    FieldMatrix<Dfp> added = drift.copy();
    for (int i = 0; i < n; i++) {
      added.setEntry(i, i, tiny.multiply(DIGITS.newDfp(system.noise[i]).square()));
      for (int j = 0; j < n; j++) {
        drift.setEntry(i, j, tiny.multiply(system.drift[i][j]));
      }
    }
    FieldMatrix<Dfp> term = MatrixUtils.createFieldIdentityMatrix(DIGITS, n);
    FieldMatrix<Dfp> transition = term;
    for (int k = 1; k <= 4; k++) {
      term = term.multiply(drift).scalarMultiply(DIGITS.getOne().divide(k));
      transition = transition.add(term);
    }
    for (int k = 0; k < doublings; k++) {
      added = added.add(transition.multiply(added).multiplyTransposed(transition));
      transition = transition.multiply(transition);
    }
    return Stream.of(transition, added)
        .map(
            matrix ->
                Arrays.stream(matrix.getData())
                    .map(row -> Arrays.stream(row).mapToDouble(Dfp::toDouble).toArray())
                    .toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  @Test
  void whatHasAllButDiedAwayKeepsItsDigits() {
    Rig rig = of("a pair", 0, row(0, 0), row(-40, 0), row(1, -40)).rig();
    assertThat(rig.next(1, row(1, 0))[1]).isCloseTo(Math.exp(-40), withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {800, 1e5, 1e9})
  void aGrowthThatOverflowsIsNeverTakenForASlowOne(double size) {
    Rig rig = of("a pair", 0, row(0, 0), row(1, 0), row(1, -1)).rig();
    assertThat(Double.isFinite(rig.next(size, row(1, 0))[1])).isFalse();
  }

  /** The equation x′ = k (t³ − x) + 3 t² has the solution t³. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 1e4, 1e12})
  void followsACubicTermAtAnyRate(double rate) {
    Rig rig =
        new Rig(
                1,
                (x, u, slope, t) ->
                    List.of(t.pow(3).minus(x.get(0)).times(rate).plus(t.square().times(3))))
            .by(new Exact());
    assertThat(rig.run(0.5, 4, 0)[0]).isCloseTo(8, within(1e-8));
  }

  @Test
  void convergesFastOnAnyOtherTerm() {
    Rig rig = new Rig(1, (x, u, slope, t) -> List.of(t.cos().minus(x.get(0)))).by(new Exact());
    double right = (Math.cos(8) + Math.sin(8) - Math.exp(-8)) / 2;
    double coarse = Math.abs(rig.run(2, 4, 0)[0] - right);
    assertThat(Math.abs(rig.run(1, 8, 0)[0] - right)).isLessThan(Math.min(1e-5, coarse / 50));
  }

  /**
   * Two states that follow one noisy state alike, and the integral of their difference, have a
   * covariance whose last variance is nothing but rounding.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.7, 300})
  void aSingularCovarianceHasSoundGradients(double size) {
    Rig rig =
        new Rig(
                5,
                (x, u, slope, t) ->
                    List.of(
                        x.get(0).negate(),
                        x.get(0).times(0.3).minus(x.get(1)),
                        x.get(0).minus(x.get(2)),
                        x.get(1).dividedBy(0.3).minus(x.get(2)),
                        x.get(2).minus(x.get(4))))
            .diffusing(x -> Vectors.of(5, i -> Real.of(i == 0 ? 1 : 0)))
            .by(new Exact());
    double[] start = new double[5];
    double[] noise = row(0.5, -1, 2, 1, -0.7);
    double nudge = size * 1e-4;
    double[] above = rig.next(size + nudge, start, noise);
    double[] below = rig.next(size - nudge, start, noise);
    double[] end = rig.next(size, start, noise);
    assertThat(end[1] / 0.3).isCloseTo(end[2], withinPercentage(0.01));
    for (int i : new int[] {0, 1, 2, 4}) {
      double slope = rig.values(rig.tracer.gradient(rig.after.get(i), List.of(rig.size())))[0];
      assertThat(slope)
          .isCloseTo((above[i] - below[i]) / (2 * nudge), within(1e-4 * Math.abs(end[i]) / size));
    }
  }
}
