package org.latentforce.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.wiring.Discovery;
import org.latentforce.internal.wiring.Engine;

class CalibrationTest {
  /** Standard normal truths, and posteriors of some width. */
  private static Trials normals(double width, Method method) {
    Random random = new Random(1);
    List<Trial> trials = new ArrayList<>();
    for (int set = 0; set < 200; set++) {
      double[] draws = random.doubles(400).map(unused -> width * random.nextGaussian()).toArray();
      trials.add(
          new Trial(Trial.Status.RELIABLE, "", List.of(Rank.of(random.nextGaussian(), draws))));
    }
    return new Trials("normal", method, List.of("a"), trials);
  }

  /** With another seed, each of these would fail about once in 100. */
  @Test
  void anExactPosteriorHolds() {
    assertThat(normals(1, Method.NUTS).hold()).isTrue();
    assertThat(normals(1, Method.VI).hold()).isTrue();
  }

  @Test
  void anOverConfidentPosteriorFailsAndItsRanksPileUpAtTheEnds() {
    Trials narrow = normals(0.6, Method.VI);
    assertThat(narrow.hold()).isFalse();
    assertThat(narrow.summary()).contains("FAILS");
    double[] bars = Coverage.of(narrow.all(), 0).histogram();
    assertThat(bars[0] + bars[9]).isGreaterThan(2 * (bars[4] + bars[5]));
    assertThat(normals(0.6, Method.NUTS).hold()).isFalse();
    assertThat(normals(2, Method.NUTS).hold()).isFalse();
  }

  @Test
  void failedAndFlaggedFitsAreCountedAndNotDropped() {
    Trials trials =
        new Trials(
            "model",
            Method.VI,
            List.of("a"),
            List.of(
                new Trial(Trial.Status.RELIABLE, "", List.of(new Rank(50, true))),
                new Trial(Trial.Status.RELIABLE, "", List.of(new Rank(99, false))),
                new Trial(Trial.Status.FLAGGED, "too coarse", List.of(new Rank(9, true))),
                Trial.failed(new IllegalStateException("blew up"))));
    assertThat(Coverage.of(trials.all(), 0).histogram())
        .containsExactly(1, 0, 0, 0, 0, 1, 0, 0, 0, 1);
    assertThat(trials.summary())
        .contains("of 4 data sets, 1 (25.0%) failed and 1 (25.0%) were flagged", "50.0% ± 15.0");
    assertThat(trials.complaints())
        .containsExactly(
            "model, vi, data set 3, flagged: too coarse", "model, vi, data set 4, failed: blew up");
    assertThat(trials.svg()).contains("<svg", "50.0% covered");
  }

  @Test
  void truthsAreMatchedWithTheirOwnPosteriors() {
    String model =
        """
        data.time = t
        mesh.step = 1
        inference { flow = none, posterior = full_rank, draws = 200 }
        parameters.level = "normal(5, 0.1)"
        forces.u = "matern12(1, 1)"
        observations.y = "normal(level + u, 0.1)"
        """;
    Experiment experiment =
        new Experiment(
            Engine.of(Discovery.of(getClass().getClassLoader(), List.of())),
            ModelSource.parse(model, "model.conf", null),
            List.of("0", "1", "2"),
            200);
    List<Trials> all =
        Calibration.run(
            "line",
            experiment,
            12,
            new Seeds(1),
            new Workers(ForkJoinPool.commonPool(), 3, () -> false));
    assertThat(all).extracting(Trials::method).containsExactly(Method.AUTO, Method.VI, Method.NUTS);
    for (Trials trials : all) {
      assertThat(trials.quantities()).containsExactly("level", "u");
      for (int i = 0; i < 2; i++) {
        Coverage coverage = Coverage.of(trials.all(), i);
        assertThat(Arrays.stream(coverage.histogram()).sum()).isEqualTo(12);
        // An exact method covers fewer than 7 of 12 once in 1,800.
        assertThat(coverage.covered()).isGreaterThanOrEqualTo(7);
      }
    }
  }
}
