package org.latentforce.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.Latentforce;
import org.latentforce.Model;

/** The benchmark of growth, where it needs no process and no clock. */
class GrowthTest {
  private static final Pattern ALLOCATION = Pattern.compile("\\(([\\d.]+)×\\) \\|$");

  @TempDir Path folder;

  @Test
  void everyProblemIsSound() throws IOException {
    try (Latentforce latentforce = Latentforce.create()) {
      for (Growing along : Growing.values()) {
        Model model = Model.load(along.write(along.usual, folder.resolve(along.name())).model());
        assertThat(latentforce.outline(model).observations()).isNotEmpty();
        // Groups are told apart by the command, and not by the model.
        if (along.bearsOn(Operation.CHECK)) {
          assertThat(latentforce.check(model, latentforce.readData(model)).warnings()).isEmpty();
        }
      }
    }
  }

  /** Linear growth gives 10, and quadratic growth 100. */
  @Test
  void aCheckOfALongTableAllocatesAboutInProportion() {
    StringWriter out = new StringWriter();
    PrintWriter printer = new PrintWriter(out, true);
    assertThat(
            Benchmarks.run(
                printer, printer, "growth", "--java", "--commands=check", "--along=observations"))
        .isZero();
    Matcher ratio = ALLOCATION.matcher(out.toString().strip());
    assertThat(ratio.find()).isTrue();
    assertThat(Double.parseDouble(ratio.group(1))).isBetween(3.0, 30.0);
  }
}
