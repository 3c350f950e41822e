package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "cost",
    description =
        "What the default method costs: beside vi on the easy cases, and beside the toy case on the others.")
final class CostBenchmark extends SpeedBenchmark {
  @Override
  boolean run(Path scratch) throws IOException {
    heading("Case", "Seconds", "Over `--method vi`");
    for (String name : atHand(Cases.EASY)) {
      double seconds = seconds(name, Method.AUTO, scratch);
      row(name, seconds, seconds / seconds(name, Method.VI, scratch));
    }
    double toy = seconds("toy", Method.AUTO, scratch);
    boolean hard = besideToy(Cases.HARD, toy, scratch);
    return besideToy(Cases.FEATURES, toy, scratch) && hard;
  }

  private boolean besideToy(List<String> names, double toy, Path scratch) throws IOException {
    heading("Case", "Seconds", "Over the toy case", "Shift; width", "Reliable");
    List<Double> logRatios = new ArrayList<>();
    boolean accurate = true;
    for (String name : names) {
      double seconds = seconds(name, Method.AUTO, scratch);
      Score score = Score.of(caseFolder(name), scratch.resolve(name), Method.AUTO);
      row(
          name,
          seconds,
          seconds / toy,
          accuracy(score),
          Score.diagnostic(scratch.resolve(name), "reliable"));
      logRatios.add(Math.log(seconds / toy));
      accurate &= score.holds();
    }
    row(
        "Geometric mean",
        "",
        Math.exp(logRatios.stream().mapToDouble(log -> log).average().orElseThrow()),
        "",
        "");
    return accurate;
  }

  private double seconds(String name, Method method, Path scratch) throws IOException {
    return TimedRun.medianLfm(
            repeats,
            "",
            "fit",
            caseFolder(name).resolve("model.conf"),
            "--out",
            scratch.resolve(name),
            "--method",
            method.key())
        .seconds();
  }
}
