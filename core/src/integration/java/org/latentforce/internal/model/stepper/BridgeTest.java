package org.latentforce.internal.model.stepper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.loop.SmallFits;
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
    String text =
        """
        forces.u = "%s"
        states.x { derivative = "u - %s", diffusion = "%s", initial = "0" }
        observations.y = "normal(x, 1)"
        inference.transition = %s
        """
            .formatted(force, transition.equals("exact") ? "x" : "sin(x)", diffusion, transition);
    ResolvedModel resolved = SmallFits.ENGINE.resolve(SmallFits.source(text), null);
    Stepper stepper = new Stepper(resolved.model(), resolved.inference().transition().component());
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
}
