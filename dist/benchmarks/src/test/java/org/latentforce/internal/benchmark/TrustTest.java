package org.latentforce.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine and the references share no code, so their agreement tests both. */
class TrustTest {
  /**
   * A curve by quadrature, a force by the grid filter, and a path with a light mode that tempering
   * loses.
   */
  @ParameterizedTest
  @ValueSource(strings = {"7", "4", "150"})
  @Tag("long")
  void aRandomModelIsRightAndPasses(String number) {
    StringWriter out = new StringWriter();
    PrintWriter printer = new PrintWriter(out, true);
    assertThat(Benchmarks.run(printer, printer, "trust", "--first", number, "--models", "1"))
        .isZero();
    assertThat(out.toString()).contains("| right and passed | 1 |");
  }
}
