package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.spi.Check;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Finding;
import org.latentforce.spi.Finding.Remedy;
import org.latentforce.spi.Inspection;
import org.latentforce.spi.Plugin;

/** Fits that a plugin's check looks at. */
class PluginChecksTest {
  private static final Model DECAY =
      Tiny.LINEAR
          .with("states.x", "{ derivative = \"u - 0.2 * x\", initial = \"normal(0, 1)\" }")
          .with("observations.y", "normal(x, 0.5)")
          .with("inference.draws", 400);

  private record Offering(List<Factory<Check>> checks) implements Plugin {}

  private static Fit fit(Model model, Check check) {
    Factory<Check> factory = Factory.of("probe", "Looks.", List.of(), given -> check);
    try (Latentforce engine =
        Latentforce.builder().threads(1).plugin(new Offering(List.of(factory))).build()) {
      return engine.fit(model, Tiny.DATA);
    }
  }

  @Test
  void aNoteAndFiguresLeaveTheFitReliable(@TempDir Path folder) throws IOException {
    Fit fit =
        fit(
            Tiny.LEVEL,
            seen ->
                List.of(
                    new Finding.Note("The tide was high."),
                    new Finding.Figure("tide_height", 4.25),
                    new Finding.Figure("unknown_depth", Double.NaN)));
    fit.save(folder.resolve("fit.lfm"));
    for (Fit each : List.of(fit, Known.LATENTFORCE.load(folder.resolve("fit.lfm")))) {
      assertThat(each.diagnostics().reliable()).isTrue();
      assertThat(each.diagnostics().warnings()).containsExactly("The tide was high.");
      assertThat(each.diagnostics().json())
          .contains("The tide was high.")
          .containsIgnoringWhitespaces(
              "\"checks\": {\"probe\": {\"tide_height\": 4.25, \"unknown_depth\": null}}");
      assertThat(each.report()).contains("The tide was high.", "4.25", "By the check probe.");
    }
  }

  @Test
  void aFaultMakesItUnreliable() {
    Fit fit = fit(Tiny.LEVEL, seen -> List.of(new Finding.Fault("The gauge was dry.")));
    assertThat(fit.diagnostics().reliable()).isFalse();
    assertThat(fit.diagnostics().warnings()).containsExactly("The gauge was dry.");
    assertThat(fit.diagnostics().json()).contains("\"reliable\": false", "The gauge was dry.");
    assertThat(fit.report()).contains("The gauge was dry.");
  }

  @Test
  void itSeesTheFitsOwnDrawsAndCannotChangeThem() {
    List<double[]> seen = new ArrayList<>();
    Fit fit =
        fit(
            Tiny.LEVEL.with("inference.method", "nuts").with("inference.draws", 200),
            view -> {
              Arrays.fill(view.scalar("level"), 0);
              seen.add(view.scalar("level"));
              seen.add(view.times());
              seen.add(view.path("u").stream().mapToDouble(Inspection.Marginal::mean).toArray());
              seen.add(view.pathDraws("u", 1000)[199]);
              seen.add(
                  new double[] {
                    view.chains(),
                    view.pathDraws("u", 20).length,
                    view.noted("divergent__").orElseThrow().length
                  });
              return List.of();
            });
    assertThat(seen.get(0)).isEqualTo(fit.draws("level")).doesNotContain(0);
    assertThat(seen.get(1)).isEqualTo(Tiny.TIMES);
    assertThat(seen.get(2)).isEqualTo(fit.paths().means("u"));
    assertThat(seen.get(3)).containsExactly(fit.paths().draws("u")[199], within(1e-5));
    assertThat(seen.get(4)).containsExactly(4, 20, 200);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void exactDrawsAreMadeOnce(boolean satisfied) {
    List<Boolean> exact = new ArrayList<>();
    Fit fit =
        fit(
            Tiny.LEVEL,
            seen -> {
              exact.add(seen.exact());
              return satisfied && seen.exact()
                  ? List.of()
                  : List.of(new Finding.Fault("The tails matter.", Remedy.EXACT_DRAWS));
            });
    assertThat(exact).containsExactly(false, true);
    assertThat(fit.diagnostics().reliable()).isEqualTo(satisfied);
    assertThat(fit.diagnostics().json()).contains("\"why\": \"The tails matter.");
    double[] dense = Tiny.dense(1, 1, time -> 1);
    assertThat(fit.parameter("level").mean()).isCloseTo(dense[0], within(0.05));
  }

  @Test
  void stepsAreHalvedUntilTheCheckIsContent() {
    List<Finding> left =
        new ArrayList<>(List.of(new Finding.Fault("Coarse.", Remedy.SHORTER_STEPS)));
    Fit fit = fit(DECAY, seen -> left.isEmpty() ? List.of() : List.of(left.remove(0)));
    assertThat(fit.diagnostics().reliable()).isTrue();
    assertThat(fit.logDensity().dimension())
        .isGreaterThan(fit(DECAY, seen -> List.of()).logDensity().dimension());
    assertThat(fit.diagnostics().json()).contains("Coarse.");
  }

  @Test
  void halvingEnds() {
    List<Integer> points = new ArrayList<>();
    Fit fit =
        fit(
            DECAY.with("inference.method", "vi").with("inference.iterations", 0),
            seen -> {
              points.add(seen.times().length);
              return List.of(new Finding.Fault("Coarse.", Remedy.SHORTER_STEPS));
            });
    assertThat(points).hasSizeBetween(2, 8).containsOnly(Tiny.TIMES.length);
    assertThat(fit.diagnostics().reliable()).isFalse();
    assertThat(fit.diagnostics().warnings()).contains("Coarse.");
  }

  @Test
  void remediesDoNotOverruleTheModel() {
    List<Boolean> exact = new ArrayList<>();
    Fit fit =
        fit(
            DECAY.with("inference.method", "vi").with("inference.transition", "implicit"),
            seen -> {
              exact.add(seen.exact());
              return List.of(
                  new Finding.Fault("Coarse.", Remedy.SHORTER_STEPS),
                  new Finding.Fault("Rough.", Remedy.EXACT_DRAWS));
            });
    assertThat(exact).containsExactly(false);
    assertThat(fit.diagnostics().warnings()).contains("Coarse.", "Rough.");
  }

  static Stream<Check> broken() {
    return Stream.of(
        seen -> List.of(new Finding.Figure("ratio", seen.draws() / (seen.chains() - 1))),
        seen -> List.of(new Finding.Figure("first", seen.scalar("absent")[0])),
        seen -> List.of(new Finding.Figure("Not a key", 1)),
        seen -> List.of(new Finding.Fault(" ")),
        seen -> {
          throw new AssertionError("it cannot happen");
        });
  }

  @ParameterizedTest
  @MethodSource("broken")
  void aCheckThatThrowsFlagsTheFitAndKeepsIt(Check check) {
    Fit fit = fit(Tiny.LEVEL.with("inference.draws", 400), check);
    assertThat(fit.draws("level")).hasSize(400);
    assertThat(fit.diagnostics().reliable()).isFalse();
    assertThat(fit.diagnostics().warnings())
        .singleElement()
        .asString()
        .contains("The check probe could not be made", "Offering");
  }
}
