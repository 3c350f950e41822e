package org.latentforce.internal.model.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latentforce.internal.model.table.Books.parts;
import static org.latentforce.internal.model.table.Books.row;
import static org.latentforce.internal.model.table.Books.text;
import static org.latentforce.internal.model.table.Books.workbook;
import static org.latentforce.internal.model.table.Books.zipped;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.error.InputException;

class WorkbooksTest {
  private static final ReadOptions NAMES = ReadOptions.wanting("t", "größe");
  private static final String CLEAN =
      row(1, text("A title"))
          + row(3, text("t"), text("größe"))
          + row(4, "><v>0</v>", "><f>3/2</f><v>1.5</v>")
          + row(5, "><v>0.5</v>", text(" -2"))
          + row(7, "><v>1</v>", "s='4'><v>1234.25</v>");

  @Test
  void readsTheSheetThatHasTheColumns() throws IOException {
    Table table = TestTables.read("a.xlsx", workbook("0", row(1, text("Notes")), CLEAN), NAMES);
    TextTablesTest.assertClean(table);
    assertThat(table.place(2)).isEqualTo("a.xlsx, sheet 'S1', row 7");
  }

  @Test
  void asksWhichOfTwoSheets() throws IOException {
    byte[] book = workbook("0", CLEAN, CLEAN);
    assertThatThrownBy(() -> TestTables.read("a", book, NAMES))
        .hasMessageContainingAll("'S0', 'S1'", "data.sheet");
    assertThat(TestTables.read("a", book, sheet("s1")).source()).endsWith("'S1'");
    assertThatThrownBy(() -> TestTables.read("a", book, sheet("x")))
        .hasMessageContaining("no sheet 'x'");
  }

  @Test
  void readsDatesInBothSystems() throws IOException {
    String sheet =
        row(1, text("t"))
            + row(2, "s='1'><v>43835</v>")
            + row(3, "s='2'><v>43835.354166666664</v>")
            + row(4, "s='3'><v>1.0625</v>")
            + row(5, "><v>0.10000000000000001</v>");
    Table table = TestTables.read("a", workbook("0", sheet), NAMES);
    assertThat(IntStream.range(0, 4).mapToObj(row -> table.text(row, 0)))
        .containsExactly("2020-01-05", "2020-01-05 08:30:00", "25:30:00", "0.1");
    assertThat(TestTables.read("a", workbook("1", sheet), NAMES).text(0, 0))
        .isEqualTo("2024-01-06");
  }

  @Test
  void errorsAndUncalculatedFormulasAreNotMissingValues() throws IOException {
    String sheet = row(1, text("t")) + row(2, "t='e'><v>#DIV/0!</v>") + row(3, "><f>1+1</f>");
    Table table = TestTables.read("a", workbook("0", sheet), NAMES);
    assertThatThrownBy(() -> table.number(0, 0)).hasMessageContaining("row 2: '#DIV/0!'");
    assertThatThrownBy(() -> table.number(1, 0)).hasMessageContaining("row 3: '=formula'");
  }

  @Test
  void readsEveryKindOfCellWithOrWithoutAnAddress() throws IOException {
    String sheet =
        row(1, text("t"), text("größe"), text("c"))
            + "<row><c t='s'><v>1</v></c><c t='b'><v>1</v></c><c t='d'><v>2024-03-01</v></c></row>"
            + "<row><c t='s'><v>0</v></c><c r='C3' t='str'><f>B2</f><v>text</v></c></row>"
            + "<row><c><v>1E-3</v></c><c t='str'><f>B3</f><v/></c><c><f>A4</f><v/></c></row>";
    Table table = TestTables.read("a", workbook("0", sheet), NAMES);
    assertThat(IntStream.range(0, 9).mapToObj(cell -> table.text(cell / 3, cell % 3)))
        .containsExactly(
            "two runs", "true", "2024-03-01", "R&D", "", "text", "0.001", "", "=formula");
    assertThat(table.place(2)).endsWith("row 4");
  }

