package org.latentforce.internal.model.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.latentforce.error.InputException;

class TablePropertiesTest {
  private static final String[] PIECES = {
    "t", "y", ",", ",", ";", "\t", " ", "\n", "\n", "\r", "\"", "#", "# ", "1", "234", ".", "-",
    "e9", "NA", "é", "\0", "\ufeff", "end"
  };

  @Test
  void anyBytesGiveATableThatSurvivesSavingOrAnInputException() {
    Random random = new Random(1);
    int tables = 0;
    for (int trial = 0; trial < 4000; trial++) {
      StringBuilder text = new StringBuilder(trial % 2 == 0 ? "t,y\n" : "");
      random.ints(random.nextInt(30), 0, PIECES.length).forEach(i -> text.append(PIECES[i]));
      byte[] bytes = text.toString().getBytes(UTF_8);
      if (trial % 7 == 0) {
        random.nextBytes(bytes);
      }
      Table table;
      try {
        table = TestTables.read("data.csv", bytes, ReadOptions.wanting("t", "y"));
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("data.csv");
        continue;
      }
      byte[] saved = TableArchive.write(table);
      Table loaded = TableArchive.read("fit.lfm", saved);
      assertThat(contents(loaded)).isEqualTo(contents(table));
      assertThat(TableArchive.write(loaded)).isEqualTo(saved);
      tables++;
    }
    assertThat(tables).isBetween(1000, 3900);
  }

  @Test
  void aTruncatedArchiveIsRefused() {
    byte[] saved = TableArchive.write(TextTablesTest.read("t;y\n0,5;12\n1;345\n"));
    for (int length = 0; length < saved.length - 2; length++) {
      byte[] cut = Arrays.copyOf(saved, length);
      assertThatThrownBy(() -> TableArchive.read("fit.lfm", cut))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("fit.lfm");
    }
  }

  @Test
  void anyTextSurvivesSaving() {
    Table table =
        Table.builder("a,b").add("g\r", new String[] {"x\ry", "\"", null, "p\r\nq"}).build();
    assertThat(contents(TableArchive.read("fit", TableArchive.write(table))))
        .isEqualTo(contents(table));
  }

  @Test
  void numbersInMemoryKeepEveryBit() {
    double[] values =
        new Random(2)
            .longs(3000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    double[] edges = {Double.NaN, -0.0, Double.MIN_VALUE, Double.MAX_VALUE, 0.1 + 0.2, 1.234, 2e23};
    System.arraycopy(edges, 0, values, 0, edges.length);
    Table table = Table.builder("arrays").add("y", values).build();
    assertThat(
            Arrays.equals(TableArchive.read("fit", TableArchive.write(table)).numbers(0), values))
        .isTrue();
    assertThatThrownBy(() -> Table.builder("arrays").add("y", values).add("g", new String[2]))
        .hasMessageContaining("'g' has 2 values");
  }

  @Test
  void significantDigitsMatchExactArithmetic() {
    Random random = new Random(3);
    for (int trial = 0; trial < 40_000; trial++) {
      double power = Math.pow(10, random.nextInt(50) - 25);
      double value =
          switch (trial % 3) {
            case 0 -> random.nextGaussian() * power;
            case 1 -> (random.nextInt(2000) + 0.5) * power;
            default -> power + (random.nextInt(41) - 20) * Math.ulp(power);
          };
      int digits = 1 + random.nextInt(17);
      assertThat(new BigDecimal(Digits.significant(value, digits)))
          .isEqualByComparingTo(
              new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN)));
    }
  }

  @Test
  void outputKeepsTextAsTextAndNumbersAsNumbers() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvOutput csv = new CsvOutput(bytes)) {
      csv.texts(List.of("=1+1", " @x", "-a", "-0.5", "<script>", "a;=b", "é,\"")).endRow();
      csv.number(-1234.5678, 6).number(1e-7, 6).number(1200, 2).number(0.1 + 0.2);
      csv.number(Double.NaN).number(Double.NEGATIVE_INFINITY, 3).endRow();
    }
    assertThat(bytes.toString(UTF_8))
        .isEqualTo(
            """
            '=1+1,' @x,'-a,-0.5,<script>,"a;=b","é,\"""
            -1234.57,1e-7,1200,0.30000000000000004,NaN,-Inf
            """);
  }

  /** Every name, text, and number or message. */
  private static List<Object> contents(Table table) {
    List<Object> contents = new ArrayList<>(table.names());
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < table.names().size(); column++) {
        contents.add(table.text(row, column));
        try {
          contents.add(table.number(row, column));
        } catch (InputException e) {
          contents.add(e.getMessage());
        }
      }
    }
    return contents;
  }
}
