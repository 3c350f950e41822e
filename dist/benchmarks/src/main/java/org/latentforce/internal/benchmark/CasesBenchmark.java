package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.latentforce.internal.language.InferenceSettings.Method;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "cases", description = "Each case's whole-process time, peak memory and accuracy.")
final class CasesBenchmark extends SpeedBenchmark {
  @Option(names = "--method", description = "vi or nuts.")
  Method method = Method.VI;

  @Option(names = "--seeds", split = ",", paramLabel = "N", description = "The default is 1.")
  List<Long> seeds = List.of(1L);

  @Option(names = "--plain", description = "Use plain loops in place of the Vector API.")
  boolean plain;

  @Override
  boolean run(Path scratch) throws IOException {
    String options = plain ? "-Dlatentforce.vector=false" : "";
    heading("Case", "Seed", "Seconds", "Peak MB", "Shift; width", "Reliable");
    boolean accurate = true;
    for (String name : atHand(List.of("matern", "toy", "duffing", "p53", "coal", "lynx-hare"))) {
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
        accurate &= score.holds();
      }
    }
    TimedRun check =
        TimedRun.medianLfm(repeats, options, "check", caseFolder("toy").resolve("model.conf"));
    row("`lfm check` on toy", "", check.seconds(), check.megabytes(), "", "");
    return accurate;
  }
}
