package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only what is on one scale is ranked, and no variant sees what it predicts. */
class RankingFaultsTest {
  private static final Path FAULTS =
      Path.of(System.getProperty("latentforce.root"), "dist/src/test/resources/faults");
  private static final Path CYCLE = FAULTS.resolve("columns-in-a-cycle/model.conf");
  private static final Path MEMORY = FAULTS.resolve("input-sees-its-cell/model.conf");
  private static final List<String> BARE = List.of("--origins=0", "--refits=0", "--draws=500");

  /** Its table has y, y a row earlier and later, y again, its square, and a 0 or a 1. */
  private static final String NOISE =
      """
      data.file = data.csv
      mesh.step = 1
      parameters.s = "lognormal(0, 1)"
      observations.y = "normal(0, s)"
      """;

  private static final String DRIVEN =
      "states.x { derivative = \"u - x\", initial = 0 }, observations.y = \"normal(x, s)\"";

  @TempDir Path folder;
  private Path out;
  private double[] y;

  @BeforeEach
  void writeTheTable() throws IOException {
    out = folder.resolve("out");
    y =
        Folders.rows(MEMORY.resolveSibling("data.csv")).stream()
            .limit(16)
            .mapToDouble(row -> Folders.number(row, "y"))
            .toArray();
    StringBuilder text = new StringBuilder("t,y,before,after,again,z,half\n");
    for (int i = 0; i < y.length; i++) {
      text.append(
          "%s,%s,%s,%s,%s,%s,%s\n"
              .formatted(
                  i, y[i], i == 0 ? 0 : y[i - 1], y[(i + 1) % y.length], y[i], y[i] * y[i], i % 2));
    }
    Files.writeString(folder.resolve("data.csv"), text);
  }

