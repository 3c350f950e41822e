package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.latentforce.Curves;
import org.latentforce.Data;
import org.latentforce.Design;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.Prediction;

/** Forecasts in which draws break down. Under x' = r x², x is 1 / (1 − r t) until it blows up. */
class BreakdownTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Latentforce ENGINE = Latentforce.create();
  private static final Data EARLY = Data.builder().column("t", 0, 0.1).column("y", 1, 1).build();
  private static final String QUICK =
      "inference { method = vi, flow = none, iterations = 20, draws = 401 }\n";

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  private static Prediction predict(Fit fit, String times) {
    return fit.predict(Design.times(times), FitOptions.defaults());
  }

  private static Estimate first(Curves curves, String name) {
    return curves.estimates(name).get(0);
  }

  @Test
  void drawsThatBlowUpCountAsInfinite() throws URISyntaxException {
    Path folder = Path.of(getClass().getResource("/faults/forecast-survivors").toURI());
    Model model =
        Model.load(folder.resolve("model.conf"))
            .with("definitions.debt", "-x")
            .with("inference.draws", 401);
    Fit fit = ENGINE.fit(model, Data.read(folder.resolve("data.csv")));
    double[] rates = fit.draws("r");
    Arrays.sort(rates);
    Prediction made = predict(fit, "30");
    Estimate x = first(made.paths(), "x");
    assertThat(x.lower()).isCloseTo(1 / (1 - 30 * rates[10]), within(1e-4));
    assertThat(x.quantile(0.25)).isCloseTo(1 / (1 - 30 * rates[100]), within(1e-3));
    assertThat(30 * rates[200]).isGreaterThan(1);
    assertThat(new double[] {x.median(), x.mean(), x.quantile(0.75)}).containsOnly(INFINITY);
    assertThat(first(made.paths(), "debt").median()).isEqualTo(-INFINITY);
    assertThat(first(made.observations(), "y").median()).isEqualTo(INFINITY);
    assertThat(made.csv()).containsPattern("\ny,30,Inf,Inf,[\\d.]+,[\\d.]+,Inf,Inf,Inf,");
    assertThat(predict(fit, "6:40:1").svg()).contains("infinite median").doesNotContain("×10");
  }

  @Test
  void whatFollowsAStateThatLeftItsDomainIsUnknown() {
    Model model =
        Model.parse(
            QUICK
                + """
                parameters.end = "lognormal(1, 0.2)"
                forces.u = "matern12(1, 1)"
                states.x { derivative = "sqrt(end - t)", initial = 1 }
                definitions.on = "step(x)"
                observations.y = "normal(step(x), 1)"
                mesh.step = 0.1
                """);
    Fit fit = ENGINE.fit(model, EARLY);
    Prediction made = predict(fit, "3");
    assertThat(made.csv()).contains("\nx,3,,,,,,,,state", "\non,3,,,,,,,,", "\ny,3,,,,,,,,");
    assertThat(first(made.paths(), "x").quantile(0.3)).isNaN();
    assertThat(first(made.paths(), "u").sd()).isCloseTo(1, within(0.25));

    double sound = Arrays.stream(fit.draws("end")).filter(end -> end > 3).count() / 401.0;
    Data later = Data.builder().column("t", 3).column("y", 1).build();
    assertThat(fit.criticism().heldOut(later).nlpd())
        .isCloseTo(-Math.log(sound / Math.sqrt(2 * Math.PI)), within(1e-9));
  }

  @Test
  void anOscillationThatOverflowsHasNoSide() {
    Model model =
        Model.parse(
            QUICK
                + """
                parameters.growth = "normal(10, 0.01)"
                states.x { derivative = "growth * x - 3 * z", initial = 1 }
                states.z { derivative = "growth * z + 3 * x", initial = 0 }
                observations.y = "normal(x, 10)"
                mesh.step = 0.05
                """);
    assertThat(first(predict(ENGINE.fit(model, EARLY), "80").paths(), "x").median()).isNaN();
  }
}
