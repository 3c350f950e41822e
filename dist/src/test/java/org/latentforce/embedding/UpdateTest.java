package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.LATENTFORCE;
import static org.latentforce.embedding.Known.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.Data;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Model;
import org.latentforce.error.InputException;

/**
 * Holds updates against fits of all the rows. The allowances are those that a default fit promises.
 */
class UpdateTest {
  private static final int ROWS = 3000;
  private static final int ADDED = 100;
  private static final String SHORT_CUT = "\"name\": \"update\"";

  private static final Model DOSED =
      Model.parse(
          """
          data.series = id
          parameters { rate = "lognormal(-1, 0.3)", own { per = series, prior = "lognormal(log(rate), 0.1)" } }
          states.x { derivative = "-own * x", initial = 0 }
          events.dose { where.evid = 1, add.x = amount }
          observations.y = "normal(x, 0.5)"
          inference { method = vi, draws = 64, iterations = 5 }
          """);

  private static final String HEADER = "id,t,evid,amount,y";

  /** Its trend moves with the level alone, and so shows whether the earlier summaries are moved. */
  private static final Model LONG =
      Model.parse(
          """
          mesh.step = 1
          parameters { level = "normal(0, 1)", variance = "lognormal(0, 0.5)" }
          forces.u = "matern12(variance, 3)"
          definitions.trend = "exp(level) * (1 + t)"
          observations.y = "normal(level + u, 0.5)"
          """);

  @Test
  void laterRowsAndNewSeriesGiveTheFitOfAllTheRows() {
    Fit first = LATENTFORCE.fit(DOSED, table(HEADER, "b,0,1,10,", "b,1,0,,6.5", "b,3,0,,3.1"));
    Fit updated =
        LATENTFORCE
            .load(first.toBytes())
            .update(
                table(
                    "y,amount,evid,t,id,note",
                    ",5,1,4,b,x",
                    "5.2,,0,5,b,x",
                    ",8,1,0,a,x",
                    "3.9,,0,2,a,x"));
    Fit whole =
        LATENTFORCE.fit(
            DOSED,
            table(
                HEADER,
                "b,0,1,10,",
                "b,1,0,,6.5",
                "b,3,0,,3.1",
                "b,4,1,5,",
                "b,5,0,,5.2",
                "a,0,1,8,",
                "a,2,0,,3.9"));

    assertThat(updated.draws("rate")).isEqualTo(whole.draws("rate"));
    assertThat(LATENTFORCE.load(updated.toBytes()).seriesParameter("own"))
        .isEqualTo(whole.seriesParameter("own"));
  }

  @Test
  void aMeshEndIsDroppedOnlyOnceTheRowsPassIt() {
    Fit first =
        LATENTFORCE.fit(
            LONG.with("mesh.end", 5).with("inference.draws", 64), table("t,y", "0,1", "1,2"));
    Fit within = first.update(table("t,y", "3,1"));

    assertThat(within.paths().times().values()).endsWith(5);
    assertThat(within.update(table("t,y", "7,1")).paths().times().values()).endsWith(7);
  }

  @Test
  void rowsAreNotCountedTwiceInSilence() {
    Fit first =
        LATENTFORCE.fit(LONG.with("inference.draws", 64), table("t,y", "0,1", "1,2", "2,3"));
    assertThatThrownBy(() -> first.update(table("t,y", "2,3", "3,1", "4,1")))
        .hasMessageContainingAll("row 1", "both would count");
    assertThatThrownBy(
            () -> first.update(table("t,y", "0,1", "1,2", "2,3", "3,1", "4,1", "5,1", "6,1")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Give only the new rows");
  }

  @Test
  void theEndOfALongSeriesIsEnoughUnlessItSurprises() {
    Data all = simulated(0.8);
    Fit first = LATENTFORCE.fit(LONG, all.select(IntStream.range(0, ROWS).toArray()));
    Fit once = first.update(all.select(IntStream.range(ROWS, ROWS + ADDED).toArray()));
    Fit twice =
        LATENTFORCE
            .load(once.toBytes())
            .update(all.select(IntStream.range(ROWS + ADDED, all.rows()).toArray()));
    Fit whole = LATENTFORCE.fit(LONG, all);

    assertThat(twice.diagnostics().json()).contains(SHORT_CUT, "\"updated_nodes\": " + 2 * ADDED);
    assertThat(twice.diagnostics().reliable()).isTrue();
    assertThat(twice.diagnostics().logEvidence())
        .isCloseTo(whole.diagnostics().logEvidence(), within(0.1));
    assertThat(Math.abs(whole.parameter("level").mean() - first.parameter("level").mean()))
        .isGreaterThan(0.6 * whole.parameter("level").sd());
    assertAlike(List.copyOf(twice.parameters().values()), List.copyOf(whole.parameters().values()));
    for (String path : whole.paths().names()) {
      assertAlike(twice.paths().estimates(path), whole.paths().estimates(path));
    }

    Fit opened = LATENTFORCE.load(twice.toBytes());
    double[] last =
        Arrays.stream(opened.paths().draws("u"))
            .mapToDouble(draw -> draw[all.rows() - 1])
            .toArray();
    assertThat(
            Arrays.stream(opened.predict(all.rows() - 1).paths().draws("u"))
                .mapToDouble(draw -> draw[0])
                .toArray())
        .containsExactly(last, within(1e-6));

    List<String> reasons = new ArrayList<>();
    Fit surprised =
        first.update(
            simulated(4).select(IntStream.range(ROWS, ROWS + ADDED).toArray()),
            FitOptions.defaults()
                .withListener(progress -> progress.reason().ifPresent(reasons::add)));
    assertThat(surprised.diagnostics().json()).doesNotContain(SHORT_CUT);
    assertThat(reasons).first().asString().contains("change the posterior too much");
  }

  private static void assertAlike(List<Estimate> found, List<Estimate> expected) {
    for (int i = 0; i < expected.size(); i++) {
      assertThat(found.get(i).median())
          .isCloseTo(expected.get(i).median(), within(0.2 * expected.get(i).sd()));
      assertThat(found.get(i).mean())
          .isCloseTo(expected.get(i).mean(), within(0.2 * expected.get(i).sd()));
      assertThat(width(found.get(i)) / width(expected.get(i))).isBetween(0.8, 1.25);
    }
  }

  private static double width(Estimate estimate) {
    return estimate.quantile(0.95) - estimate.quantile(0.05);
  }

  /** The added rows are higher by some amount. */
  private static Data simulated(double rise) {
    Random random = new Random(1);
    double decay = Math.exp(-1 / 3.0);
    double[] values = new double[ROWS + 2 * ADDED];
    double force = 0;
    for (int row = 0; row < values.length; row++) {
      force = decay * force + Math.sqrt(1 - decay * decay) * random.nextGaussian();
      values[row] = force + 0.5 * random.nextGaussian() + (row < ROWS ? 0 : rise);
    }
    return Data.builder()
        .column("t", IntStream.range(0, values.length).asDoubleStream().toArray())
        .column("y", values)
        .build();
  }
}
