package org.latentforce.internal.analysis.criticism;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.table.Table;

/**
 * The MMD test raises a false alarm for 5% of seeds. Where a right posterior must be accepted, it
 * is tested on ten seeds, of which at most three may reject: a sound build fails that with
 * probability 0.001.
 */
class DiscrepancyTest {
  private static final Table DATA =
      SmallFits.table(new double[] {0, 1, 2, 3, 5, 6}, new double[] {0.3, 1.1, 0.2, 0, -1.4, -0.6});
  private static final String GP =
      """
      mesh.step = 0.5
      forces.u = "matern32(1, %s)"
      observations.y = "normal(u, %s)"
      inference { flow = none, draws = 100 }
      """;

  private static long rejections(Comparand tested, Comparand reference) {
    return IntStream.range(0, 10)
        .mapToObj(
            seed ->
                new Discrepancy(tested.study(), reference, 200, new Seeds(seed), SmallFits.ONE)
                    .test(tested))
        .filter(Discrepancy::rejects)
        .count();
  }

  private static FittedDraws draws(Result fit) {
    return FittedDraws.of(fit);
  }

  @Test
  void acceptsTheDefaultFitOfTheMaternCaseAndRejectsAnOverconfidentOne() {
    Study study = MaternCase.study();
    ExactPosterior exact = new ExactPosterior(study);
    assertThat(
            rejections(
                draws(SmallFits.ENGINE.fitter().fit(study, SmallFits.ONE, Monitor.NONE)), exact))
        .isLessThanOrEqualTo(3);
    Table table = study.dataset().table();
    ModelSource wrong = study.plan().source().with("observations.y", "\"normal(u, 0.1)\"");
    Result fit =
        SmallFits.ENGINE
            .fitter()
            .fit(SmallFits.ENGINE.compile(wrong, table).bind(table), SmallFits.ONE, Monitor.NONE);
    assertThat(rejections(draws(fit), exact)).isEqualTo(10);
  }

  @Test
  void comparesFitsOnTheNodesThatTheyShare() {
    FittedDraws coarse = draws(SmallFits.fit(GP.formatted(1.5, 0.2), DATA));
    FittedDraws fine = draws(SmallFits.fit(GP.formatted(1.5, 0.2) + "mesh.step = 0.2", DATA));
    Discrepancy discrepancy =
        new Discrepancy(coarse.study(), fine, 100, new Seeds(1), SmallFits.ONE);
    assertThat(discrepancy.coordinates().nodes()).containsExactly(0, 2, 4, 6, 8, 10, 12);
    assertThat(
            new Discrepancy(coarse.study(), fine, 100, new Seeds(1), SmallFits.THREE).test(coarse))
        .isEqualTo(discrepancy.test(coarse));
    assertThat(rejections(coarse, fine)).isLessThanOrEqualTo(3);
    assertThat(rejections(coarse, draws(SmallFits.fit(GP.formatted(1.5, 0.6), DATA))))
        .isEqualTo(10);
  }

  @Test
  void comparesAnglesAndWhatGoesRoundWithThemOnTheCircle() {
    String model =
        """
        mesh.step = 1
        parameters.phase = "uniform(%s)"
        states.x { derivative = 1, initial = phase }
        observations.y = "normal(sin(x + %s), 0.5)"
        inference.draws = 100
        """;
    FittedDraws low = draws(SmallFits.fit(model.formatted("-pi, pi", 0), DATA));
    FittedDraws high = draws(SmallFits.fit(model.formatted("3 * pi, 5 * pi", 0), DATA));
    assertThat(rejections(low, high)).isLessThanOrEqualTo(3);
    assertThat(rejections(low, draws(SmallFits.fit(model.formatted("3 * pi, 5 * pi", 1), DATA))))
        .isEqualTo(10);
  }

  @Test
  void followsTrainingWithoutTheGuide() {
    Result fit =
        SmallFits.fit(
            GP.formatted(1.5, 0.2)
                + "inference { method = vi, guide = false, flow = local-iaf, iterations = 120 }",
            DATA);
    Study study = fit.study();
    Discrepancy discrepancy =
        new Discrepancy(study, new ExactPosterior(study), 100, new Seeds(1), SmallFits.ONE);
    List<Discrepancy.Point> curve =
        discrepancy.curve(SmallFits.ENGINE.fitter(), fit.trained(), Monitor.NONE);
    assertThat(curve)
        .extracting(Discrepancy.Point::steps)
        .containsExactly(0, 1, 2, 5, 10, 20, 30, 50, 70, 100, 120);
    assertThat(Discrepancy.rejects(curve.get(0).mmd())).isTrue();
    assertThat(curve.get(10).mmd()).isEqualTo(discrepancy.test(draws(fit)));
    assertThat(curve.get(9).mmd().squared()).isLessThan(curve.get(0).mmd().squared());
    Replay.run(
        SmallFits.ENGINE.fitter(),
        study,
        fit.trained().state().start(),
        SmallFits.THREE,
        List.of(7),
        Monitor.NONE,
        state ->
            assertThat(fit.trained().state().training().elbo())
                .startsWith(state.training().elbo()));
    assertThat(Discrepancy.marks(10_000)).hasSize(21).endsWith(2000, 3000, 5000, 7000);
  }
}
