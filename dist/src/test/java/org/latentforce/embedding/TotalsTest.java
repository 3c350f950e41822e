package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.CLOSE;
import static org.latentforce.embedding.Known.LATENTFORCE;
import static org.latentforce.embedding.Known.at;
import static org.latentforce.embedding.Known.table;
import static org.latentforce.embedding.Known.times;
import static org.latentforce.embedding.Known.values;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Data;
import org.latentforce.Design;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Model;
import org.latentforce.Prediction;
import org.latentforce.error.InputException;

/** Integrals and delays against their closed forms. */
class TotalsTest {
  private static final String GROWTH =
      "mesh.start = 0\nstates.x { derivative = \"0.2 * x\", initial = 1 }\n";

  private static double total(double rate, double from, double to) {
    return (Math.exp(rate * to) - Math.exp(rate * from)) / rate;
  }

  @Test
  void anIntegralCountsFromTheRowBeforeAmongThoseSelected() {
    Model model =
        Model.parse(
            GROWTH
                + "observations.y { where.kind = total, likelihood = \"normal(integral(x), 1e-8)\" }");
    double[] found =
        LATENTFORCE
            .simulate(model, table("t,kind", "1,total", "2,other", "4,total", "4,total"), Map.of())
            .data()
            .numbers("y");
    assertThat(new double[] {found[0], found[2], found[3]})
        .containsExactly(
            new double[] {total(0.2, 0, 1), total(0.2, 1, 4), total(0.2, 1, 4)}, CLOSE);
    assertThat(found[1]).isNaN();
  }

  @Test
  void windowsMayOverlapNestOrLeaveGaps() {
    double[] ends = {3, 4, 4.5, 5, 9};
    double[] widths = {3, 2.7, 0.2, 4.9, 0.5};
    assertThat(
            values(
                GROWTH,
                "integral(x, w)",
                Data.builder().column("t", ends).column("w", widths).build(),
                Map.of()))
        .containsExactly(
            IntStream.range(0, ends.length)
                .mapToDouble(i -> total(0.2, ends[i] - widths[i], ends[i]))
                .toArray(),
            CLOSE);
  }

  /** A difference of running sums would lose every digit of these. */
  @Test
  void aTotalThatHasDiedAwayKeepsItsDigits() {
    double[] logs =
        values(
            "mesh { start = 0, step = 0.1 }\nstates.x { derivative = \"-x\", initial = 1 }",
            "log(integral(x))",
            times(50, 60),
            Map.of());
    assertThat(logs[1]).isCloseTo(Math.log(total(-1, 50, 60)), within(1e-5));
  }

  /** The noise is too small to matter, so each draw's cells follow from its rate. */
  @Test
  void predictionsHaveWindowsOfTheirOwn() {
    Model model =
        Model.parse(
            """
        mesh { start = 0, step = 0.05 }
        parameters.r = "normal(0.2, 0.01)"
        states.x { derivative = "r * x", initial = 1 }
        observations { since = "normal(integral(x), se)", last = "normal(integral(x, 1.5), se)" }
        inference { draws = 64, iterations = 0 }
        """);
    Fit fit = LATENTFORCE.fit(model, table("t,since,last,se", "2,2.5,2,1", "4,,3,1", "6,5.5,,1"));
    Prediction made = fit.predict(table("t,se", "1,1e-9", "5.02,1e-9", "6.4,1e-9", "9,1e-9"));
    double[][] since = made.observations().draws("since");
    double[][] last = made.observations().draws("last");
    for (int draw = 0; draw < since.length; draw++) {
      double r = fit.draws("r")[draw];
      assertThat(since[draw])
          .containsExactly(
              new double[] {total(r, 0, 1), total(r, 4, 5.02), total(r, 6, 6.4), total(r, 6.4, 9)},
              CLOSE);
      assertThat(Arrays.copyOfRange(last[draw], 1, 4))
          .containsExactly(
              new double[] {total(r, 3.52, 5.02), total(r, 4.9, 6.4), total(r, 7.5, 9)}, CLOSE);
    }
    assertThat(made.warnings())
        .singleElement()
        .asString()
        .contains("'last' is not predicted at 1 of the 4 times");
    assertThat(fit.predict(Design.horizon("4"), FitOptions.defaults()).times().labels())
        .containsExactly("8", "10");
  }

  @Test
  void aDelayedStepRisesAsAGammaDistribution() {
    double[] times = {0, 1, 2.5, 4, 9};
    String model = "states.x { derivative = 0, initial = 2 }\nevents.up { at = 0.5, add.x = 1 }";
    assertThat(values(model, "delayed(x, 3, 4)", times(times), Map.of()))
        .containsExactly(
            at(times, t -> 2 + GammaDistribution.of(4, 0.75).cumulativeProbability(t - 0.5)),
            CLOSE);
  }

  @Test
  void aDelayStartsAtTheValueThatWasDrawn() {
    assertThat(
            values(
                "states.x { derivative = 0, initial = \"gamma(2, 1)\" }",
                "delayed(delayed(x^2, 1, 1), 2, 2) - x^2",
                times(0, 1),
                Map.of()))
        .containsExactly(new double[2], CLOSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      integral(x, 2)              | begins at -1, before the series does. Set mesh.start
      integral(x, 0)              | 'width' of integral is not a known length
      integral(x, x)              | 'width' of integral is not a known length
      integral(x, w)              | whose width is -1
      integral(w)                 | 'w' is a column, so it cannot be used
      delayed(integral(x), 1, 2)  | outside any delay
      delayed(x, 1)               | delayed lacks its argument 'stages'
      delayed(x, 1, 2.5)          | a whole number from 1 to 50
      delayed(x, 0, 2)            | 'mean' of delayed is 0
      """)
  void aMistakeIsRefusedWithItsCure(String formula, String message) {
    assertThatThrownBy(
            () -> LATENTFORCE.check(Known.observing(GROWTH, formula), table("t,y,w", "1,1,-1")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFirstTotalOverNoTimeIsRefused() {
    Model unstarted = Known.observing(GROWTH, "integral(x)").with("mesh", "null");
    assertThatThrownBy(() -> LATENTFORCE.check(unstarted, table("t,y", "1,5", "2,6")))
        .hasMessageContainingAll("the integral is 0", "mesh.start");
  }
}
