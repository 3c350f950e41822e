package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
      double usual = seconds(TimedRun.home(), ours, model);
      accurate &= Score.of(folder, ours, Method.AUTO).holds();
      speeds[i] = seconds(other, theirs, model) / usual;
      double nuts = seconds(TimedRun.home(), ours, model, "--method", "nuts");
      accurate &= Score.of(folder, ours, Method.NUTS).holds();
      mixing[i] =
          seconds(other, theirs, model, "--method", "nuts") / nuts * size(ours) / size(theirs);
      row(names.get(i), usual, speeds[i], nuts, mixing[i]);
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
    double own = seconds(TimedRun.home(), ours, model, "--data", truth.resolve("data.csv"));
    row(
        "Oscillator, 8,000 nodes",
        own,
        seconds(other, theirs, model, "--data", truth.resolve("data.csv")) / own,
        "",
        "");
    return accurate && Boolean.parseBoolean(Score.diagnostic(ours, "reliable"));
  }

  private double seconds(Path home, Path out, Object... arguments) throws IOException {
    List<Object> all = new ArrayList<>(List.of("fit", "--out", out));
    all.addAll(List.of(arguments));
    return TimedRun.median(home, repeats, "", all.toArray()).seconds();
  }

  private static double size(Path out) throws IOException {
    return Double.parseDouble(Score.diagnostic(out, "min_ess_bulk"));
  }
}