  @Test
  void refusesADocumentTypeAndACellBeyondTheLastColumn() throws IOException {
    Map<String, String> parts = parts("0", row(1, text("t")) + row(2, "><v>&one;</v>"));
    parts.compute("xl/s0.xml", (name, xml) -> "<!DOCTYPE worksheet [<!ENTITY one '1'>]>" + xml);
    for (byte[] book :
        List.of(zipped(parts), workbook("0", "<row><c r='ZZZZZZ1'><v>1</v></c></row>"))) {
      assertThatThrownBy(() -> TestTables.read("a", book, NAMES)).hasMessageContaining("damaged");
    }
  }

  @Test
  void readsNoFurtherThanTheDirectorySays() throws IOException {
    byte[] book = workbook("0", CLEAN);
    int entry = new String(book, ISO_8859_1).lastIndexOf("xl/s0.xml") - 46;
    ByteBuffer size = ByteBuffer.wrap(book).order(ByteOrder.LITTLE_ENDIAN);
    size.putInt(entry + 24, 10);
    assertThatThrownBy(() -> TestTables.read("a", book, NAMES)).hasMessageContaining("damaged");
    size.putInt(entry + 24, Integer.MAX_VALUE);
    assertThatThrownBy(() -> TestTables.read("a", book, NAMES)).hasMessageContaining("unpacked");
  }

  @ParameterizedTest
  @ValueSource(strings = {"noCompression", "forceZIP64End"})
  void readsOtherFormsOfArchiveAndWideText(String option, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.xlsx");
    try (FileSystem zip = FileSystems.newFileSystem(file, Map.of("create", true, option, true))) {
      Files.createDirectories(zip.getPath("xl/_rels"));
      Files.createDirectories(zip.getPath("_rels"));
      for (Map.Entry<String, String> part : parts("0", CLEAN).entrySet()) {
        Charset charset = part.getKey().endsWith("s0.xml") ? UTF_16LE : UTF_8;
        Files.writeString(zip.getPath(part.getKey()), "\uFEFF" + part.getValue(), charset);
      }
    }
    TextTablesTest.assertClean(TestTables.read(file, NAMES));
  }

  @Test
  void readsAStrictWorkbookAndARegionalDate() {
    Map<String, String> parts =
        parts(
            "0", row(1, text("t"), text("größe")) + row(2, "s='5'><v>43835</v>", "t='s'><v>0</v>"));
    parts.replaceAll(
        (name, xml) ->
            xml.replace(Books.MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main")
                .replace(Books.OFFICE, "http://purl.oclc.org/ooxml/officeDocument/relationships"));
    Table table = TestTables.read("a", zipped(parts), NAMES);
    assertThat(List.of(table.text(0, 0), table.text(0, 1))).containsExactly("2020-01-05", "R&D");
  }

  @Test
  void numbersInTextCellsHaveTheirOwnDecimalMark() {
    String sheet = row(1, text("t")) + row(2, "><v>1.375</v>") + row(3, text("1240,21"));
    Table table = TestTables.read("a", workbook("0", sheet), NAMES);
    assertThat(table.withDecimal('.').numbers(0)).containsExactly(1.375, 1240.21);
    String stored = row(1, text("t")) + row(2, "><v>987</v>") + row(3, "><v>1.024</v>");
    assertThat(TestTables.read("a", workbook("0", stored), NAMES).withDecimal(',').numbers(0))
        .containsExactly(987, 1.024);
  }

  @Test
  void refusesOldWorkbooks() {
    assertThatThrownBy(
            () -> TestTables.read("a.xls", HexFormat.of().parseHex("d0cf11e0a1b11ae1"), NAMES))
        .hasMessageContainingAll("a.xls", "Save it as .xlsx");
  }

  @Test
  void damageGivesATableOrAnInputException() throws IOException {
    byte[] whole = workbook("0", CLEAN);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      byte[] book =
          Arrays.copyOf(whole, trial % 4 == 0 ? 4 + random.nextInt(whole.length) : whole.length);
      book[random.nextInt(book.length)] = (byte) random.nextInt();
      try {
        assertThat(TestTables.read("a", book, NAMES).names()).isNotEmpty();
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 199);
  }

  private static ReadOptions sheet(String name) {
    return ReadOptions.wanting("t").stating(new Form(name, null, null, null));
  }
}
