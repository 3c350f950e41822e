package org.latentforce.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreTest {
  @TempDir Path dir;

  @BeforeEach
  void writeReference() throws IOException {
    Files.writeString(
        dir.resolve("reference.csv"), "name,time,q5,q50,q95\na,,1,2,4.29\nx,0.3,-1.645,0,1.645\n");
    Files.writeString(dir.resolve("summary.csv"), "name,q5,q50,q95\na,1,2,4.29\n");
  }

  private Score score(double shift, double width, Method method) throws IOException {
    Files.writeString(
        dir.resolve("paths.csv"),
        "name,time,q5,q50,q95\nx,0.30000000000000004,0," + shift + "," + 3.29 * width + "\n");
    return Score.of(dir, dir, method);
  }

  @ParameterizedTest
  @CsvSource({
    "VI, 0.29, 0.71, true", "VI, 0, 1.29, true", "VI, -0.31, 1, false", "VI, 0, 0.69, false",
        "VI, 0, 1.31, false",
    "NUTS, 0.14, 0.86, true", "NUTS, 0, 1.14, true", "NUTS, 0.16, 1, false", "NUTS, 0, 0.84, false",
        "NUTS, 0, 1.16, false"
  })
  void eachToleranceBinds(Method method, double shift, double width, boolean holds)
      throws IOException {
    assertThat(score(shift, width, method).holds()).isEqualTo(holds);
  }

  @Test
  void anExactEvidenceBindsVariationalFits() throws IOException {
    Files.writeString(dir.resolve("log_evidence.txt"), "-3.5\n");
    Files.writeString(dir.resolve("diagnostics.json"), "{\"log_evidence\": -3.52}");
    assertThat(score(0.1, 0.9, Method.VI))
        .hasToString(
            "vi FAILS: shift 0.10 at x(0.3), width 0.90 at x(0.3) to 1.00 at a, log evidence off by -0.0200");
    assertThat(score(0.1, 0.9, Method.NUTS).holds()).isTrue();
  }

  @Test
  void aRowThatIsNotFiniteIsRefused() {
    assertThatThrownBy(() -> score(Double.NaN, 1, Method.VI)).hasMessageContaining("x(0.3)");
  }
}
