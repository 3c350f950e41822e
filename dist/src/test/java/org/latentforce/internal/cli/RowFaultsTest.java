package org.latentforce.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;

/**
 * Simulated tables whose rows could be taken in a wrong way. Each is refused, or gives the value
 * that made it. The allowances are far less than the error of the wrong reading.
 */
class RowFaultsTest {
  private static final Path FAULTS =
      Path.of(System.getProperty("latentforce.root"), "dist/src/test/resources/faults/rows");
  private static final Latentforce LATENTFORCE = Latentforce.builder().threads(1).build();
  private static final List<String> QUICK =
      List.of(
          "--draws=200",
          "--method=vi",
          "--set=inference.flow=none",
          "--set=inference.iterations=60");

  @TempDir Path out;

  private static Path file(String name, String file) {
    return FAULTS.resolve(name).resolve(file);
  }

  private Ran fit(String name, Object... more) {
    return Ran.lfm("fit", file(name, "model.conf"), QUICK, "--out", out, List.of(more));
  }

  private double median(String parameter) {
    return LATENTFORCE.load(out).parameter(parameter).median();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          row-that-nothing-takes  | data.csv:6  | blank_labels
          nonmem-addl             | data.csv:2  | 'ADDL'
          compact-dates           | 20240120    | data.date_format = "yyyyMMdd"
          past-midnight           | data.csv:10 | 23:30 to 00:00
          ramped-flag             | data.csv:3  | inputs.DIAL.interpolation
          weekly-total-daily-rows | data.csv:9  | integral(f, 7)
          first-total             | data.csv:2  | mesh.start
          late-starts             | data.csv:8  | mesh.start
          """)
  void twoMeaningsAreRefused(String name, String place, String cure) {
    fit(name).refused(place, cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mdv-rows                | inference.seed=1                               | noise | 0.1   | 0.03
          dose-before-first-row   | inference.seed=1                               | noise | 0.12  | 0.02
          two-digit-years         | inference.seed=1                               | slope | 0.5   | 0.02
          daylight-saving         | inference.seed=1                               | k     | 0.304 | 0.005
          compact-dates           | data.date_format=yyyyMMdd                      | k     | 0.1   | 0.005
          ramped-flag             | inputs.DIAL={interpolation=hold}               | extra | 0.197 | 0.01
          weekly-total-daily-rows | observations.cases=poisson(integral(x*temp,7)) | r     | 100   | 2
          first-total             | mesh.start=0                                   | r     | 100   | 2
          late-starts             | mesh.start=0                                   | k     | 0.2   | 0.005
          """)
  void oneMeaningGivesTheTruth(
      String name, String key, String parameter, double truth, double allowed) {
    fit(name, "--set", key).succeeded();
    assertThat(median(parameter)).isCloseTo(truth, within(allowed));
  }

  @Test
  void rowsMarkedAsNoMeasurementAreCounted() {
    assertThat(
            Ran.lfm("check", file("mdv-rows", "model.conf"))
                .succeeded()
                .out()
                .replaceAll("\\s+", " "))
        .contains("values left out, marked as no measurement by EVID or MDV, from line 2");
  }

  @Test
  void aResetActsBeforeTheDoseOfItsRow() {
    Model model =
        Model.load(file("dose-and-reset", "model.conf"))
            .with("observations.level.likelihood", "normal(A, 1e-9)");
    Data made = LATENTFORCE.simulate(model, LATENTFORCE.readData(model), Map.of("k", 0.1)).data();
    assertThat(made.numbers("DV")[3]).isCloseTo(50 * Math.exp(-0.1), within(1e-3));
  }

