package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
    name = "update",
    description = "Adds 1%% to 100,000 counts, beside a fit of them all. It needs python3.")
final class UpdateBenchmark extends SpeedBenchmark {
  private static final int ROWS = 100_000;

  @Override
  boolean run(Path scratch) throws IOException {
    Path model = caseFolder("coal").resolve("model.conf");
    Path all = TmbBenchmark.counts(ROWS + ROWS / 100, scratch);
    List<String> lines = Files.readAllLines(all);
    Path first = Files.write(scratch.resolve("first.csv"), lines.subList(0, 1 + ROWS));
    Path later =
        Files.write(
            scratch.resolve("later.csv"),
            Stream.concat(lines.stream().limit(1), lines.stream().skip(1 + ROWS)).toList());
    Path earlier = scratch.resolve("earlier");
    Path whole = scratch.resolve("whole");
    Path updated = scratch.resolve("updated");
    TimedRun.lfm("", "fit", model, "--data", first, "--out", earlier);
    TimedRun refit = TimedRun.medianLfm(repeats, "", "fit", model, "--data", all, "--out", whole);
    TimedRun update =
        TimedRun.medianLfm(repeats, "", "update", earlier, "--data", later, "--out", updated);
    Score score = Score.beside(whole, updated, Method.AUTO);
    String verdict = Score.diagnostic(updated, "reliable");
    heading(
        "Update, seconds",
        "Fit of all the rows",
        "Its time over the update's",
        "Shift; width",
        "Reliable");
    row(
        update.seconds(),
        refit.seconds(),
        refit.seconds() / update.seconds(),
        accuracy(score),
        verdict);
    return score.holds() && Boolean.parseBoolean(verdict);
  }
}
