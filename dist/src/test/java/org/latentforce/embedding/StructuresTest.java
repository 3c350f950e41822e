package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.CLOSE;
import static org.latentforce.embedding.Known.LATENTFORCE;
import static org.latentforce.embedding.Known.at;
import static org.latentforce.embedding.Known.table;
import static org.latentforce.embedding.Known.times;
import static org.latentforce.embedding.Known.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Fit;
import org.latentforce.Model;
import org.latentforce.error.InputException;

/** Structures that are given as matrices, against their modes. */
class StructuresTest {
  private static final double[] TIMES = {0, 0.7, 2};

  /** The mode (1, 1) has mass 3 and stiffness 3, and (1, -1) has mass 1 and stiffness 9. */
  private static final String PAIR =
      """
      parameters.k = 3
      matrices { M = [[2, 1], [1, 2]], K = [[2, -1], [-1, 2]], L = [3, 3] }
      structures.x { mass = M, stiffness = "k * K", initial = [0, 0] }
      """;

  @Test
  void aFullMassMatrixGivesBothModes() {
    String model = PAIR + "states.x_1.initial = [2, 0]";
    assertThat(values(model, "x_2", times(TIMES), Map.of()))
        .containsExactly(at(TIMES, t -> Math.cos(t) - Math.cos(3 * t)), CLOSE);
    assertThat(values(model, "x_2''", times(TIMES), Map.of()))
        .containsExactly(at(TIMES, t -> 9 * Math.cos(3 * t) - Math.cos(t)), CLOSE);
  }

  @Test
  void aSteadyLoadMeetsCriticalDamping() {
    String model =
        PAIR
            + "structures.x { damping = \"M + transpose(K) * diag([6, 6]) / 2\", load = \"L * K_1_1\" }";
    assertThat(values(model, "x_1", times(TIMES), Map.of()))
        .containsExactly(at(TIMES, t -> 2 * (1 - (1 + t) * Math.exp(-t))), CLOSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "K^0; 1; 0",
        "K^1; 2; -1",
        "-K^2; -5; 4",
        "K^k; 14; -13",
        "[[1, 2], [0, 1]]^3; 1; 6",
        "k^2 * sum([1, 1]) * (M - K)^2; 72; 0"
      })
  void aPowerIsARepeatedProduct(String formula, double first, double second) {
    String model = PAIR + "matrices.A = \"%s\"".formatted(formula);
    assertThat(values(model, "A_1_1 * (1 - t) + A_1_2 * t", times(0, 1), Map.of()))
        .containsExactly(new double[] {first, second}, CLOSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"2,-1/-1,2", "2,0;-1/-1;2,0", "# K/ 2.0e0  -1/-1 2/", "\"2\",−1,/,,/-1,2,"})
  void aMatrixComesFromAFileAndStaysWithItsFit(String lines, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("k.csv"), lines.replace('/', '\n'));
    Path model =
        Files.writeString(
            folder.resolve("model.conf"),
            PAIR.replace("K = [[2, -1], [-1, 2]]", "K.file = k.csv")
                + """
        parameters.a = "normal(0, 1)"
        states.x_1.initial = [2, 0]
        observations.y = "normal(a + x_2, 1)"
        mesh.step = 0.02
        """);
    byte[] saved = LATENTFORCE.fit(Model.load(model), table("t,y", "0,0", "1,1")).toBytes();
    Files.delete(file);
    Fit fit = LATENTFORCE.load(saved);
    double[] path = fit.predict(times(1)).paths().means("x_2");
    assertThat(path[path.length - 1]).isCloseTo(Math.cos(1) - Math.cos(3), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "#REF!,1 | is not a number",
        "1,500;2 | is not a number",
        "1,2,3 | this row has 3 numbers"
      })
  void aDoubtfulFileIsRefused(String line, String complaint, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("k.csv"), "1,2\n" + line);
    assertThatThrownBy(
            () ->
                values("matrices.K.file = \"%s\"".formatted(file), "K_1_1", times(TIMES), Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("k.csv:2", complaint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "matrices.M = [[1, 1], [1, 1]]; not positive definite, from its row 2",
        "matrices.M = [[2, 1], [0, 2]]; is not symmetric",
        "matrices.M = [[1, 1], [1]]; rows of different lengths",
        "matrices.K = \"2 * K\"; depends on itself",
        "structures.x.load = \"L * M\"; 2 by 1 multiplies one that is 2 by 2",
        "structures.x.damping = \"M + 1\"; 2 by 2 and another that is a number",
        "matrices.A = \"K^-1\"; to the power -1 in matrices.A. Give it a whole number",
        "matrices.A = \"K^0.5\"; to the power 0.5",
        "matrices.A = \"K^17\"; from 0 to 16",
        "matrices.A = \"K^t\"; Only numbers and constants",
        "matrices.A = \"L^2\"; 2 by 1 is raised to a power",
        "matrices.A = \"2^K\"; an exponent is a matrix",
        "matrices.A = \"K / (k - 3)\"; a division by zero",
        "matrices.A = \"inv(M) * K\"; Matrices take only",
        "structures.x.damping = \"sqrt(2 * K)\"; is given a matrix in structures.x.damping",
        "matrices.A = \"diag(1, 2)\"; Give it one list",
        "matrices.A = \"transpose(k)\"; Give it one matrix",
        "matrices.A = \"M * K'\"; write transpose(K)",
        "matrices.A = [[K, 0], [0, K]]; such as K_1_1",
        "definitions.a = \"2 * L\"; where a number is needed in definitions.a. Use one of its entries, such as L_1",
        "definitions.a = \"K(1, 2)\"; such as K_1_1",
        "definitions.a = \"diag([1, 2])\"; diag gives a matrix",
        "observations.z = \"normal(K, 1)\"; such as K_1_1",
        "structures.x.load = [1, 2, 3]; Give it 2 rows of 1"
      })
  void mistakesAreRefused(String line, String complaint) {
    String model = PAIR + line.substring(0, line.indexOf(" = ")) + " = null\n" + line;
    assertThatThrownBy(() -> values(model, "x_1", times(TIMES), Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(complaint);
  }
}