  @Test
  void aVariantThatSeesWhatItPredictsIsRefusedAndSoIsItsLoneFit() {
    Ran.lfm("compare", CYCLE, "--out", out).refused("model.conf:9", "data.csv:2", "'both'");
    Ran.lfm("compare", MEMORY, "--out", out).refused("model.conf:9", "data.csv:3", "'memory'");
    Ran.lfm("fit", CYCLE, "--set=observations.y1=normal(y2, 1)", "--out", out)
        .refused("no joint distribution");
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inputs.u { column = y, interpolation = hold }, observations.y = \"normal(u, s)\"",
        "inputs.u { column = y, interpolation = hold }, states.x { derivative = 0, initial = u }, observations.y = \"normal(x, s)\"",
        "inputs.u { column = y, interpolation = hold }, mesh.start = -1, " + DRIVEN,
        "inputs.u = y, observations.y = \"normal(delayed(u, 1, 2), s)\"",
        "inputs.u = y, mesh.start = -1, observations.y = \"normal(integral(u), s)\"",
        "inputs.u = z, observations.z = \"normal(y, 1)\", " + DRIVEN,
        "inputs.u = again, " + DRIVEN,
        "observations.y = \"normal(again, s)\"",
        "observations.y = \"normal(before + after, s)\""
      })
  void soIsAnyOtherWayOfSeeingIt(String variant) throws IOException {
    Ran.lfm("compare", model(NOISE + "variants.peek { " + variant + " }"), "--out", out)
        .refused("the very value that it predicts", "'peek'");
  }

  @Test
  void bothFactorisationsOfOneDistributionHaveTheSameScores() throws IOException {
    Ran ran =
        Ran.lfm(
                "compare",
                CYCLE,
                "--set=variants.both=null",
                "--origins=1",
                "--refits=0",
                "--out",
                out)
            .succeeded();

    Map<String, NamedCsvRecord> rows = comparison();
    for (String column : List.of("log_evidence", "elpd_loo", "elpd_forecast")) {
      assertThat(Folders.number(rows.get("swapped"), column))
          .as(column)
          .isCloseTo(Folders.number(rows.get("base"), column), offset(0.3));
    }
    assertThat(
            List.of(
                ran.out(),
                ran.err(),
                Files.readString(out.resolve("comparison.csv")),
                Files.readString(out.resolve("comparison.html"))))
        .noneMatch(text -> text.contains("NaN"));
  }

  @Test
  void whereOneVariantIsGivenEarlierValuesAllForecastOneStep() throws IOException {
    Path model =
        model(
            NOISE
                + """
                variants {
                  lagged { observations.y = "normal(before / 2, s)" }
                  held { inputs.u { column = y, interpolation = hold }, %s }
                  reset {
                    states.x { derivative = 0, initial = 0 }
                    events.seen { set.x = y }
                    observations.y = "normal(x / 2, s)"
                  }
                }
                """
                    .formatted(DRIVEN));
    Ran.lfm("compare", model, "--origins=2", "--refits=0", "--draws=500", "--out", out).succeeded();

    Map<String, NamedCsvRecord> rows = comparison();
    for (String variant : rows.keySet()) {
      assertThat(rows.get(variant).getField("elpd_forecast_rank")).as(variant).isNotEmpty();
      assertThat(rows.get(variant).getField("elpd_loo").isEmpty())
          .isEqualTo(!variant.equals("base"));
      assertThat(Folders.rows(out.resolve(variant + "/scores.csv")))
          .filteredOn(row -> !row.getField("elpd_forecast").isEmpty())
          .extracting(row -> row.getField("time"))
          .containsExactly("8", "12");
    }
    assertThat(Folders.number(rows.get("reset"), "log_evidence"))
        .isCloseTo(Folders.number(rows.get("lagged"), "log_evidence"), offset(0.05));
  }

  @Test
  void aForecastThatNoDrawComesNearCondemnsNoVariant() throws IOException {
    // Both give y a variance of 1 and no memory, but a forecast of one must hit a narrow target.
    Path model =
        model(
            """
            data.file = data.csv
            mesh.step = 1
            parameters.m = "normal(0, 0.1)"
            observations.y = "normal(m, 1)"
            variants.sharp { forces.u = "matern12(1, 0.01)", observations.y = "normal(m + u, 1e-5)" }
            """);
    Ran.lfm("compare", model, "--origins=8", "--refits=0", "--draws=500", "--out", out).succeeded();

    NamedCsvRecord sharp = comparison().get("sharp");
    assertThat(Folders.number(sharp, "elpd_forecast_diff")).isLessThan(-100);
    assertThat(sharp.getField("elpd_forecast_worse")).isEqualTo("false");
    assertThat(sharp.getField("elpd_forecast_reliable")).isEqualTo("false");
  }

  @Test
  void anInputMayShareItsColumnWithOtherRowsThatAreObserved() throws IOException {
    Path model =
        model(
            """
            data.file = data.csv
            mesh.step = 1
            inputs.u { column = y, where.half = 0, interpolation = linear }
            parameters.m = "normal(0, 1)"
            observations.odd { column = y, where.half = 1, likelihood = "normal(m + u, 1)" }
            """);
    Ran.lfm("fit", model, "--draws=1000", "--out", out).succeeded();

    double sum = 0;
    for (int i = 1; i < y.length; i += 2) {
      sum += y[i] - (y[i - 1] + y[i + 1 < y.length ? i + 1 : i - 1]) / 2;
    }
    assertThat(Folders.number(Folders.rows(out.resolve("summary.csv")).get(0), "mean"))
        .isCloseTo(sum / 9, offset(0.05));
  }

  @Test
  void probabilitiesAreNotRankedAgainstDensities() throws IOException {
    Ran ran =
        Ran.lfm(
                "compare",
                FAULTS.resolve("censored-against-not/model.conf"),
                BARE,
                "--set=variants.heavy.observations.y=censored(gamma(10, 10 / c), lower = 0.05)",
                "--set=variants.higher.observations.y=censored(lognormal(log(c), s), lower = 0.06)",
                "--out",
                out)
            .succeeded();

    assertThat(ranked()).containsExactlyInAnyOrder("base", "heavy");
    assertThat(ran.out()).contains("'at_limit' is not ranked", "'logged' observes other cells");
  }

  @Test
  void norAreCounts() throws IOException {
    Path model =
        model(
            """
            data.file = data.csv
            mesh.step = 1
            parameters.p = "beta(2, 2)"
            observations.half = "bernoulli(p)"
            variants.counted.observations.half = "poisson(p)"
            variants.measured.observations.half = "normal(p, 0.5)"
            """);
    Ran.lfm("compare", model, BARE, "--out", out).succeeded();
    assertThat(ranked()).containsExactlyInAnyOrder("base", "counted");
  }

  @Test
  void groupsAreRankedOnlyAmongThoseThatWereObservedAlike() throws IOException {
    Path model = model(NOISE);
    Files.writeString(
        folder.resolve("data.csv"),
        "g,t,y\nfew,1,0.1\nwide,1,5\nwide,2,-6\nlate,1,1\nlate,3,1\nnarrow,1,0.5\nnarrow,2,-1\n");

    Ran ran = Ran.lfm("fit", model, Folders.QUICK, "--by=g", "--out", out).succeeded();

    assertThat(Folders.rows(out.resolve("groups.csv")))
        .extracting(row -> row.getField("group") + " " + row.getField("rank"))
        .containsExactly("narrow 1", "wide 2", "few ", "late ");
    assertThat(ran.err()).contains("no rank for 2 groups");
  }

  private List<String> ranked() throws IOException {
    return comparison().values().stream()
        .filter(
            row -> !(row.getField("log_evidence_rank") + row.getField("elpd_loo_rank")).isEmpty())
        .map(row -> row.getField("variant"))
        .toList();
  }

  private Map<String, NamedCsvRecord> comparison() throws IOException {
    return Folders.rows(out.resolve("comparison.csv")).stream()
        .collect(Collectors.toMap(row -> row.getField("variant"), row -> row));
  }

  private Path model(String text) throws IOException {
    return Files.writeString(folder.resolve("model.conf"), text);
  }
}
