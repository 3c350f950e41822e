package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** This build beside another. */
@Command(
    name = "release",
    description = "The six cases, their NUTS and a long oscillator, beside another build.")
final class ReleaseBenchmark extends SpeedBenchmark {
  @Parameters(paramLabel = "HOME", description = "The other build's unpacked distribution.")
  Path other = Path.of("");

  @Override
  boolean run(Path scratch) throws IOException {
    Path ours = scratch.resolve("ours");
    Path theirs = scratch.resolve("theirs");
    // Its first run makes its class archive.
    TimedRun.median(other, 1, "", "--version");
    heading(
        "Case",
        "Seconds",
        "Its time over ours",
        "NUTS, seconds",
        "Our least bulk ESS a second over its");
    List<String> names = atHand(Cases.EASY);
    double[] speeds = new double[names.size()];
    double[] mixing = new double[names.size()];
    boolean accurate = true;
    for (int i = 0; i < names.size(); i++) {
      Path folder = caseFolder(names.get(i));
      Path model = folder.resolve("model.conf");
      double[] usual = seconds(ours, theirs, model);
      accurate &= Score.of(folder, ours, Method.AUTO).holds();
      speeds[i] = usual[1] / usual[0];
      double[] nuts = seconds(ours, theirs, model, "--method", "nuts");
      accurate &= Score.of(folder, ours, Method.NUTS).holds();
      mixing[i] = nuts[1] / nuts[0] * size(ours) / size(theirs);
      row(names.get(i), usual[0], speeds[i], nuts[0], mixing[i]);
    }
    row("Geometric mean", "", StatUtils.geometricMean(speeds), "", StatUtils.geometricMean(mixing));
    Path model = Cases.home().resolve("oscillator.conf");
    Path truth = scratch.resolve("truth");
    TimedRun.lfm(
        "",
        "simulate",
        model,
        "--times",
        "0:399.8:0.2",
        "--value=damping=0.3",
        "--value=stiffness=9",
        "--value=noise=0.05",
        "--out",
        truth);
    double[] both = seconds(ours, theirs, model, "--data", truth.resolve("data.csv"));
    row("Oscillator, 8,000 nodes", both[0], both[1] / both[0], "", "");
    return accurate && Boolean.parseBoolean(Score.diagnostic(ours, "reliable"));
  }

  /** Ours, and then theirs. */
  private double[] seconds(Path ours, Path theirs, Object... arguments) throws IOException {
    return TimedRun.inTurn(
        repeats, fit(TimedRun.home(), ours, arguments), fit(other, theirs, arguments));
  }

  private static List<Object> fit(Path home, Path out, Object... arguments) {
    return Stream.concat(
            Stream.of(home.resolve("bin/lfm"), "fit", "--out", out), Stream.of(arguments))
        .toList();
  }

  private static double size(Path out) throws IOException {
    return Double.parseDouble(Score.diagnostic(out, "min_ess_bulk"));
  }
}
