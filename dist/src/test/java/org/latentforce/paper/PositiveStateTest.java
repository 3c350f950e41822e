package org.latentforce.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.paper.UnguidedDensityTest.normal;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;

/** A Brownian state that drifts down to zero, where the bijector cuts its paths off. */
class PositiveStateTest {
  private static final double[] TIMES = {0, 1, 2};
  private static final double[] VALUES = {0.8, 0.3, 0.1};
  private static final String MODEL =
      """
      mesh.step = 1
      states.x { derivative = -0.2, diffusion = 0.5, initial = "lognormal(0, 0.5)" }
      observations.y = "normal(x, 0.3)"
      inference { transition = "unscented(substeps = 1)", iterations = 400, draws = 40000 }
      """;

  private static Result fit(String more) {
    return SmallFits.fit(MODEL + more, SmallFits.table(TIMES, VALUES));
  }

  /**
   * The unguided weights have a heavy tail, so no false-alarm rate is known for the fixed seed. The
   * tolerance is well below the effect of losing the cut at zero, or the Jacobian.
   */
  @ParameterizedTest
  @ValueSource(strings = {"default", "paper"})
  void importanceSamplingFindsTheEvidenceThatQuadratureGives(String preset) {
    Result fit = fit("states.x.bijector = softplus\ninference.preset = " + preset);

    assertThat(fit.diagnosis().evidence().log()).isCloseTo(quadrature(), within(0.1));
    assertThat(lowest(fit)).isPositive();
  }

  @Test
  void nutsStaysPositive() {
    assertThat(
            lowest(fit("states.x.bijector = softplus\ninference { method = nuts, draws = 400 }")))
        .isPositive();
  }

  @Test
  void withoutTheBijectorPathsCrossZero() {
    Result fit = fit("inference.flow = none");
    assertThat(lowest(fit)).isNegative();
    assertThat(fit.diagnosis().evidence().log()).isGreaterThan(quadrature() + 0.3);
  }

  private static double lowest(Result fit) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int node = 0; node < TIMES.length; node++) {
      lowest =
          Math.min(lowest, Arrays.stream(fit.marginals().pathDraws(0, node)).min().orElseThrow());
    }
    return lowest;
  }

  /** The forward algorithm, by the midpoint rule on (0, 4). */
  private static double quadrature() {
    double width = 0.01;
    double[] x = new double[400];
    Arrays.setAll(x, i -> (i + 0.5) * width);
    double[] mass = new double[x.length];
    for (int k = 0; k < TIMES.length; k++) {
      double[] before = mass.clone();
      for (int i = 0; i < x.length; i++) {
        double density = k == 0 ? Math.exp(normal(Math.log(x[i]), 0.25)) / x[i] : 0;
        for (int j = 0; j < x.length && k > 0; j++) {
          density += before[j] * Math.exp(normal(x[i] - x[j] + 0.2, 0.25));
        }
        mass[i] = width * density * Math.exp(normal(VALUES[k] - x[i], 0.09));
      }
    }
    return Math.log(Arrays.stream(mass).sum());
  }
}
