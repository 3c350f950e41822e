package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.internal.engine.statistics.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The coal model beside TMB's Laplace approximation. */
@Command(
    name = "tmb",
    description = {
      "The coal model beside TMB: its own case in a warm JVM, and long series of counts in a 1 GB heap.",
      "It needs Debian's r-cran-tmb, r-cran-rcppeigen, r-base-dev and python3."
    })
final class TmbBenchmark extends SpeedBenchmark {
  private static final Pattern SECONDS = Pattern.compile("TMB ([\\d.]+) s");

  /** The median of this many fits in one JVM is a warm one's. */
  private static final int WARM_FITS = 21;

  @Option(names = "--million", description = "Also fit a million rows, in a 4 GB heap.")
  boolean million;

  @Override
  boolean run(Path scratch) throws IOException {
    Path coal = caseFolder("coal");
    Path model = coal.resolve("model.conf");
    Path out = scratch.resolve("fit");
    heading("Rows", "Threads", "Seconds", "TMB, seconds", "TMB's over ours", "Peak MB", "Reliable");
    double small = tmb(coal.resolve("data.csv"));
    double warm = warm(model);
    row("112, in a warm JVM", 2, warm, small, small / warm, "", "");
    boolean reliable = true;
    double longest = 0;
    for (int[] setting : new int[][] {{10_000, 1}, {10_000, 2}, {100_000, 2}}) {
      Path data = counts(setting[0], scratch);
      double theirs = tmb(data);
      TimedRun ours =
          TimedRun.medianLfm(
              repeats,
              "-Xmx1g",
              "fit",
              model,
              "--data",
              data,
              "--out",
              out,
              "--threads",
              setting[1]);
      String verdict = Score.diagnostic(out, "reliable");
      row(
          setting[0],
          setting[1],
          ours.seconds(),
          theirs,
          theirs / ours.seconds(),
          ours.megabytes(),
          verdict);
      reliable &= Boolean.parseBoolean(verdict);
      longest = ours.seconds();
    }
    if (million) {
      TimedRun ours =
          TimedRun.lfm(
              "-Xmx4g",
              "fit",
              model,
              "--data",
              counts(1_000_000, scratch),
              "--out",
              out,
              "--threads",
              2);
      String verdict = Score.diagnostic(out, "reliable");
      heading("Rows", "Seconds", "Over 100,000 rows", "Peak MB", "Reliable");
      row(1_000_000, ours.seconds(), ours.seconds() / longest, ours.megabytes(), verdict);
      reliable &= Boolean.parseBoolean(verdict);
    }
    return reliable;
  }

  /** Writes a table of simulated counts for the coal model. */
  static Path counts(int rows, Path scratch) throws IOException {
    return Files.writeString(
        scratch.resolve("counts.csv"),
        TimedRun.of(
                Map.of(), List.of("python3", Cases.home().resolve("peers/long_counts.py"), rows))
            .output());
  }

  private static double tmb(Path data) throws IOException {
    Matcher said =
        SECONDS.matcher(
            TimedRun.of(
                    Map.of(),
                    List.of("Rscript", Cases.home().resolve("peers/tmb/run.R"), "coal", data))
                .output());
    return said.find() ? Double.parseDouble(said.group(1)) : Double.NaN;
  }

  private static double warm(Path file) {
    double[] seconds = new double[WARM_FITS];
    try (Latentforce latentforce = Latentforce.create()) {
      for (int i = 0; i < seconds.length; i++) {
        long start = System.nanoTime();
        latentforce.fit(Model.load(file)).report();
        seconds[i] = (System.nanoTime() - start) / 1e9;
      }
    }
    return Summary.of(seconds).q50();
  }
}
