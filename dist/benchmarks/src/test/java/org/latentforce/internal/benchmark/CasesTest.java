package org.latentforce.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;

/** The cases with reference posteriors, unchanged and with default settings. */
class CasesTest {
  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "matern",
        "toy",
        "duffing",
        "p53",
        "coal",
        "lynx-hare",
        "change-point",
        "flip-flop",
        "no-force",
        "outliers",
        "two-scales",
        "pulse",
        "lockdown",
        "doses",
        "weekly-totals",
        "delay",
        "stiff-rod"
      })
  void agreesWithTheReference(String name) throws IOException {
    holds(name, Method.AUTO, model -> model);
  }

  /** The last has the paper preset's transition, whose nugget must leave the posterior as it is. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"toy|unscented", "p53|unscented", "toy|unscented(nugget = 0.1, substeps = 1)"})
  @Tag("long")
  void holdsUnderTheUnscentedTransition(String name, String transition) throws IOException {
    holds(name, Method.VI, model -> model.with("inference.transition", transition));
  }

  private void holds(String name, Method method, UnaryOperator<Model> change) throws IOException {
    Optional<Path> folder = Cases.find(name, Path.of(System.getProperty("latentforce.shared", "")));
    assumeTrue(
        folder.isPresent(), () -> "Skipped, because the real data of " + name + " is absent");
    try (Latentforce latentforce = Latentforce.create()) {
      Fit fit =
          latentforce.fit(
              change
                  .apply(Model.load(folder.get().resolve("model.conf")))
                  .with("inference.method", method.key()));
      // Only the default method promises to pass.
      assertThat(fit.diagnostics().reliable() || method == Method.VI)
          .as("%s", fit.diagnostics().warnings())
          .isTrue();
      fit.writeResults(out);
    }
    Score score = Score.of(folder.get(), out, method);
    assertThat(score.holds()).as("%s %s", name, score).isTrue();
  }
}