  @Test
  void aPlansDoseIsFoundUnderAnotherSpellingOrRefused() throws IOException {
    String name = "predict-renamed-dose";
    fit(name).succeeded();
    assertThat(Ran.lfm("predict", out, "--data", file(name, "plan.csv")).succeeded().out())
        .isEqualTo(Ran.lfm("predict", out, "--data", file(name, "right.csv")).out());
    Path renamed = Files.writeString(out.resolve("renamed.csv"), "t,amount\n48,10\n50,\n");
    Ran.lfm("predict", out, "--data", renamed).refused("renamed.csv:2", "'dose_mg'", "'amount'");
    Ran.lfm("predict", out, "--data", renamed, "--set", "data.allow=[ignored_columns]").succeeded();
  }

  @Test
  void laterRowsMayWriteTheirDatesAnotherWay() {
    fit("later-date-form").succeeded();
    Ran.lfm("update", out, "--data", file("later-date-form", "new.csv")).succeeded();
    assertThat(LATENTFORCE.load(out).data().texts("date"))
        .endsWith("2024-04-02", "2024-04-03", "2024-04-04", "2024-04-05");
  }

  @Test
  void laterDatesThatDoNotShowTheirOrderNeedTheirFormat() throws IOException {
    fit("later-date-form").succeeded();
    Path rows =
        Files.writeString(out.resolve("us.csv"), "date,site,drive\n04/05/2024,north,1300\n");
    Ran.lfm("predict", out, "--data", rows).refused("us.csv:2", "data.date_format");
    assertThat(
            Ran.lfm("predict", out, "--data", rows, "--set", "data.date_format=MM/dd/yyyy")
                .succeeded()
                .out())
        .contains("2024-04-05");
    Ran.lfm("predict", out, "--data", rows, "--set", "parameters.b=1")
        .refused("--set parameters.b");
  }

  @Test
  void aSeriesNumberThatBecameAFloatIsTheSameSeries() {
    fit("update-id-as-float").succeeded();
    Ran.lfm("update", out, "--data", file("update-id-as-float", "new.csv")).succeeded();
    assertThat(LATENTFORCE.load(out).data().texts("id")).containsOnly("1", "2");
    assertThat(median("k")).isCloseTo(0.1, within(0.005));
  }

  @Test
  void anEarlierRowLeavesTheOriginWhereItWas() {
    fit("update-moves-origin").succeeded();
    double before = median("r");
    Ran.lfm("update", out, "--data", file("update-moves-origin", "new.csv")).succeeded();
    assertThat(median("r")).isCloseTo(before, within(0.15));
    assertThat(LATENTFORCE.load(out).paths().times().values()[0]).isEqualTo(-9);
  }

  @Test
  void theAdviceForABackcastKeepsTheOrigin() {
    fit("backcast").succeeded();
    Ran.lfm("predict", out, "--times", "2024-03-01")
        .refused("mesh.start", "initial values", "data.time_origin = \"2024-03-04\"");
  }

  @Test
  void aRevisedCountIsRefusedOrReplacesTheOld() {
    fit("revised-counts").succeeded();
    Path today = file("revised-counts", "today.csv");
    Ran.lfm("update", out, "--data", today).refused("today.csv:2", "data.csv:13", "--replace");
    Ran.lfm("update", out, "--data", today, "--replace").succeeded();
    Data all = LATENTFORCE.load(out).data();
    assertThat(all.numbers("day")).hasSize(16).isSorted();
    assertThat(all.numbers("cases")).containsSequence(86, 88, 101, 84, 119);
    assertThat(median("growth")).isCloseTo(0.074, within(0.005));
  }

  @Test
  void resultsHoldNothingThatTheModelDidNotRead() throws IOException {
    fit("private-columns").succeeded();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path result : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(result, ISO_8859_1))
            .as(result.toString())
            .doesNotContain("PRIVATE", "initials", "withdrawn", ",9.9794");
      }
    }
    Fit fit = LATENTFORCE.load(out);
    assertThat(fit.data().columns()).containsExactly("arm", "t", "y");
    assertThat(fit.report()).contains("13 rows read, 10 used", "3 selected by no where");
  }
}
