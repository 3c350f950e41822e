package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.random.RandomGenerator;
import org.example.Scaling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.Prediction;
import org.latentforce.Progress;
import org.latentforce.error.InputException;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Factory;
import org.latentforce.spi.PathFlow;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transformed;
import org.latentforce.spi.Values;

/** A saved fit meets plugins that are not what they were. */
class ChangedPluginTest {
  private static final String SCALING = "org.example.Scaling";

  /** Someone else again, with a likelihood and a flow. */
  record Widths(double spread, double shift) implements Plugin {
    @Override
    public List<Factory<Distribution>> distributions() {
      Argument<Real> mean = Argument.real("mean", "its centre");
      return List.of(
          Factory.of(
              "bell", "A normal.", List.of(mean), given -> new Bell(given.get(mean), spread)));
    }

    @Override
    public List<Factory<PathFlow>> pathFlows() {
      PathFlow.Symbolic shifted =
          (window, weights) -> {
            Real by = weights.direct(0).plus(shift);
            return new Transformed(window.inputs(0).stream().map(by::plus).toList(), Real.ZERO);
          };
      return List.of(Factory.of("shifted", "Adds a constant.", List.of(), given -> shifted));
    }
  }

  record Bell(Real mean, double spread) implements Distribution {
    @Override
    public Real logDensity(Real value) {
      Real score = value.minus(mean).dividedBy(Real.of(spread));
      return score.times(score).times(-0.5).minus(Math.log(spread * Math.sqrt(2 * Math.PI)));
    }

