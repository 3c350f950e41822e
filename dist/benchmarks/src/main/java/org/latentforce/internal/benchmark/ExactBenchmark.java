package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;

/** What it costs to write as an equation what a force prior could say. */
@Command(name = "exact", description = "A state under a random walk, beside integrated_wiener.")
final class ExactBenchmark extends SpeedBenchmark {
  @Override
  boolean run(Path scratch) throws IOException {
    Path folder = Cases.home().resolve("rough-velocity");
    Path out = scratch.resolve("equation");
    double[] seconds =
        TimedRun.inTurn(
            repeats,
            List.of(
                TimedRun.home().resolve("bin/lfm"),
                "fit",
                folder.resolve("model.conf"),
                "--out",
                out),
            List.of(
                TimedRun.home().resolve("bin/lfm"),
                "fit",
                folder.resolve("integrated.conf"),
                "--out",
                scratch.resolve("prior")));
    heading("As an equation, seconds", "As a prior, seconds", "Ratio");
    row(seconds[0], seconds[1], seconds[0] / seconds[1]);
    return isReliable(out);
  }
}
