package org.latentforce.internal.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.statistics.Summary;
import picocli.CommandLine.Command;

@Command(
    name = "long",
    description = "Whole fits of the toy system on 10,000 and 100,000 nodes, in a 2 GB heap.")
final class LongBenchmark extends SpeedBenchmark {
  @Override
  boolean run(Path scratch) throws IOException {
    Path model = caseFolder("toy").resolve("model.conf");
    double toy =
        TimedRun.medianLfm(repeats, "", "fit", model, "--out", scratch.resolve("toy")).seconds();
    heading(
        "Nodes",
        "Threads",
        "Seconds",
        "Over the toy case",
        "Peak MB",
        "Force: error over its spread",
        "Force: 90% coverage",
        "Reliable");
    row(101, 2, toy, "", "", "", "", "");
    boolean recovered = true;
    for (int[] setting : new int[][] {{10_000, 1}, {10_000, 2}, {100_000, 2}}) {
      Path truth = scratch.resolve("truth");
      Path out = scratch.resolve("fit");
      TimedRun.lfm(
          "",
          "simulate",
          model,
          "--times",
          "0:" + setting[0] / 10 + ":0.5",
          "--value=omega=2",
          "--value=variance=0.6",
          "--value=lengthscale=1.6",
          "--out",
          truth);
      TimedRun run =
          TimedRun.lfm(
              "-Xmx2g",
              "fit",
              model,
              "--data",
              truth.resolve("data.csv"),
              "--out",
              out,
              "--threads",
              setting[1]);
      double[] force = column(truth.resolve("truth.csv"), "value");
      double[] mean = column(out.resolve("paths.csv"), "mean");
      double[] low = column(out.resolve("paths.csv"), "q5");
      double[] high = column(out.resolve("paths.csv"), "q95");
      double error =
          Math.sqrt(
                  IntStream.range(0, force.length)
                      .mapToDouble(k -> Math.pow(mean[k] - force[k], 2))
                      .average()
                      .orElseThrow())
              / Summary.of(force).sd();
      double coverage =
          IntStream.range(0, force.length)
                  .filter(k -> low[k] <= force[k] && force[k] <= high[k])
                  .count()
              / (double) force.length;
      row(
          force.length,
          setting[1],
          run.seconds(),
          figure(run.seconds() / toy) + "×",
          run.megabytes(),
          error,
          coverage,
          Score.diagnostic(out, "reliable"));
      recovered &= Math.abs(coverage - 0.9) <= 0.02;
    }
    return recovered;
  }

  /** One column's values for the force. */
  private static double[] column(Path file, String name) throws IOException {
    try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
      return csv.stream()
          .filter(row -> row.getField("name").equals("u"))
          .mapToDouble(row -> Double.parseDouble(row.getField(name)))
          .toArray();
    }
  }
}
