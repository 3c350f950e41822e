package org.latentforce.internal.model.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latentforce.internal.model.table.FileDoubtsTest.ENGINE;
import static org.latentforce.internal.model.table.FileDoubtsTest.FAULTS;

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
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.language.ModelSource;

/** Matrices are read as tables are. In the files below, a slash ends a line. */
class MatrixFilesTest {
  private static final double[][] K = {{2.5, -1.5}, {-1.5, 3}};

  private static double[][] read(byte[] content) {
    return NumberGrid.read(
        "k.csv",
        content,
        new NumberGrid.Known(Form.UNKNOWN, null, null, false),
        TestTables.READERS);
  }

  private static double[][] read(String lines) {
    return read(lines.replace('/', '\n').getBytes(UTF_8));
  }

  private static double[][] rows(String plain) {
    return Stream.of(plain.split("/"))
        .map(row -> Stream.of(row.split(" ")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2.5,-1.5/-1.5,3",
        "2.5, -1.5/-1.5, 3",
        "2,5;-1,5/-1,5;3",
        "2,5 -1,5/-1,5 3",
        "\"2,5\",\"-1,5\"/\"-1,5\",3",
        "% from MATLAB/  2.5e0   -1.5/ -1.5 3",
        "0,1/2.5,-1.5/-1.5,3.0",
        ",0,1/0,2.5,-1.5/1,-1.5,3",
        "node,1,2/1,2.5,-1.5/2,-1.5,3",
        ",a,b/a,2.5,-1.5/b,-1.5,3",
        ",a,b/10,2.5,-1.5/20,-1.5,3",
        "\"\",\"V1\",\"V2\"/\"1\",2.5,-1.5/\"2\",-1.5,3",
        "\"V1\" \"V2\"/\"1\" 2.5 -1.5/\"2\" -1.5 3",
        "Stiffness of run 7//left;right/2,5;-1,5/-1,5;3/;",
        "Stiffness in 2024/2.5 -1.5/-1.5 3"
      })
  void readsWhatProgramsSave(String lines) {
    assertThat(read(lines)).isDeepEqualTo(K);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0/1/0.5 | 0/1/0.5",
        "0,1/-1.5,0 | 0 1/-1.5 0",
        "0,1,2/1,0,1/2,1,0 | 0 1 2/1 0 1/2 1 0",
        "100 200/300 400 | 100 200/300 400",
        "load/0,5/1/-1,5 | 0.5/1/-1.5",
        ",0/0,0.5/1,1.5 | 0.5/1.5"
      })
  void keepsEntriesThatLookLikeLabels(String lines, String expected) {
    assertThat(read(lines)).isDeepEqualTo(rows(expected));
  }

  @Test
  void readsOtherEncodingsAndWorkbooks() {
    assertThat(read("Größe\r\n2,5\t-1,5\r\n-1,5\t3\r\n".getBytes(UTF_16))).isDeepEqualTo(K);
    String sheet =
        Books.rows(List.of(List.of("K"), List.of("", "2.5", "-1,5"), List.of("", "-1.5", "3")));
    String notes = Books.rows(List.of(List.of("Notes")));
    assertThat(read(Books.workbook("0", notes, sheet))).isDeepEqualTo(K);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,5/1,5             | :1 | K.delimiter | delimiter = ";" | 0.5/1.5
          0,5/1,5             | :1 | K.delimiter | delimiter = "," | 0 5/1 5
          1,500;2/2;1         | :1 | K.decimal   | decimal = ","   | 1.5 2/2 1
          1.500;2/2;1         | :1 | K.decimal   | decimal = ","   | 1500 2/2 1
          0,1/2,-1/-1,2       | :1 | K.header    | header = true   | 2 -1/-1 2
          ,7,8/7,1.5,2/8,3,4  | :1 | K.header    | header = true   | 1.5 2/3 4
          0/0.5/1.5           | :1 | K.header    | header = false  | 0/0.5/1.5
          0,2,-1/1,-1,2       | :1 | K.index     | index = true    | 2 -1/-1 2
          n,a,b/1,2,-1/2,-1,2 | :2 | K.index     | index = false   | 1 2 -1/2 -1 2
          """)
  void twoMeaningsAreRefusedUntilAKeySettlesThem(
      String lines, String line, String key, String setting, String meant, @TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("k.csv"), lines.replace('/', '\n'));
    double[][] expected = rows(meant);
    String last = "K_" + expected.length + (expected[0].length > 1 ? "_" + expected[0].length : "");
    String text =
        """
        matrices.K { file = k.csv, %s }
        parameters { first = %s, last = %s }
        observations.y = "normal(first + last, 1)"
        """;
    String first = expected[0].length > 1 ? "K_1_1" : "K_1";
    assertThatThrownBy(() -> constants(text.formatted("", first, last), folder))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("k.csv" + line, "matrices." + key);
    assertThat(constants(text.formatted(setting, first, last), folder).values())
        .containsExactly(expected[0][0], expected[expected.length - 1][expected[0].length - 1]);
  }

  private static Map<String, Double> constants(String text, Path folder) {
    return ENGINE.resolve(ModelSource.parse(text, "model.conf", folder), null).constants();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.O,2/3,-4 | :1",
        ",-1,0/-1,2,-1/0,-1,2 | :1",
        "about 2,-1,0/-1,2,-1/0,-1,2 | :1",
        "l,2/3,-4 | :1",
        "NA/1/2 | :1",
        "1.5,,2/3,4,5 | :1",
        "1.5,2/3 | :2",
        ",a,b/b,1.5,2/a,3,4 | :2",
        "2.000\t-1.000/0\t1.000 | :1",
        "%%MatrixMarket matrix coordinate/2 2 1/1 1 5.5 | : this is a Matrix Market"
      })
  void aBadCellIsNeverTakenForATitle(String lines, String line) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("k.csv" + line);
  }

  @Test
  void theFaultsFilesAreReadOrRefused() throws IOException {
    Path folder = FAULTS.resolve("matrix-files");
    assertThat(read(Files.readAllBytes(folder.resolve("K.csv"))))
        .isDeepEqualTo(rows("2.5 -1.5/-1.5 3.5"));
    assertThatThrownBy(() -> ENGINE.resolve(ModelSource.read(folder.resolve("model.conf")), null))
        .hasMessageContainingAll("L.csv:1", "matrices.L.delimiter");
  }
}
