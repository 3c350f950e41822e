package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Data;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InputException;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Sampler;

/** Fits whose draws come from a plugin's sampler. */
class PluginSamplersTest {
  /** The rate's posterior is gamma(5, 7). Its untrained approximation has a mean 10% too high. */
  private static final Model AUTO =
      Tiny.LINEAR
          .with("parameters.rate", "gamma(2, 1)")
          .with("observations.count", "poisson(rate)")
          .with("inference.iterations", 0);

  private static final Model NAMED = AUTO.with("inference.method", "crank");
  private static final Model SHORT = NAMED.with("inference.draws", 320);
  private static final Data DATA =
      Data.builder()
          .column("t", Tiny.TIMES)
          .column("y", Tiny.VALUES)
          .column("count", 0, 1, 0, 0, 2, 0)
          .build();

  private static final Latentforce ONE_THREAD = engine(1, Double.NaN, () -> {});

  private record Offering(List<Factory<Sampler>> samplers) implements Plugin {}

  private static Latentforce engine(int threads, double cost, Runnable stepping) {
    var warmup = Argument.of(Integer.class, "warmup", "steps").orElse("10");
    var angle = Argument.of(Double.class, "angle", "of a move").orElse("1.3");
    var batched = Argument.of(Boolean.class, "batched", "in lanes").orElse("true");
    var restores = Argument.of(Boolean.class, "restores", "from a state").orElse("true");
    Factory<Sampler> crank =
        Factory.of(
            "crank",
            "Moves.",
            List.of(warmup, angle, batched, restores),
            given ->
                new CrankNicolson(
                    given.get(warmup),
                    given.get(angle),
                    given.get(batched),
                    given.get(restores),
                    cost,
                    stepping));
    return Latentforce.builder().threads(threads).plugin(new Offering(List.of(crank))).build();
  }

  @AfterAll
  static void close() {
    ONE_THREAD.close();
  }

  /** With 1,000 effective draws, each limit is about four standard errors. */
  private static void assertRight(Fit fit) {
    assertThat(fit.diagnostics().reliable()).as("%s", fit.diagnostics().warnings()).isTrue();
    assertThat(fit.diagnostics().essBulk("rate")).isGreaterThan(1000);
    assertThat(fit.parameter("rate").mean()).isCloseTo(5.0 / 7, within(0.04));
    assertThat(fit.parameter("rate").sd()).isCloseTo(Math.sqrt(5) / 7, within(0.036));
    Estimate force = fit.paths().estimates("u").get(2);
    assertThat(force.mean()).isCloseTo(Tiny.dense(2)[0], within(0.035));
    assertThat(force.sd()).isCloseTo(Math.sqrt(Tiny.dense(2)[1]), within(0.025));
  }

  @ParameterizedTest
  @CsvSource({"true, 16", "false, 4"})
  void aNamedSamplerGivesThePosteriorOnAnyThreads(boolean batched, int chains) {
    Model model = NAMED.with("inference.method.batched", Boolean.toString(batched));
    Fit fit = ONE_THREAD.fit(model, DATA);
    assertRight(fit);
    assertThat(fit.report()).contains(chains + " crank chains");
    assertThat(fit.diagnostics().json()).contains("\"method\": \"crank\"");
    Model many = model.with("inference.chains", 20).with("inference.draws", 320);
    try (Latentforce three = engine(3, Double.NaN, () -> {})) {
      assertThat(three.fit(many, DATA).draws("rate"))
          .isEqualTo(ONE_THREAD.fit(many, DATA).draws("rate"));
    }
  }

