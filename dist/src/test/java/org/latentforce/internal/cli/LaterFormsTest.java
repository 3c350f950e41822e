package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Latentforce;

/** An update reads its table in that file's own form, whatever the model says of the first. */
class LaterFormsTest {
  @ParameterizedTest
  @CsvSource({"update-decimal, 1.5, 1.25, 1.375", "update-delimiter, 1, 2, 1"})
  void anUpdateAddsTheValueThatIsWritten(
      String name, double first, double second, double added, @TempDir Path out) {
    Path fault = Manual.ROOT.resolve("dist/src/test/resources/faults").resolve(name);
    Ran.lfm("fit", fault.resolve("model.conf"), Folders.QUICK, "--out", out).succeeded();

    Ran.lfm("update", out, "--data", fault.resolve("new.csv")).succeeded();

    try (Latentforce latentforce = Latentforce.builder().threads(1).build()) {
      assertThat(latentforce.load(out).data().numbers("y")).containsExactly(first, second, added);
    }
  }
}
