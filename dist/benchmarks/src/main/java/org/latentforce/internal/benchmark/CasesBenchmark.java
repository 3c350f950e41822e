package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "cases", description = "Each case's whole-process time, peak memory and accuracy.")
final class CasesBenchmark extends SpeedBenchmark {
  @Option(names = "--method", description = "auto, vi or nuts.")
  Method method = Method.AUTO;

  @Option(names = "--seeds", split = ",", paramLabel = "N", description = "The default is 1.")
  List<Long> seeds = List.of(1L);

  @Option(names = "--plain", description = "Use plain loops in place of the Vector API.")
  boolean plain;

  @Option(names = "--hard", description = "Fit the nine hard cases in place of the six easy ones.")
  boolean hard;

  @Option(
      names = "--features",
      description = "Fit the cases of events, switches and delays in their place.")
  boolean features;

  @Override
  boolean run(Path scratch) throws IOException {
    String options = plain ? "-Dlatentforce.vector=false" : "";
    heading("Case", "Seed", "Seconds", "Peak MB", "Shift; width", "Reliable");
    boolean accurate = true;
    for (String name : atHand(hard ? Cases.HARD : features ? Cases.FEATURES : Cases.EASY)) {
      for (long seed : seeds) {
        Path out = scratch.resolve(name);
        TimedRun run =
            TimedRun.medianLfm(
                repeats,
                options,
                "fit",
                caseFolder(name).resolve("model.conf"),
                "--out",
                out,
                "--seed",
                seed,
                "--method",
                method.key());
        Score score = Score.of(caseFolder(name), out, method);
        row(
            name,
            seed,
            run.seconds(),
            run.megabytes(),
            accuracy(score),
            Score.diagnostic(out, "reliable"));
        // Only the default method promises to be right on the hard cases. The others must say when
        // not.
        accurate &=
            score.holds()
                || (hard
                    && method != Method.AUTO
                    && Score.diagnostic(out, "reliable").equals("false"));
      }
    }
    TimedRun check =
        TimedRun.medianLfm(repeats, options, "check", caseFolder("toy").resolve("model.conf"));
    row("`lfm check` on toy", "", check.seconds(), check.megabytes(), "", "");
    return accurate;
  }
}
