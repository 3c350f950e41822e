package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Data;
import org.latentforce.Latentforce;
import org.latentforce.Model;

/**
 * Tables as people keep them. No row, cell or character may be dropped, shifted or guessed at in
 * silence.
 */
class TableFaultsTest {
  private static final Path FAULTS =
      Path.of(System.getProperty("latentforce.root"), "dist/src/test/resources/faults/tables");
  private static final Latentforce LATENTFORCE = Latentforce.builder().threads(1).build();

  @TempDir Path scratch;

  private static Path model(String name) {
    return FAULTS.resolve(name).resolve("model.conf");
  }

  private static String flat(String text) {
    return text.replaceAll("\\s+", " ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          nonmem-dose-row  | 0 | 1 value left out             | no measurement by EVID
          r-rownames-shift | 0 | 3 used                       | from 0 to 20
          r-write-table    | 0 | 3 used                       | from 0 to 20
          extra-cell       | 2 | data.csv:3                   | has 4 cells
          clock-midnight   | 2 | data.csv:4                   | past midnight
          hash-ids         | 2 | data.csv:2                   | commented_rows
          ditto-marks      | 0 | 4 rows read                  | 4 used
          stray-byte       | 2 | data.csv:2                   | lost_letters
          legacy-encoding  | 2 | data.csv:2                   | data.encoding
          detection-limit  | 2 | '<0.05'                      | censored(
          long-format      | 2 | column = value               | where.variable = level
          """)
  void checkSaysWhatItDid(String name, int status, String one, String other) {
    Ran ran = Ran.lfm("check", model(name));
    assertThat(ran.status()).as(ran.err()).isEqualTo(status);
    assertThat(flat(ran.err() + ran.out())).contains(one, other);
  }

  @Test
  void anAllowedDoubtLetsTheTableBeRead() {
    Ran ran = Ran.lfm("check", model("clock-midnight"), "--set=data.allow=[restarted_clock]");
    assertThat(flat(ran.succeeded().out())).contains("4 rows read", "4 used");
  }

  @Test
  void aLoggersUnitsAreSkippedAndCountedInASavedFit() {
    Ran.lfm("fit", model("units-row"), "--set=data.time=date", "--draws=64", "--out", scratch)
        .succeeded();
    assertThat(LATENTFORCE.load(scratch).report())
        .contains(
            "5 rows read, 1 used", "1 above the header", "2 of units or labels", "1 with no value");
  }

  @Test
  void aValueBelowALimitIsCensoredAtThatLimit() {
    Model model =
        Model.load(model("detection-limit"))
            .with("forces.u", "matern12(1, 0.001)")
            .with("observations.level", "censored(normal(u, 0.5), 0.05)");
    Data plain = Data.builder().column("time", 0, 10, 20).column("level", 1.25, 0.05, 2).build();
    assertThat(LATENTFORCE.fit(model).diagnostics().logEvidence())
        .isEqualTo(LATENTFORCE.fit(model, plain).diagnostics().logEvidence());
    assertThat(
            Ran.lfm(
                    "check",
                    model("detection-limit"),
                    "--set=observations.level=censored(normal(u, 1), 0.1)")
                .err())
        .contains("data.csv:3", "lower = 0.05");
  }

  @Test
  void aWorkbooksIsoDatesAreRead() {
    assertThat(Data.read(FAULTS.resolve("iso-dates/data.xlsx")).texts("t"))
        .hasSize(5)
        .startsWith("2024-01-01 00:00:00");
  }

  @Test
  void aTableThatWasSimulatedReadsBack() {
    Path model = model("simulate-apostrophe");
    Ran.lfm("simulate", model, "--out", scratch.resolve("made")).succeeded();
    Ran.lfm("fit", model, "--draws=64", "--out", scratch.resolve("fit")).succeeded();
    assertThat(
            Ran.lfm("predict", scratch.resolve("fit"), "--data", scratch.resolve("made/data.csv"))
                .succeeded()
                .out())
        .contains("'+ctrl");
  }

  @Test
  void aGzippedTableIsRead() throws IOException {
    Path packed = scratch.resolve("data.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(FAULTS.resolve("newcomer-messages/data.csv"), out);
    }
    assertThat(Data.read(packed).numbers("y")).hasSize(11).startsWith(0.1, 0.6);
    Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), 30));
    assertThat(
            Ran.lfm("check", FAULTS.resolve("newcomer-messages/ok.conf"), "--data", packed).err())
        .contains("cut short");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ln.conf     | --seed=1  | Write log.
          lag.conf    | --seed=1  | delayed(x, mean, stages)
          nodist.conf | --seed=1  | normal(x, 0.1)
          ok.conf     | --set=a=1 | Write parameters.a.
          ok.conf     | -o        | Write --out.
          ok.conf     | data.csv  | after --data
          """)
  void aNewcomersMistakeNamesWhatToWrite(String file, String option, String cure) {
    Ran ran =
        Ran.lfm("fit", FAULTS.resolve("newcomer-messages").resolve(file), option, "--out", scratch);
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains(cure);
  }

  @Test
  void textInMemoryIsReadAsInAFile() {
    Model model =
        Model.parse("parameters.a = \"normal(0, 1e4)\"\nobservations.y = \"normal(a, 0.001)\"");
    Data doubtful = Data.builder().column("t", 0).column("y", List.of("1,250")).build();
    assertThat(LATENTFORCE.fit(model.with("data.decimal", "\",\""), doubtful).parameter("a").mean())
        .isCloseTo(1.25, within(0.001));
    assertThat(LATENTFORCE.fit(model.with("data.decimal", "\".\""), doubtful).parameter("a").mean())
        .isCloseTo(1250, within(0.001));
    assertThat(Data.builder().column("y", List.of("0,5", "1,250")).build().numbers("y"))
        .containsExactly(0.5, 1.25);
  }

  @Test
  void monthsWithAZoneAreCalendarMonths() {
    Model model =
        Model.parse(
            "data.time_unit = months\nmesh.step = 1\nforces.u = \"matern12(1, 1)\"\nobservations.y = \"normal(u, 1)\"");
    Data rows =
        Data.builder()
            .column(
                "t",
                List.of(
                    "2024-02-01T00:00+01:00", "2024-03-01T00:00+01:00", "2024-04-01T00:00+02:00"))
            .column("y", 1, 2, 3)
            .build();
    assertThat(LATENTFORCE.load(LATENTFORCE.fit(model, rows).toBytes()).paths().times().values())
        .containsExactly(0, 1, 2);
  }

  @Test
  void limitsAreNamedBriefly() throws IOException {
    Path wide = scratch.resolve("wide.csv");
    Files.writeString(wide, "t,y" + ",other".repeat(17_000) + "\n0,1" + ",2".repeat(17_000) + "\n");
    Path model = FAULTS.resolve("newcomer-messages/ok.conf");
    assertThat(Ran.lfm("check", model, "--data", wide).err())
        .contains("16,384")
        .hasSizeLessThan(300);
    assertThat(Ran.lfm("check", model, "--set=indices.i=1..2000000000").err()).contains("limit");
  }

  @Test
  void tooLittleMemoryAndAFailedWriteAreNotTheInputsFault() throws IOException {
    Path model = FAULTS.resolve("newcomer-messages/ok.conf");
    Ran hungry =
        Ran.lfm(
            "fit",
            model,
            "--method=nuts",
            "--draws=10000000",
            "--set=mesh.step=0.001",
            "--out",
            scratch.resolve("out"));
    assertThat(hungry.status()).isEqualTo(1);
    assertThat(hungry.err()).contains("the draws would take");
    Ran blocked =
        Ran.lfm("fit", model, "--out", Files.createFile(scratch.resolve("file")).resolve("out"));
    assertThat(blocked.status()).as(blocked.err()).isEqualTo(1);
  }
}
