package org.latentforce.internal.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.criticism.ExactPosterior;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.table.Table;
import org.latentforce.plugin.transition.TransitionPlugin;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Preset;
import org.latentforce.spi.Step;
import org.latentforce.spi.Transition;

class ExactStepTest {
  private static final double[] TIMES = {0, 0.7, 3, 3.1, 9, 11.5};
  private static final double[] HELD = {1, -2, 0.5, 3, 0, 1};
  private static final double[] RAMP = {0, 1, -1, -1.5, 2, 0};
  private static final double[] LEVELS = {0.3, 0.1, -0.9, -0.4, 0.8, -0.2};
  private static final double[] TOTALS = {Double.NaN, 0.4, -1.5, 0.1, 4, 1};

  private static final Table TABLE =
      Table.builder("data")
          .add("t", TIMES)
          .add("held", HELD)
          .add("ramp", RAMP)
          .add("y", LEVELS)
          .add("total", TOTALS)
          .build();

  private static Study study(String model) {
    return SmallFits.study("mesh.step = rows\n" + model, TABLE);
  }

  private static Study solved(String model) {
    Study study = study(model);
    return study.under(ExactStep.of(study).orElseThrow().scheme("It is linear."));
  }

  /** The filter's state is u, u′, x, the delay, the total, the two inputs and the ramp's slope. */
  @Test
  void givesTheEvidenceOfAKalmanFilter() {
    Study study =
        solved(
            """
            inputs { held.interpolation = hold, ramp.interpolation = linear }
            forces.u = "matern32(1, sqrt(3))"
            states.x { derivative = "u + u' / 2 - 3 * x + held + 2 * ramp", diffusion = 0.4, initial = 0 }
            observations.y = "normal(x + delayed(x, 2, 1, 0), 0.3)"
            observations.total = "normal(integral(x), 0.3)"
            """);
    RealMatrix drift =
        MatrixUtils.createRealMatrix(
            new double[][] {
              {0, 1, 0, 0, 0, 0, 0, 0},
              {-1, -2, 0, 0, 0, 0, 0, 0},
              {1, 0.5, -3, 0, 0, 1, 2, 0},
              {0, 0, 0.5, -0.5, 0, 0, 0, 0},
              {0, 0, 1, 0, 0, 0, 0, 0},
              new double[8],
              {0, 0, 0, 0, 0, 0, 0, 1},
              new double[8]
            });
    RealMatrix noise = diagonal(0, 4, 0.16, 0, 0, 0, 0, 0);
    Filter filter = new Filter(diagonal(1, 1, 0, 0, 0, 0, 0, 0));
    for (int row = 0; row < TIMES.length; row++) {
      if (row > 0) {
        double size = TIMES[row] - TIMES[row - 1];
        filter.map(diagonal(1, 1, 1, 1, 0, 0, 0, 0));
        filter.mean.setEntry(5, HELD[row - 1]);
        filter.mean.setEntry(6, RAMP[row - 1]);
        filter.mean.setEntry(7, (RAMP[row] - RAMP[row - 1]) / size);
        filter.flow(drift, noise, size);
        filter.observe(TOTALS[row], 0, 0, 0, 0, 1, 0, 0, 0);
      }
      filter.observe(LEVELS[row], 0, 0, 1, 1, 0, 0, 0, 0);
    }
    assertThat(ExactStep.of(study).orElseThrow().isExact()).isTrue();
    assertThat(new ExactPosterior(study).logEvidence()).isCloseTo(filter.evidence, within(1e-6));
  }

  private static RealMatrix diagonal(double... entries) {
    return MatrixUtils.createRealDiagonalMatrix(entries);
  }

  /** Takes many short steps, each by a Taylor series and the trapezium rule. */
  private static final class Filter {
    private static final int STEPS = 10_000;

    RealVector mean;
    RealMatrix covariance;
    double evidence;

    Filter(RealMatrix covariance) {
      this.covariance = covariance;
      mean = MatrixUtils.createRealVector(covariance.getRowDimension());
    }

    void map(RealMatrix matrix) {
      mean = matrix.operate(mean);
      covariance = matrix.multiply(covariance).multiplyTransposed(matrix);
    }

    void flow(RealMatrix drift, RealMatrix noise, double size) {
      RealMatrix term = MatrixUtils.createRealIdentityMatrix(mean.getDimension());
      RealMatrix step = term;
      for (int k = 1; k < 6; k++) {
        term = term.multiply(drift).scalarMultiply(size / STEPS / k);
        step = step.add(term);
      }
      RealMatrix half = noise.scalarMultiply(size / STEPS / 2);
      for (int k = 0; k < STEPS; k++) {
        covariance = covariance.add(half);
        map(step);
        covariance = covariance.add(half);
      }
    }