  @Test
  void argumentsAreGivenAsACallOrAnObject() {
    double[] called = rates(SHORT.with("inference.method", "crank(3, angle = 0.5)"));
    assertThat(called)
        .isEqualTo(rates(SHORT.with("inference.method", "{type = crank, warmup = 3, angle = 0.5}")))
        .isEqualTo(
            rates(SHORT.with("inference.method", "crank(angle = 0.5)").with("inference.warmup", 3)))
        .isNotEqualTo(rates(SHORT.with("inference.method", "crank(angle = 0.5)")));
    assertThatThrownBy(() -> rates(SHORT.with("inference.method", "crank(angel = 1)")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'angle'");
    assertThatThrownBy(() -> rates(SHORT.with("inference.method", "crnk")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("crank");
  }

  private static double[] rates(Model model) {
    return ONE_THREAD.fit(model, DATA).draws("rate");
  }

  @Test
  void autoTriesOnlyASamplerThatStatesItsCost(@TempDir Path folder) throws IOException {
    assertThat(ONE_THREAD.fit(AUTO, DATA).diagnostics().json()).doesNotContain("crank");
    try (Latentforce cheap = engine(1, 1e-3, () -> {})) {
      Fit fit = cheap.fit(AUTO, DATA);
      assertThat(fit.diagnostics().json()).contains("\"name\": \"crank\"");
      assertRight(fit);
      assertOpensWithoutThePlugin(fit, folder);
    }
  }

  @Test
  void aSamplerThatCannotBeMadeByDefaultDoesNotStopAuto() {
    Factory<Sampler> fussy =
        Factory.of(
            "fussy",
            "Refuses.",
            List.of(),
            given -> {
              throw new IllegalArgumentException("give it a device");
            });
    try (Latentforce engine = Latentforce.builder().plugin(new Offering(List.of(fussy))).build()) {
      assertRight(engine.fit(AUTO, DATA));
    }
  }

  @Test
  void aSamplerThatIsStuckIsFlaggedOrReplaced() {
    Fit named = ONE_THREAD.fit(SHORT.with("inference.method.angle", 0), DATA);
    assertThat(named.diagnostics().reliable()).isFalse();
    assertThat(named.diagnostics().warnings()).anyMatch(warning -> warning.contains("The chains"));

    Factory<Sampler> stuck =
        Factory.of(
            "stuck",
            "Stays.",
            List.of(),
            given -> new CrankNicolson(0, 0, true, false, 1e-3, () -> {}));
    try (Latentforce engine = Latentforce.builder().plugin(new Offering(List.of(stuck))).build()) {
      Fit fit = engine.fit(AUTO, DATA);
      assertThat(fit.diagnostics().json()).contains("\"name\": \"stuck\"");
      assertRight(fit);
    }
  }

  @Test
  void aSamplerThatThrowsIsNamedAndEndsOnlyAFitThatAskedForIt() {
    Runnable breaking =
        () -> {
          throw new IllegalStateException("the spring broke");
        };
    try (Latentforce engine = engine(2, 1e-3, breaking)) {
      assertThatThrownBy(() -> engine.fit(AUTO.with("inference.method", "crank"), DATA))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("the sampler 'crank'", "Offering", "the spring broke");
      Fit fit = engine.fit(AUTO, DATA);
      assertThat(fit.diagnostics().reliable()).isTrue();
      assertThat(fit.diagnostics().json()).contains("the spring broke", "effective_draws");
    }
  }

  /**
   * Four chains take 90 steps each, and the fit is cancelled within the 130th, or just after it.
   */
  @ParameterizedTest
  @CsvSource({"true, 260, true", "false, 260, false", "true, 259, false"})
  void aResumedFitIsTheSame(boolean restores, int stop, boolean nothingLost, @TempDir Path folder) {
    Model model =
        SHORT.with("inference.method", "crank(batched = false, restores = " + restores + ")");
    AtomicInteger halfSteps = new AtomicInteger();
    FitOptions saving = FitOptions.defaults().withOutput(folder).withResume(true);
    try (Latentforce engine = engine(1, Double.NaN, halfSteps::incrementAndGet)) {
      assertThatThrownBy(
              () -> engine.fit(model, DATA, saving.withCancellation(() -> halfSteps.get() >= stop)))
          .isInstanceOf(CancellationException.class);
      halfSteps.set(0);
      assertThat(engine.fit(model, DATA, saving).draws("rate")).isEqualTo(rates(model));
      assertThat(halfSteps.get() / 2 == 360 - 130)
          .as("no step was repeated")
          .isEqualTo(nothingLost);
    }
  }

  @Test
  void aSavedFitOutlivesItsSampler(@TempDir Path folder) throws IOException {
    assertOpensWithoutThePlugin(
        ONE_THREAD.fit(SHORT.with("inference.method.angle", 0.9), DATA), folder);
  }

  private static void assertOpensWithoutThePlugin(Fit fit, Path folder) throws IOException {
    fit.save(folder.resolve("fit.lfm"));
    Fit opened = Known.LATENTFORCE.load(folder.resolve("fit.lfm"));
    assertThat(opened.draws("rate")).isEqualTo(fit.draws("rate"));
    assertThat(opened.summary()).isEqualTo(fit.summary());
    assertThat(opened.report()).contains("crank");
    if (!fit.diagnostics().json().contains("\"method\": \"auto\"")) {
      assertThatThrownBy(
              () -> opened.update(Data.builder().column("t", 99.0).column("y", 1.0).build()))
          .hasMessageContainingAll("sampler 'crank'", "--plugins");
    }
    assertThat(opened.predict(2.5, 7).paths().means("u"))
        .isEqualTo(fit.predict(2.5, 7).paths().means("u"));
  }
}
