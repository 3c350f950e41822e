package org.latentforce.internal.engine.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.search.MultiStart;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.table.Table;

/** What the search finds, on surfaces whose peaks are known. */
class SearchTest {
  private static final Table ONE = SmallFits.table(new double[] {0}, new double[] {1});

  /** All but a sliver of the prior leaves the datum 50 standard deviations out. */
  private static final String NEEDLE =
      """
      data.time = t
      parameters { a = "normal(0, 1)", b = "normal(0, 1)" }
      observations.y = "normal(exp(-((a - 2.5)^2 + (b + 2)^2) / 1e-4), 0.02)"
      inference.method = vi
      inference.iterations = 0
      """;

  private static Start search(String model) {
    return new MultiStart(
            new Passes(SmallFits.study(model, ONE).family(), SmallFits.ONE),
            MultiStart.Settings.USUAL,
            new Seeds(1))
        .find(1_000_000, false, why -> {});
  }

  @Test
  void aStartThatTheModelGivesLeadsToAPeakThatNoOtherFinds() {
    assertThat(search(NEEDLE).modes().get(0).logLikelihood()).isLessThan(-1000);
    Start given =
        search(
            NEEDLE
                + """
                parameters.a { prior = "normal(0, 1)", start = 2.505 }
                parameters.b { prior = "normal(0, 1)", start = -2.005 }
                """);
    assertThat(given.modes().get(0).scalars())
        .containsExactly(new double[] {2.5, -2}, within(0.01));
    assertThat(given.confirmed()).as("a given start is no sign that none is higher").isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 5})
  void aStartMayLieOnABound(double bound) {
    Start found =
        search(
            """
            data.time = t
            parameters.a { prior = "uniform(2, 5)", start = %s }
            observations.y = "normal(a - 2, 0.01)"
            """
                .formatted(bound));
    assertThat(found.modes().get(0).scalars()[0]).isCloseTo(3, within(0.005));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "prior = \"lognormal(0, 1)\", start = -1|is outside the parameter's limits",
        "start = 1, prior = 2|'a' is a constant. Remove it, or give",
        "prior = \"lognormal(0, 1)\", start = 1, per = series|is for a parameter that the series share"
      })
  void aStartThatCannotServeIsRefused(String keys, String cause) {
    assertThatThrownBy(
            () ->
                search(
                    """
                    data.time = t
                    parameters.a { %s }
                    observations.y = "normal(a, 1)"
                    """
                        .formatted(keys)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("model.conf:2", "parameters.a.start", cause);
  }

  @Test
  void modesOnEitherSideOfTheHighestAreAllKept() {
    // They are a whole number of turns apart, so the line between two crosses those between.
    Start found =
        search(
            """
            data.time = t
            parameters.a = "normal(0.1, 1)"
            observations.y = "normal(2 * cos(2 * pi * a) - 1, 0.5)"
            """);
    assertThat(found.modes().stream().map(mode -> Math.round(mode.scalars()[0])))
        .contains(-2L, -1L, 0L, 1L, 2L)
        .doesNotHaveDuplicates();
    assertThat(found.complete()).isTrue();
  }

  /** Searches 800 readings of a and some term, as if only a tenth could be afforded. */
  private static Start withCostlySweeps(String prior, String term, IntToDoubleFunction gate) {
    Random random = new Random(1);
    Table table =
        Table.builder("data")
            .add("t", IntStream.range(0, 800).asDoubleStream().toArray())
            .add("gate", IntStream.range(0, 800).mapToDouble(gate).toArray())
            .add("y", DoubleStream.generate(() -> 0.1 * random.nextGaussian()).limit(800).toArray())
            .build();
    Family family =
        SmallFits.study(
                """
            data.time = t
            parameters { a = "normal(0, 1)", b = "%s" }
            observations.y = "normal(a + %s, 0.1)"
            """
                    .formatted(prior, term),
                table)
            .family();
    double sweep = family.problem().operandsPerGradient() / 10.0;
    return new MultiStart(
            new Passes(family, SmallFits.ONE),
            new MultiStart.Settings(32, 1e-6, 32, 4, sweep),
            new Seeds(1))
        .find(1_000_000, false, why -> {});
  }

  @Test
  void windowsSpeakForTheWholeOnlyIfTheyFixEveryParameterAtOnePeak() {
    Start plain = withCostlySweeps("lognormal(0, 0.5)", "(b^2 - 1) * gate", i -> i % 3);
    assertThat(List.of(plain.starts(), plain.repeats())).containsExactly(32, 32);
    assertThat(plain.modes().get(0).scalars()[1]).isCloseTo(1, within(0.01));
    // The opening says nothing of b, so all that grow from it go on from the prior's centre.
    assertThat(
            withCostlySweeps("normal(0.3, 1)", "(b^2 - 1) * gate", i -> i < 400 ? 0 : i % 3)
                .modes()
                .stream()
                .map(mode -> Math.round(mode.scalars()[1])))
        .containsExactlyInAnyOrder(-1L, 1L);
  }

  /** The first half has one peak, at b = 1. The second half has that too, and a far higher one. */
  @Test
  void windowsShowAPeakThatTheOpeningDoesNot() {
    Start found =
        withCostlySweeps(
            "normal(0, 1)",
            "gate / abs(gate) * ((2 - abs(gate)) * 0.1 * (b - 1) + (abs(gate) - 1) * (1 - exp(-2 * (b + 1)^2) - 0.5 * exp(-2 * (b - 1)^2)))",
            i -> (i < 400 ? 1 : 2) * (1 - i % 2 * 2));
    assertThat(found.modes().get(0).scalars()[1]).isNegative();
  }

  /** Every climb ends at the lesser peak, and the higher one lies beyond a plain, 4.5 out. */
  @Test
  void aLookAlongEachAxisFindsAPeakThatNoStartReaches() {
    Start found =
        search(
            """
    data.time = t
    parameters { a = "normal(0, 1)", b = "normal(0, 1)" }
    observations.y = "normal(0.01 * b + 0.5 * exp(-a^2) + exp(-((a + 4.5) / 0.2)^2), 0.05)"
    """);
    assertThat(found.modes().get(0).scalars()[0]).isCloseTo(-4.5, within(0.2));
  }

  @Test
  void aModeThatIsLeftOutLeavesDoubtAndAMarker() {
    Start both =
        search(
            """
            data.time = t
            parameters.a = "normal(0.5, 1)"
            observations.y = "normal(a^2, 0.1)"
            """);
    Start rest = both.without(0, true);
    assertThat(List.of(both.complete(), rest.complete())).containsExactly(true, false);
    assertThat(rest.markers())
        .singleElement()
        .satisfies(
            marker -> {
              assertThat(marker.above()).isTrue();
              assertThat(marker.border()).isCloseTo(0, within(0.01));
              assertThat(marker.share()).isCloseTo(1 / (1 + Math.exp(-1)), within(0.01));
            });
  }

  /**
   * Every climb that grows from the opening agrees on its frequency, and a hundred lobes hide the
   * other.
   */
  @Test
  void aRuggedSurfaceIsSearchedForAsLongAsItShowsNewPeaks() {
    double[] times = IntStream.range(0, 1000).mapToDouble(i -> 0.2 * i).toArray();
    Study study =
        SmallFits.study(
            """
            data.time = t
            parameters.w = "uniform(0.5, 2.5)"
            observations.y = "normal(sin(w * t), 0.5)"
            """,
            SmallFits.table(
                times, Arrays.stream(times).map(t -> Math.sin(t < 60 ? t : 2 * t)).toArray()));
    for (int seed = 1; seed <= 3; seed++) {
      Start found =
          new MultiStart(
                  new Passes(study.family(), SmallFits.ONE),
                  MultiStart.Settings.USUAL,
                  new Seeds(seed))
              .find(100_000, false, why -> {});
      assertThat(found.modes().get(0).scalars()[0]).isCloseTo(2, within(0.002));
    }
  }

  @Test
  void aPriorOverManyDecadesIsSearchedOverThemAll() {
    double[] times = IntStream.range(0, 10).asDoubleStream().toArray();
    Measurement.Peak peak =
        SmallFits.fit(
                """
            data.time = t
            parameters { k = "loguniform(1e-3, 1e8)", a = "loguniform(1e-3, 1e8)" }
            observations.y = "normal(a * exp(-k * t), 0.1)"
            """,
                SmallFits.table(
                    times, Arrays.stream(times).map(t -> 3 * Math.exp(-0.4 * t)).toArray()))
            .diagnosis()
            .get(Measurement.Peak.class);
    assertThat(peak.parameters().get("k")).isCloseTo(0.4, within(0.005));
    assertThat(peak.logLikelihood())
        .isCloseTo(-10 * Math.log(0.1 * Math.sqrt(2 * Math.PI)), within(0.02));
  }
}
