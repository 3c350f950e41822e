package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.LATENTFORCE;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.Model;
import org.latentforce.Prediction;

/** Predictions on steps that the fit's own would not suit, against each draw's closed form. */
class ForecastStepsTest {
  private static final Model DOSED =
      Model.parse(
          """
          mesh.step = 0.2
          parameters.k = "lognormal(-0.7, 0.3)"
          states.x { derivative = "-k * x^2", initial = 1 }
          events.dose { where.what = dose, add.x = amount }
          observations.y = "normal(x, 0.02)"
          inference { draws = 200, method = vi }
          """);
  private static final Data SLOW =
      Known.table("t,what,amount,y", "0,dose,0,", "1,,,0.667", "2,,,0.5", "4,,,0.333");

  private static double[] draws(Prediction made, int point) {
    return Stream.of(made.paths().draws("x")).mapToDouble(draw -> draw[point]).toArray();
  }

  @Test
  void aLargerDoseThanWasFittedGetsShorterSteps() {
    Fit fit = LATENTFORCE.fit(DOSED, SLOW);
    Prediction made = fit.predict(Known.table("t,what,amount", "5,dose,20", "5.2,,"));
    assertThat(made.warnings()).isEmpty();
    assertThat(draws(made, 1))
        .containsExactly(
            Known.at(fit.draws("k"), k -> 1 / (1 / (20 + 1 / (1 + 5 * k)) + 0.2 * k)),
            within(0.02));
  }

  @Test
  void aNamedTransitionIsKeptAndThePredictionIsFlagged() {
    Fit fit = LATENTFORCE.fit(DOSED.with("inference.transition", "runge_kutta"), SLOW);
    Data planned = Known.table("t,what,amount,y", "5,dose,15,", "5.2,,,6.1");
    assertThat(fit.predict(planned).warnings())
        .anyMatch(text -> text.contains("steps are too long"));
    assertThat(fit.criticism().heldOut(planned).warnings())
        .anyMatch(text -> text.contains("steps are too long"));
  }

  @Test
  void aTimeInsideATransientThatTheFitSteppedOverIsResolved() {
    Model model =
        Model.parse(
            """
            mesh.step = 0.25
            parameters.a = "normal(3, 1)"
            states.x { derivative = "2000 * (a * step(t - 1) - x)", initial = 0 }
            observations.y = "normal(x, 0.001)"
            inference.draws = 200
            """);
    Fit fit = LATENTFORCE.fit(model, Known.table("t,y", "0,0", "1.25,3", "2,3"));
    double[] times = {1.002, 1.01, 1.0625};
    Prediction made = fit.predict(times);
    assertThat(made.warnings()).isEmpty();
    for (int i = 0; i < times.length; i++) {
      double share = -Math.expm1(-2000 * (times[i] - 1));
      assertThat(draws(made, i))
          .containsExactly(Known.at(fit.draws("a"), a -> a * share), within(0.001));
    }
  }

  @Test
  void aMisspeltEventIsNotDroppedInSilence() {
    assertThat(
            LATENTFORCE
                .fit(DOSED, SLOW)
                .predict(Known.table("t,what,amount", "5,Dose,2"))
                .warnings())
        .singleElement()
        .asString()
        .contains("row 1", "'Dose'", "'dose'");
  }

  @Test
  void aLoadedFitNamesTheLinesOfTheModelAsItWasWritten() {
    Fit loaded = LATENTFORCE.load(LATENTFORCE.fit(DOSED.with("inference.seed", 2), SLOW).toBytes());
    assertThatThrownBy(() -> loaded.predict(Known.table("t,what,amount", "5,dose,")))
        .hasMessageContaining("at model:4,");
  }

  @Test
  void aDateInAnExpressionIsNotSubtractedInSilence() {
    assertThatThrownBy(
            () -> LATENTFORCE.check(DOSED.with("definitions.on", "step(t - 2025-06-01)"), SLOW))
        .hasMessageContainingAll("2025-06-01", "arithmetic", "data.time_origin");
    assertThatThrownBy(
            () ->
                LATENTFORCE.check(
                    DOSED.with("events.late", "{ at = \"2025-06-01 + k\", add.x = 1 }"), SLOW))
        .hasMessageContainingAll("events.late.at", "lag");
  }
}
