package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated models that invite a wrong answer. The allowances are over four standard errors. */
class InferenceFaultsTest {
  @TempDir Path out;

  @Test
  @Tag("long")
  void theSearchFindsTheMainModeOfAChaoticSystem() throws IOException {
    JsonObject diagnostics =
        fit("lorenz-sde", "--draws=1000", "--method=vi", "--set=inference.iterations=50");
    assertThat(diagnostics.get("log_evidence").getAsDouble()).isCloseTo(-494, within(1.0));
    assertThat(summary("sigma", "mean")).isCloseTo(10.1, within(0.1));
    assertThat(summary("noise", "mean")).isCloseTo(1.08, within(0.02));
  }

  @Test
  @Tag("long")
  void chainsMendTheParametersOfADoubleWell() throws IOException {
    assertThat(
            fit(
                    "double-well-parameters",
                    "--set=inference.flow=none",
                    "--set=inference.iterations=100")
                .get("reliable")
                .getAsBoolean())
        .isTrue();
    // By a grid filter in continuous time. The allowances are the promise of auto.
    assertThat(summary("a", "mean")).isCloseTo(2.55, within(0.2 * 1.04));
    assertThat(summary("a", "sd")).isBetween(0.8 * 1.04, 1.25 * 1.04);
  }

  private JsonObject fit(String name, String... options) throws IOException {
    Ran.lfm("fit", model(name), List.of(options), "--out", out).succeeded();
    return JsonParser.parseString(Files.readString(out.resolve("diagnostics.json")))
        .getAsJsonObject();
  }

  private double summary(String name, String column) throws IOException {
    return Folders.number(
        Folders.rows(out.resolve("summary.csv")).stream()
            .filter(row -> row.getField("name").equals(name))
            .findFirst()
            .orElseThrow(),
        column);
  }

  private static Path model(String name) {
    return Path.of(
        System.getProperty("latentforce.root"),
        "dist/src/test/resources/faults/inference",
        name,
        "model.conf");
  }
}
