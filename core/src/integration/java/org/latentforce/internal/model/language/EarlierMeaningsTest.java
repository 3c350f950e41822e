package org.latentforce.internal.model.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.symbolic.SymbolicModel;

/** A saved fit redraws its paths under the meaning that its model had. */
class EarlierMeaningsTest {
  private static final String MODEL =
      """
      grid.i { cells = 3, to = 3 }
      parameters.phase = "uniform(-pi, pi)"
      states."c_{i}" { derivative = "diffusion({i}^2, c_{i})", initial = 0 }
      observations.y = "normal(c_1 + sin(phase), 1)"
      """;

  /** The first face lies between the coefficients 1 and 4. */
  @ParameterizedTest
  @CsvSource({"FIRST, 2.5, false", "SECOND, 2.5, false", "THIRD, 1.6, true"})
  void facesAndAngles(Edition edition, double face, boolean turned) {
    SymbolicModel model =
        Plan.resolve(
                SmallFits.source(MODEL),
                SmallFits.ENGINE.registry(),
                null,
                Rules.reopening(edition))
            .model();
    Evaluator evaluator =
        new Evaluator(new Tracer())
            .set(model.states().get(0).symbol(), 0)
            .set(model.states().get(1).symbol(), 1);
    assertThat(evaluator.of(model.states().get(0).derivative())).isCloseTo(face, within(1e-12));
    assertThat(model.parameters().get(0).angle().isPresent()).isEqualTo(turned);
  }
}
