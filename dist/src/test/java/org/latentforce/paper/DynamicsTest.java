package org.latentforce.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;

class DynamicsTest {
  private static final String SHARED =
      """
      mesh.step = 0.5
      parameters.k = "lognormal(0, 0.3)"
      forces.u = "matern12(1, 2)"
      observations.y = "normal(x, 0.2)"
      inference { flow = none, posterior = full_rank, iterations = 10, draws = 64 }
      """;

  static Stream<Arguments> systems() {
    return Stream.of(
        Arguments.of(
            "states.x.initial = [0.5, 0]",
            "dynamics = \"mass_spring_damper(u, stiffness = k, damping = 0.3, mass = 2)\"",
            "states.x { order = 2, derivative = \"(u - 0.3 * x' - k * x) / 2\" }"),
        Arguments.of(
            "states.x.initial = 0.5",
            "dynamics = \"sine(u, omega = k)\"",
            "states.x.derivative = \"u - 2/3 * sin(k * x)\""),
        Arguments.of(
            "states { x.initial = 0.5, z.initial = 1 }",
            """
            dynamics {
              type = transcription, force = "exp(u)", states = [x, z]
              basal = [0.1, 0.2], decay = [k, 0.4], sensitivity = 1.5, michaelis = [2, 3]
            }
            """,
            """
            states.x.derivative = "0.1 - k * x + 1.5 * exp(u) / (2 + exp(u))"
            states.z.derivative = "0.2 - 0.4 * z + 1.5 * exp(u) / (3 + exp(u))"
            """));
  }

  @ParameterizedTest
  @MethodSource("systems")
  void aPluginFitsAsItsEquationsDo(String initial, String plugin, String equations) {
    Result java = fit(initial + "\n" + plugin);
    Result file = fit(initial + "\n" + equations);
    assertThat(java.diagnosis().evidence().log())
        .isCloseTo(file.diagnosis().evidence().log(), within(1e-6));
    assertThat(java.marginals().scalarDraws(0))
        .containsExactly(file.marginals().scalarDraws(0), within(1e-6));
    assertThat(java.study().model().paths()).hasSameSizeAs(file.study().model().paths());
    for (int path = 0; path < file.study().model().paths().size(); path++) {
      assertThat(java.marginals().pathDraws(path, 6))
          .containsExactly(file.marginals().pathDraws(path, 6), within(1e-6));
    }
  }

  private static Result fit(String dynamics) {
    return SmallFits.fit(
        SHARED + dynamics,
        SmallFits.table(new double[] {0, 1, 2, 3}, new double[] {0.4, 0.7, 0.9, 0.6}));
  }
}