    @Override
    public double sample(RandomGenerator random, Values values) {
      return random.nextGaussian(values.of(mean), spread);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      observations.y      | bell(scaled(x))            | the prediction of 'y'
      states.x.derivative | u - scaled(rate) * sin(x)  | the equation of 'x'
      states.x.initial    | normal(0, scaled(1))       | the start of 'x'
      parameters.rate     | lognormal(0, scaled(0.2))  | the prior of 'rate'
      forces.u            | matern32(1, scaled(1))     | the prior of 'u'
      definitions.twice   | scaled(x)                  | the definition of 'twice'
      parameters.two      | scaled(1)                  | the constant 'two'
      """)
  void aChangedFunctionIsNamedWhereverItStands(String key, String formula, String part) {
    Fit fit = fit(Tiny.NONLINEAR.with("observations.y", "bell(x)").with(key, formula));
    assertThat(load(fit, new Scaling(), new Widths(0.2, 0)).diagnostics().warnings())
        .isEqualTo(fit.diagnostics().warnings());

    Fit loaded = load(fit, new Scaling(2.001), new Widths(0.2, 0));
    assertThat(loaded.diagnostics().reliable()).isFalse();
    String warning = loaded.diagnostics().warnings().get(0);
    assertThat(warning).contains(SCALING, part, "have changed").doesNotContain("Widths");
    assertThatThrownBy(() -> loaded.predict(9)).hasMessage(warning);
    assertThatThrownBy(loaded::criticism).hasMessage(warning);
    assertThat(loaded.parameters()).isEqualTo(fit.parameters());
    assertThat(loaded.toBytes()).isEqualTo(fit.toBytes());
  }

  @Test
  void aChangedLikelihoodIsToldFromTheFunctionWithinIt() {
    Fit fit = fit(Tiny.NONLINEAR.with("observations.y", "bell(scaled(x))"));
    assertThat(load(fit, new Scaling(), new Widths(0.3, 0)).diagnostics().warnings().get(0))
        .contains(Widths.class.getName(), "the likelihood of 'y'")
        .doesNotContain(SCALING);
  }

  @Test
  void aChangedOrMissingFlowCostsOnlyThePathsThatWereNotKept() {
    Model flowing = Tiny.NONLINEAR.with("inference.flow", "shifted");
    Fit whole = fit(flowing);
    Fit partial = fit(flowing.with("inference.kept_megabytes", 0));
    assertThat(load(partial, new Widths(0.2, 0)).predict(1.25).csv())
        .isEqualTo(whole.predict(1.25).csv());

    for (Plugin[] plugins : List.of(new Plugin[] {new Widths(0.2, 0.5)}, new Plugin[0])) {
      assertThat(load(whole, plugins).predict(1.25).csv()).isEqualTo(whole.predict(1.25).csv());
      Fit loaded = load(partial, plugins);
      Prediction ahead = loaded.predict(9);
      assertThat(ahead.csv()).isEqualTo(whole.predict(9).csv());
      assertThat(ahead.warnings()).isEmpty();
      assertThatThrownBy(() -> loaded.predict(1.25))
          .hasMessageContainingAll("only 1 of its 64 draws", Widths.class.getName());
      assertThatThrownBy(loaded::logDensity)
          .isInstanceOf(InputException.class)
          .hasMessageContaining(Widths.class.getName());
    }
  }

  @Test
  void aThousandPathsAreSavedUnlessTheModelGivesTheirRoom() {
    Model many = Tiny.NONLINEAR.with("inference.flow", "shifted").with("inference.draws", 2000);
    Fit usual = fit(many);
    Prediction fromAll = load(fit(many.with("inference.kept_megabytes", 16))).predict(1.25);
    assertThat(fromAll.warnings()).noneMatch(warning -> warning.contains("draws are used"));
    assertThat(load(usual, new Widths(0.2, 0)).predict(1.25).csv()).isEqualTo(fromAll.csv());
    assertThat(load(usual).predict(1.25).warnings())
        .anyMatch(warning -> warning.contains("Only 1000 of the 2000 draws are used"));
  }

  @Test
  void aFileOfFormatOneNoticesTooAndIsNotSavedAsIfItWereSound() {
    Path file =
        Path.of(
            System.getProperty("latentforce.root"),
            "core/src/integration/fixtures/format-1/plugin.lfm");
    try (Latentforce later = Latentforce.builder().plugin(new Scaling(2.5)).build()) {
      Fit loaded = later.load(file);
      assertThatThrownBy(() -> loaded.predict(9)).hasMessageContainingAll(SCALING, "have changed");
      assertThatThrownBy(loaded::toBytes)
          .isInstanceOf(InputException.class)
          .hasMessageContaining(SCALING);
    }
  }

  @Test
  void aCheckpointIsRefusedOnceAFormulaHasChanged(@TempDir Path out) {
    Model model = Tiny.NONLINEAR.with("observations.y", "normal(scaled(x), 0.2)");
    AtomicBoolean training = new AtomicBoolean();
    FitOptions options = FitOptions.defaults().withOutput(out);
    try (Latentforce first = Latentforce.builder().plugin(new Scaling()).build();
        Latentforce later = Latentforce.builder().plugin(new Scaling(2.5)).build()) {
      assertThatThrownBy(
              () ->
                  first.fit(
                      model,
                      Tiny.DATA,
                      options
                          .withListener(
                              progress -> training.set(progress.phase() == Progress.Phase.TRAINING))
                          .withCancellation(training::get)))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> later.fit(model, Tiny.DATA, options.withResume(true)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(SCALING);
      assertThat(first.fit(model, Tiny.DATA, options.withResume(true)).parameters())
          .isEqualTo(first.fit(model, Tiny.DATA).parameters());
    }
  }

  private static Fit fit(Model model) {
    try (Latentforce first =
        Latentforce.builder().plugin(new Scaling()).plugin(new Widths(0.2, 0)).build()) {
      return first.fit(model, Tiny.DATA);
    }
  }

  private static Fit load(Fit fit, Plugin... plugins) {
    Latentforce.Builder builder = Latentforce.builder();
    Arrays.stream(plugins).forEach(builder::plugin);
    try (Latentforce later = builder.build()) {
      return later.load(fit.toBytes());
    }
  }
}
