package org.latentforce.internal.model.stepper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Seeds;

class BridgeTest {
  private static final int LANES = Backend.BLOCK;

  private static Mesh mesh(double... times) {
    double[] steps = new double[times.length];
    Arrays.setAll(steps, k -> k == 0 ? 0 : times[k] - times[k - 1]);
    return Mesh.flowing(
        new int[] {0, times.length}, times, steps, new double[0][], new double[0][]);
  }

  private static Stepper stepper(String transition, String force, String diffusion) {
    String text =
        """
        forces.u = "%s"
        states.x { derivative = "u - %s", diffusion = "%s", initial = "0" }
        observations.y = "normal(x, 1)"
        inference.transition = %s
        """
            .formatted(force, transition.equals("exact") ? "x" : "sin(x)", diffusion, transition);
    ResolvedModel resolved = SmallFits.ENGINE.resolve(SmallFits.source(text), null);
    return new Stepper(resolved.model(), resolved.inference().transition().component());
  }

  /**
   * The first component is the state, whose end is left free unless it has a diffusion or an exact
   * step.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          runge-kutta | matern52(1, 1000)                      | 0                | 1e-6
          runge-kutta | periodic(1, 1, 3, 2) + matern32(1, 2)  | 0                | 1e-3
          runge-kutta | matern32(1, 2)                         | 0.3 + 0.1 * x^2  | 1e-8
          implicit    | matern32(1, 2)                         | 0.3              | 1e-8
          exact       | matern32(1, 2)                         | 0                | 1e-10
          unscented   | matern32(1, 2)                         | 0                | 0.01
          """)
  void meetsTheKnownEndInItsNoisyComponents(
      String transition, String force, String diffusion, double stateError) {
    Stepper stepper = stepper(transition, force, diffusion);
    JointPaths coarse = JointPaths.dense(2, stepper.dimension(), LANES);
    Arrays.fill(coarse.slots().values(), 0.01);
    stepper.walker(Lanes.block(0)).advance(mesh(0, 0.1), 1, coarse, new Seeds(1).normal());

    JointPaths fine = JointPaths.dense(4, stepper.dimension(), LANES);
    fine.put(0, coarse, 0);
    fine.put(3, coarse, 1);
    stepper
        .bridge()
        .solver(Lanes.block(0))
        .cross(mesh(0, 0.001, 0.05, 0.1), 0, 3, fine, new Seeds(2).normal());
    for (int i = 0; i < stepper.dimension(); i++) {
      for (int lane = 0; lane < LANES; lane++) {
        assertThat(fine.get(3, i, lane))
            .isCloseTo(coarse.get(1, i, lane), within(i == 0 ? stateError : 1e-10));
      }
    }
  }

  /**
   * A bridge to an end that the prior drew is itself a draw from the prior, so it agrees with plain
   * steps. Both moments are held to six standard errors, so a sound build fails with probability
   * below 1e-5.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          runge-kutta | squared_exponential(1, 1, order = 8)     | 1    | 0.01
          runge-kutta | squared_exponential(1, 1, order = 24)    | 1    | 1
          runge-kutta | squared_exponential(1, 1, order = 16)    | 1    | 1e-4
          runge-kutta | squared_exponential(1e18, 1e-9, order = 16) | 1e9 | 1e-10
          runge-kutta | matern52(1, 1)                           | 1    | 1e-8
          runge-kutta | matern32(1, 1)                           | 1e8  | 1e-3
          runge-kutta | quasi_periodic(1, 1, 3, 1e12)            | 1    | 0.1
          exact       | matern52(1, 1)                           | 1    | 1e-5
          exact       | squared_exponential(1, 1, order = 12)    | 1    | 0.1
          """)
  void keepsToThePriorWhereAStepIsNearlySingular(
      String transition, String force, double start, double step) {
    Stepper stepper = stepper(transition, force, "0");
    Stepper.Walker walker = stepper.walker(Lanes.block(0));
    Bridge.Solver solver = stepper.bridge().solver(Lanes.block(0));
    ContinuousSampler normal = new Seeds(3).normal();
    Mesh parts = mesh(0, 0.4 * step, step);
    int dimension = stepper.dimension();
    int draws = 2048;
    double[][] plain = new double[dimension][draws];
    double[][] bridged = new double[dimension][draws];
    for (int first = 0; first < draws; first += LANES) {
      JointPaths paths = JointPaths.dense(3, dimension, LANES);
      Arrays.fill(paths.slots().values(), start);
      walker.advance(mesh(0, step), 1, paths, normal);
      paths.put(2, paths, 1);
      walker.advance(parts, 1, paths, normal);
      Lanes stepped = paths.at(1);
      solver.cross(parts, 0, 2, paths, normal);
      for (int i = 0; i < dimension; i++) {
        for (int lane = 0; lane < LANES; lane++) {
          plain[i][first + lane] = stepped.get(i, lane) - start;
          bridged[i][first + lane] = paths.get(1, i, lane) - start;
        }
      }
    }
    for (int i = 0; i < dimension; i++) {
      Summary expected = Summary.of(plain[i]);
      Summary found = Summary.of(bridged[i]);
      double error = 6 * expected.sd() / Math.sqrt(draws) + Math.ulp(start);
      assertThat(found.mean()).isCloseTo(expected.mean(), within(Math.sqrt(2) * error));
      assertThat(found.sd()).isCloseTo(expected.sd(), within(error));
    }
  }
}
