package org.latentforce.internal.results.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.model.table.Table;

class FlowUseTest {
  private static final Path ROOT = Path.of(System.getProperty("latentforce.root"));
  private static final Path SAVED = ROOT.resolve("core/src/integration/fixtures");
  private static final Pattern ROW = Pattern.compile(">flow</t[dh]>\\s*<td[^>]*>([^<]*)<");
  private static final Latentforce LATENTFORCE = Latentforce.create();

  @AfterAll
  static void close() {
    LATENTFORCE.close();
  }

  @Test
  void aFlowThatTheGuideDidNotNeedIsNotSaidToHaveRun() {
    Model exact = Model.load(ROOT.resolve("examples/gp-regression/model.conf"));
    assertThat(flow(LATENTFORCE.fit(exact))).matches("none: local_iaf.* did not join");
    assertThat(flow(LATENTFORCE.fit(exact.with("inference.flow", "none")))).isEqualTo("none");
  }

  @Test
  void aFlowThatJoinedIsNamed() {
    Fit fit = LATENTFORCE.fit(sparseCounts().with("inference.method", "vi"));
    assertThat(flow(fit)).matches("local_iaf\\(.*\\)");
  }

  @Test
  void aFlowThatExactSamplingDroppedIsSaidToHaveOnlyTrained() {
    Fit fit =
        LATENTFORCE.fit(
            sparseCounts().with("inference.flow", "local_iaf").with("inference.iterations", 2));
    assertThat(flow(fit)).matches("local_iaf.*, in training only: the draws are from .*");
    assertThat(flow(LATENTFORCE.load(fit.toBytes()))).isEqualTo(flow(fit));
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2", "format-3"})
  void savedFitsOfEveryFormatSayWhatRan(String format) {
    assertThat(flow(LATENTFORCE.load(SAVED.resolve(format + "/local-iaf.lfm"))))
        .matches("local_iaf\\(layers = 3.*\\)");
    assertThat(flow(LATENTFORCE.load(SAVED.resolve(format + "/positive-states.lfm"))))
        .matches("none: local_iaf.* did not join");
  }

  @Test
  void aSavedFitWhoseWeightsAreOfNoUseClaimsNothing() {
    Result fit =
        SmallFits.fit(
            """
 data.time = t
 forces.u = "matern12(1, 3)"
 observations.y = "normal(u, 1)"
 inference { method = vi, draws = 64 }
 """,
            Table.builder("three rows")
                .add("t", new double[] {0, 1, 2})
                .add("y", new double[] {1, 0, 2})
                .build());
    Result stale =
        new Result(
            fit.study(),
            fit.posterior(),
            fit.diagnosis(),
            () -> {
              throw new InputException("its trained weights are for another release");
            },
            List.of());
    assertThat(FlowUse.describe(stale)).endsWith("no longer shows whether it joined");
  }

  private static Model sparseCounts() {
    return Model.load(ROOT.resolve("dist/benchmarks/features/sparse-counts/model.conf"));
  }

  private static String flow(Fit fit) {
    Matcher row = ROW.matcher(fit.report());
    assertThat(row.find()).isTrue();
    return row.group(1);
  }
}
