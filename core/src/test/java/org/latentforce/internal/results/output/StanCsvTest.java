package org.latentforce.internal.results.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.sampling.IndependentDraws;
import org.latentforce.internal.results.output.StanCsv.Column;
import org.latentforce.internal.results.output.StanCsv.Header;

class StanCsvTest {
  private static final Origin INDEPENDENT =
      new Origin("vi", "", 1, false, IndependentDraws.COLUMNS, Origin.NO_STAN_SAMPLER);
  private static final Origin CHAINS =
      new Origin(
          "nuts",
          "",
          2,
          true,
          List.of(
              "lp__",
              "accept_stat__",
              "stepsize__",
              "treedepth__",
              "n_leapfrog__",
              "divergent__",
              "energy__"),
          Map.of(
              "num_warmup",
              "150",
              "algorithm",
              "hmc",
              "engine",
              "nuts",
              "metric",
              "diag_e",
              "max_depth",
              "10",
              "delta",
              "0.8"));
  private static final int DRAWS = 20;
  private static final int NO_RSTAN = 77;
  private static final List<Column> COLUMNS =
      List.of(
          Column.scalar("in"),
          Column.scalar("lp__"),
          Column.scalar("θ.1"),
          new Column("x", 2),
          new Column("x'", 1),
          Column.scalar("odd"));
  private static final List<String> NAMES_IN_R =
      List.of("in_v", "lp___v", "u03b8_1", "x[1]", "x[2]", "x_dot[1]");
  private static final double[] ODD = {
    Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 1e-300
  };

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void rstanReadsEveryDraw(boolean nuts) throws Exception {
    Random random = new Random(1);
    double[][] rows = new double[2 * DRAWS][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] =
          random.doubles(7).map(u -> (u - 0.5) * Math.pow(10, random.nextInt(-12, 13))).toArray();
      rows[i][6] = ODD[i % ODD.length];
    }

    Map<String, double[]> read = readInR(writeChain(nuts, 1, rows), writeChain(nuts, 2, rows));

    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < NAMES_IN_R.size(); j++) {
        assertThat(read.get(NAMES_IN_R.get(j))[i])
            .isCloseTo(rows[i][j], withinPercentage(j < 3 ? 1e-11 : 1e-6));
      }
      assertThat(read.get("lp__")[i]).isEqualTo(-0.5 - i);
    }
    assertThat(read.get("odd")).hasSize(rows.length);
    assertThat(Arrays.equals(Arrays.copyOf(read.get("odd"), ODD.length), ODD)).isTrue();
    assertThat(read.get("ids")).containsExactly(1, 2);
    assertThat(read.get("elapsed")).containsExactly(0, 12.5, 0, 12.5);
    if (nuts) {
      assertThat(read.get("divergences")).containsExactly(4);
      assertThat(read.get("deepest")).containsExactly(1);
      assertThat(read.get("report")).containsExactly(0.75, 3, 0.25, 1, 7, 9.5);
    }
  }

  private Path writeChain(boolean nuts, int id, double[][] rows) throws IOException {
    Path file = folder.resolve("chain-" + id + ".csv");
    try (OutputStream out = Files.newOutputStream(file)) {
      StanCsv csv =
          new StanCsv(
              out,
              nuts
                  ? new Header(id, DRAWS, -1, CHAINS, OptionalDouble.of(0.25))
                  : new Header(id, DRAWS, -1, INDEPENDENT, OptionalDouble.empty()),
              COLUMNS);
      for (int i = (id - 1) * DRAWS; i < id * DRAWS; i++) {
        if (nuts) {
          csv.write(
              new double[] {-0.5 - i, 0.75, 0.25, i == 5 ? 10 : 3, 7, i % 10 == 0 ? 1 : 0, 9.5},
              rows[i]);
        } else {
          csv.write(new double[] {-0.5 - i}, rows[i]);
        }
      }
      csv.finish(1e-5, 12.5);
    }
    return file;
  }

  private Map<String, double[]> readInR(Path first, Path second) throws Exception {
    Path script = Path.of(getClass().getResource("read.R").toURI());
    Path errors = folder.resolve("errors.txt");
    Process process;
    try {
      process =
          new ProcessBuilder("Rscript", script.toString(), first.toString(), second.toString())
              .redirectError(errors.toFile())
              .start();
    } catch (IOException e) {
      return abort("Rscript is not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(process.waitFor() != NO_RSTAN, "R's rstan package is not installed");
    assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
    Map<String, double[]> facts = new HashMap<>();
    for (String line : output.lines().toList()) {
      String[] words = line.split(" ");
      facts.put(
          words[0],
          Arrays.stream(words)
              .skip(1)
              .mapToDouble(word -> Double.parseDouble(word.replace("Inf", "Infinity")))
              .toArray());
    }
    return facts;
  }

  @Test
  void namesThatAreSafeAlreadyAreKept() {
    assertThat(
            StanCsv.safeNames(List.of("x'", "x_dot", "x_dot_2", "x''", "a.1", "a,1", "=1+1", "NA")))
        .containsExactly(
            "x_dot_3", "x_dot", "x_dot_2", "x_dot_dot", "a_1", "a_1_2", "v_1_1", "NA_v");
  }

  @Test
  void anyNamesBecomeDistinctIdentifiers() {
    Random random = new Random(2);
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      StringBuilder name = new StringBuilder();
      random.ints(random.nextInt(5), 0, 9).forEach(c -> name.append("v_2'.#\né[".charAt(c)));
      names.add(name.toString());
    }
    assertThat(StanCsv.safeNames(names))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[A-Za-z][A-Za-z0-9_]*") && !name.endsWith("__"));
  }

  @Test
  void rowsMustMatchTheHeader() throws IOException {
    StanCsv csv =
        new StanCsv(
            new ByteArrayOutputStream(),
            new Header(1, 1, 0, INDEPENDENT, OptionalDouble.empty()),
            COLUMNS);
    assertThatThrownBy(() -> csv.write(new double[1], new double[6]))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> csv.finish(0, 0)).isInstanceOf(IllegalStateException.class);
  }
}
