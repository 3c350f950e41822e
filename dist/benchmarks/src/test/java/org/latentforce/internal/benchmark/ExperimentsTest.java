package org.latentforce.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentsTest {
  private final StringWriter printed = new StringWriter();
  private final StringWriter complaints = new StringWriter();

  @TempDir Path out;

  private int run(String... args) {
    return Benchmarks.run(new PrintWriter(printed, true), new PrintWriter(complaints, true), args);
  }

  @Test
  @Tag("long")
  void aQuickRunGivesEveryResultAndFigure() throws Exception {
    int status = run("paper", "--out", out.toString(), "--iterations", "20", "--draws", "100");
    assertThat(status).as("%s", complaints).isZero();
    assertThat(printed.toString())
        .isEqualTo(Files.readString(out.resolve("results.md")))
        .contains("MMD²", "95% threshold", "Held-out NLPD", "Laplace")
        .contains("mean-field parameters", "no guide", "only at each reading", "without the flow")
        .containsPattern("KL to the posterior, in nats +\\| [1-9][0-9.]+ +\\| 0\\.00 ")
        .doesNotContain("NaN");
    for (String name : List.of("gp-regression", "poisson-counts", "toy", "five-genes")) {
      Path figure = out.resolve(name + ".svg");
      var document =
          DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(figure.toFile());
      assertThat(document.getDocumentElement().getTextContent())
          .contains("published method", "guided", "data")
          .doesNotContain("no finite values");
      assertThat(out.resolve(name + "-paper.lfm")).isNotEmptyFile();
      assertThat(printed.toString()).contains(name);
    }
  }

  @Test
  void theFlowMakesSparseCountsReliable() {
    assertThat(run("paper", "--out", out.toString(), "--threads", "1", "sparse-counts"))
        .as("%s", complaints)
        .isZero();
    assertThat(printed.toString())
        .containsPattern("Reliable with the flow[ |]+true")
        .containsPattern("Reliable without the flow[ |]+false");
  }

  @Test
  void mistakesAreFoundBeforeAnyFit() throws Exception {
    assertThat(run("paper", "--out", out.toString(), "toy", "five-gene")).isEqualTo(2);
    assertThat(complaints.toString()).contains("Did you mean 'five-genes'?");
    Path genes = Files.writeString(out.resolve("genes.csv"), "time,DDB2\n0,1\n2,1.5\n");
    assertThat(run("paper", "--out", out.toString(), "--genes", genes.toString())).isEqualTo(2);
    assertThat(complaints.toString()).contains("BIK").doesNotContain("Running");
  }
}