    void observe(double value, double... weights) {
      RealVector row = MatrixUtils.createRealVector(weights);
      RealVector reach = covariance.operate(row);
      double variance = row.dotProduct(reach) + 0.09;
      double miss = value - row.dotProduct(mean);
      evidence -= (miss * miss / variance + Math.log(2 * Math.PI * variance)) / 2;
      mean = mean.add(reach.mapMultiply(miss / variance));
      covariance = covariance.subtract(reach.outerProduct(reach).scalarMultiply(1 / variance));
    }
  }

  @Test
  void aCutStepHasTheMomentsOfOneWithNodesAtItsCuts() {
    String model =
        """
        parameters { when = "normal(5, 1)", other = "normal(0, 1)" }
        forces { u = "matern32(1, 2)", unread = "matern12(1, 2)" }
        states.x { derivative = "u - (0.1 + step(t - %1$s - 1)) * x + t", diffusion = 0.4, initial = 0 }
        states.z { derivative = "x - 0.2 * z", initial = 1 }
        events.spill { at = 0, lag = %1$s, add.z = "x / 2 + 1" }
        events.drip { at = 0, lag = "%1$s - 1", duration = 2.5, add.x = 3 }
        observations.y = "normal(z + unread + other + when, 0.3)"
        """;
    RealMatrix cut = moments(solved(model.formatted("when")), 5.2, 0);
    RealMatrix known = moments(solved(model.formatted("5.2")), 5.2, 0);
    assertThat(cut.subtract(known).getFrobeniusNorm()).isLessThan(1e-7);
  }

  /** The second moments of the last joint state, under the prior. */
  private static RealMatrix moments(Study study, double... parameters) {
    Stepper stepper = study.plan().stepper();
    Mesh mesh = study.dataset().mesh();
    int n = stepper.dimension();
    Stepper.Walker walker = stepper.walker(Lanes.single(parameters));
    RealMatrix moments = MatrixUtils.createRealMatrix(n, n);
    RealVector mean = MatrixUtils.createRealVector(n);
    for (int unit = -1; unit < n * mesh.nodes(); unit++) {
      JointPaths states = JointPaths.dense(mesh.nodes(), n, 1);
      int[] left = {unit};
      for (int node = 0; node < mesh.nodes(); node++) {
        walker.advance(mesh, node, states, () -> left[0]-- == 0 ? 1 : 0);
      }
      RealVector end = MatrixUtils.createRealVector(states.at(mesh.nodes() - 1).values());
      mean = unit < 0 ? end : mean;
      moments = moments.add(end.subtract(mean).outerProduct(end.subtract(mean)));
    }
    return moments.add(mean.outerProduct(mean));
  }

