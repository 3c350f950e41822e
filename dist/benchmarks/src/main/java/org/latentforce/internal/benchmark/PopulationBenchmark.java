package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
    name = "population",
    description = {
      "The phenobarbital case beside Stan's closed form, and 100 simulated subjects beside 1,000.",
      "Stan needs the packages that the stan benchmark does."
    })
final class PopulationBenchmark extends SpeedBenchmark {
  private static final String REAL = "phenobarbital";
  private static final Pattern SAMPLING = Pattern.compile("sampling ([\\d.]+) s");
  private static final List<Double> HOURS = List.of(0.5, 1.0, 2.0, 4.0, 8.0, 12.0);

  @Override
  boolean run(Path scratch) throws IOException {
    boolean accurate = atHand(List.of(REAL)).isEmpty() || besideStan(scratch.resolve(REAL));
    heading(
        "Subjects", "Seconds", "Over 100 subjects", "Peak MB", "Effects: 90% coverage", "Reliable");
    Path model = Cases.home().resolve("subjects.conf");
    double first = Double.NaN;
    for (int subjects : new int[] {100, 1000}) {
      Path truth = scratch.resolve("truth");
      Path out = scratch.resolve("fit");
      Path design = Files.write(scratch.resolve("design.csv"), design(subjects));
      TimedRun.lfm(
          "",
          "simulate",
          model,
          "--data",
          design,
          "--out",
          truth,
          "--value=absorption=1.2",
          "--value=clearance=3",
          "--value=volume=30",
          "--value=spread_ka=0.3",
          "--value=spread_cl=0.25",
          "--value=spread_v=0.2",
          "--value=noise=0.1");
      TimedRun run =
          TimedRun.medianLfm(
              repeats, "-Xmx1g", "fit", model, "--data", truth.resolve("data.csv"), "--out", out);
      first = Double.isNaN(first) ? run.seconds() : first;
      boolean reliable = isReliable(out);
      row(
          subjects,
          run.seconds(),
          run.seconds() / first,
          run.megabytes(),
          Truth.coverage(truth.resolve("truth.csv"), out.resolve("series.csv"), "series", ""),
          reliable);
      accurate &= reliable;
    }
    return accurate;
  }

  private boolean besideStan(Path out) throws IOException {
    Path folder = caseFolder(REAL);
    Path stan = Cases.home().resolve("peers/stan");
    Matcher said =
        SAMPLING.matcher(
            TimedRun.of(
                    Map.of(),
                    List.of(
                        "Rscript",
                        stan.resolve("population.R"),
                        stan.resolve(REAL + ".stan"),
                        folder))
                .output());
    double theirs = said.find() ? Double.parseDouble(said.group(1)) : Double.NaN;
    double ours =
        TimedRun.medianLfm(repeats, "", "fit", folder.resolve("model.conf"), "--out", out)
            .seconds();
    Score score = Score.of(folder, out, Method.AUTO);
    heading("Case", "Seconds", "Stan's sampling, seconds", "Stan's over ours", "Shift; width");
    row(REAL, ours, theirs, theirs / ours, accuracy(score));
    return score.holds();
  }

  private static List<String> design(int subjects) {
    return Stream.concat(
            Stream.of("id,hour"),
            IntStream.rangeClosed(1, subjects)
                .boxed()
                .flatMap(id -> HOURS.stream().map(hour -> id + "," + hour)))
        .toList();
  }
}
