package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "fields",
    description = {
      "The field case, 200 cells and a plane, beside the toy case, in a 2 GB heap.",
      "Each repeat has a seed, and for the last two a simulated truth, of its own."
    })
final class FieldsBenchmark extends SpeedBenchmark {
  private static final String HEAP = "-Xmx2g";

  /** As in the field case. */
  private static final int TIMES = 20;

  /** The toy case is quick, and so it is timed this often just before each other fit. */
  private static final int TOY_RUNS = 3;

  /** The truth has all of its field but this share, so what a fit's basis leaves out counts too. */
  private static final String TRUE_TOLERANCE = "--set=fields.u.tolerance=1e-7";

  @Override
  boolean run(Path scratch) throws IOException {
    Path out = scratch.resolve("fit");
    boolean accurate = true;
    heading("Model", "Seed", "Seconds", "Over the toy case", "Peak MB", "Accuracy", "Reliable");
    Path field = caseFolder("field");
    for (int seed = 1; seed <= repeats; seed++) {
      double toy = toy(out);
      TimedRun run =
          TimedRun.lfm(HEAP, "fit", field.resolve("model.conf"), "--seed", seed, "--out", out);
      Score score = Score.of(field, out, Method.AUTO);
      accurate &= report("field", seed, run, toy, accuracy(score), out) && score.holds();
    }
    accurate &= simulated("line", design(8, 1), scratch);
    accurate &= simulated("plane", design(4, 4), scratch);
    return accurate;
  }

  private boolean simulated(String name, List<String> rows, Path scratch) throws IOException {
    Path model = Cases.home().resolve("space").resolve(name + ".conf");
    Path design = Files.write(scratch.resolve("design.csv"), rows);
    Path truth = scratch.resolve("truth");
    Path out = scratch.resolve("fit");
    boolean reliable = true;
    double mean = 0;
    for (int seed = 1; seed <= repeats; seed++) {
      TimedRun.lfm(
          "", "simulate", model, TRUE_TOLERANCE, "--data", design, "--seed", seed, "--out", truth);
      double toy = toy(out);
      TimedRun run =
          TimedRun.lfm(
              HEAP,
              "fit",
              model,
              "--data",
              truth.resolve("data.csv"),
              "--seed",
              seed,
              "--out",
              out);
      double covered =
          Truth.coverage(truth.resolve("truth.csv"), out.resolve("paths.csv"), "time", "u_");
      reliable &= report(name, seed, run, toy, figure(100 * covered) + "% covered", out);
      mean += covered / repeats;
    }
    // A field's errors are correlated, so one truth says little.
    row(name, "all", "", "", "", figure(100 * mean) + "% covered", reliable);
    return reliable;
  }

  private double toy(Path out) throws IOException {
    return TimedRun.medianLfm(
            TOY_RUNS, HEAP, "fit", caseFolder("toy").resolve("model.conf"), "--out", out)
        .seconds();
  }

  /** Prints a fit's row, and returns whether the fit is reliable. */
  private boolean report(String name, int seed, TimedRun run, double toy, String accuracy, Path out)
      throws IOException {
    boolean reliable = isReliable(out);
    row(name, seed, run.seconds(), run.seconds() / toy, run.megabytes(), accuracy, reliable);
    return reliable;
  }

  /** Sensors spread evenly over each axis. */
  private static List<String> design(int first, int second) {
    List<String> rows = new ArrayList<>(List.of("t,s1,s2"));
    for (int time = 1; time <= TIMES; time++) {
      for (int i = 0; i < first * second; i++) {
        int along = i / second;
        rows.add(time / 2.0 + "," + (along + 0.5) / first + "," + (i % second + 0.5) / second);
      }
    }
    return rows;
  }
}