  /** The triangular root's nugget would move it by over 1e-6 in each step. */
  @Test
  void sharedNoiseKeepsItsTotal() {
    Study study =
        solved(
            """
            states.a { derivative = "b - 2 * a", diffusion.luck = -2, initial = 0 }
            states.b { derivative = "2 * a - b", diffusion.luck = 2, initial = 0 }
            observations.y = "normal(a, 0.3)"
            """);
    Mesh mesh = study.dataset().mesh();
    JointPaths states = JointPaths.dense(mesh.nodes(), 2, 1);
    Stepper.Walker walker = study.plan().stepper().walker(Lanes.single());
    for (int node = 0; node < mesh.nodes(); node++) {
      walker.advance(mesh, node, states, () -> 1);
      assertThat(states.get(node, 0, 0) + states.get(node, 1, 0)).isCloseTo(0, within(1e-7));
    }
    assertThat(moments(study).getEntry(0, 0)).isCloseTo(4.0 / 6, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -x^2         | 0        |                      | is not linear
          exp(u) - x   | 0        |                      | is not linear
          u * x        | 0        |                      | is not linear
          step(x) - x  | 0        |                      | is not linear
          -t * x       | 0        |                      | coefficients change
          -ramp * x    | 0        |                      | coefficients change
          -x           | x        |                      | depends on a state or a force
          -x           | 1 + t    |                      | diffusion that changes
          -x           | 1        | states.x.bijector = exp | both a diffusion and limits
          u - x        | 0        | 'events.e { at = 0, lag = wait, set.x = "x^2" }' | uncertain time
          """)
  void otherEquationsAreNotOfferedItAndAreRefusedIt(
      String derivative, String diffusion, String more, String cause) {
    String model = model(derivative, diffusion) + (more == null ? "" : more + "\n");
    assertThat(ExactStep.of(study(model))).isEmpty();
    assertThatThrownBy(() -> study(model + "inference.transition = exact"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("model.conf:", cause, "Remove inference.transition");
  }

  private static String model(String derivative, String diffusion) {
    return """
    parameters.wait = "lognormal(0, 0.3)"
    inputs { held.interpolation = hold, ramp.interpolation = linear }
    forces.u = "matern32(1, 2)"
    states.x { derivative = "%s", diffusion = "%s", initial = 1 }
    states.v { derivative = x, initial = 0 }
    observations.y = "normal(v + u + wait + held + ramp, 0.3)"
    """
        .formatted(derivative, diffusion);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u - wait * x            | 1    | true
          t * ramp - held^2 * x   | held | true
          -100 * wait * v         | 0    | true
          -1e8 * wait * v         | 0    | false
          cos(t) - x              | 0    | false
          exp(ramp) - x           | 0    | false
          step(t - wait) - x      | 0    | false
          """)
  void itIsExactOnlyWhereNothingIsLeftToApproximate(
      String derivative, String diffusion, boolean exact) {
    assertThat(ExactStep.of(study(model(derivative, diffusion))).orElseThrow().isExact())
        .isEqualTo(exact);
  }

  /** The search adds such noise to loosen a model. It acts as a level term over the step. */
  @Test
  void aModelLikeItMayHaveAnyDiffusion() {
    String model =
        """
        states.x { derivative = "-x", diffusion = "%s", initial = 0 }
        observations.y = "normal(x, 0.3)"
        """;
    Stepper loose =
        solved(model.formatted("0"))
            .plan()
            .stepper()
            .like(study(model.formatted("sqrt(4 + x^2)")).model());
    Mesh mesh = study(model.formatted("0")).dataset().mesh();
    JointPaths states = JointPaths.dense(2, 1, 1);
    loose.walker(Lanes.single()).advance(mesh, 1, states, () -> 1);
    assertThat(states.get(1, 0, 0))
        .isCloseTo(-2 * Math.expm1(-TIMES[1]) / Math.sqrt(TIMES[1]), within(1e-8));
  }

  @Test
  void anApproximateTransitionInItsPlaceIsNotTakenForExact() {
    Study study = study(model("-x", "0") + "inference.linear_transition = implicit");
    assertThat(ExactStep.of(study).orElseThrow().isExact()).isFalse();
  }

  @Test
  void theFilesOwnChoiceStands() {
    for (String choice : List.of("transition = runge_kutta", "linear_transition = none")) {
      assertThat(ExactStep.of(study(model("-x", "0") + "inference." + choice))).isEmpty();
    }
  }

  /** Its kernels are too large to be compiled for the sake of a cost. */
  @Test
  void theCostOfALargerSystemIsEstimatedWell() {
    String rod =
        """
        mesh.step = rows
        parameters.k = "lognormal(0, 0.3)"
        grid.i { cells = 9, ends = 0 }
        states."c_{i}" { derivative = "diffusion(k, c_{i})", diffusion = 1, initial = 0 }
        observations.y = "normal(c_2, 0.3)"
        """;
    for (double power : new double[] {1, 2}) {
      double[] times = IntStream.range(0, 500).mapToDouble(k -> Math.pow(k, power)).toArray();
      Study study = SmallFits.study(rod, SmallFits.table(times, new double[times.length]));
      ExactStep step = ExactStep.of(study).orElseThrow();
      double counted =
          (double) study.under(step.scheme("")).family().problem().operandsPerGradient()
              / study.family().problem().operandsPerGradient();
      assertThat(step.cost() / counted).isBetween(0.7, 1.5);
    }
  }

  @Test
  void anotherPluginsTransitionOfTheSameNameIsNeverTakenUnasked() {
    Plugin other =
        new Plugin() {
          @Override
          public List<Factory<Transition>> transitions() {
            return List.of(Factory.of("exact", "Stands still.", List.of(), given -> Step::start));
          }
        };
    Plugin standard = new TransitionPlugin();
    for (Registry registry : List.of(Registry.of(standard, other), Registry.of(other, standard))) {
      assertThat(registry.presets().get(Preset.DEFAULT).settings())
          .containsOnlyKeys("transition", "stiff_transition");
    }
  }
}
