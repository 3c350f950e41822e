package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.wiring.Discovery;
import org.latentforce.internal.wiring.Engine;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Simulation-based calibration of every method, on the toy system and on a count model. */
@Command(
    name = "calibration",
    showDefaultValues = true,
    description = {
      "Fits data from the prior, and prints how often the 90%% intervals hold the truth.",
      "Exits with 1 if any coverage misses its target."
    })
final class Calibration implements Callable<Integer> {
  private static final List<Design> DESIGNS =
      List.of(new Design("toy", 21, 0.5), new Design("counts", 100, 1));

  private final PrintWriter printer;

  @Option(names = "--sets", description = "Data sets for each model.")
  private int sets = 200;

  @Option(names = "--draws", description = "NUTS draws for each data set.")
  private int draws = 4000;

  @Option(names = "--seed", description = "Decides the data and the fits.")
  private long seed = 1;

  @Option(names = "--threads", description = "Data sets that are fitted at once.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--out", description = "The folder for the figures and the summary.")
  private Path out = Path.of("calibration");

  /** A model among the resources, observed at evenly spaced times from zero. */
  private record Design(String name, int count, double spacing) {
    ModelSource source() throws IOException {
      String file = name + ".conf";
      try (InputStream in = Objects.requireNonNull(Calibration.class.getResourceAsStream(file))) {
        return ModelSource.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), file, null);
      }
    }

    List<String> times() {
      return IntStream.range(0, count).mapToObj(i -> Double.toString(i * spacing)).toList();
    }
  }

  Calibration(PrintWriter printer) {
    this.printer = printer;
  }

  @Override
  public Integer call() throws IOException {
    if (sets < 1 || threads < 1 || draws < Rank.DRAWS) {
      printer.println(
          "--sets and --threads must be positive, and --draws at least " + Rank.DRAWS + ".");
      return CommandLine.ExitCode.USAGE;
    }
    Files.createDirectories(out);
    Engine engine = Engine.of(Discovery.of(Calibration.class.getClassLoader(), List.of()));
    Workers workers = new Workers(task -> new Thread(task).start(), threads, () -> false);
    List<Trials> all = new ArrayList<>();
    for (Design design : DESIGNS) {
      Experiment experiment = new Experiment(engine, design.source(), design.times(), draws);
      for (Trials trials : run(design.name(), experiment, sets, new Seeds(seed), workers)) {
        printer.println(trials.summary());
        Files.writeString(
            out.resolve(design.name() + "-" + trials.method().key() + ".svg"), trials.svg());
        all.add(trials);
      }
    }
    Files.write(out.resolve("coverage.txt"), all.stream().map(Trials::summary).toList());
    Files.write(
        out.resolve("flagged.txt"),
        all.stream().flatMap(each -> each.complaints().stream()).toList());
    return all.stream().allMatch(Trials::hold) ? 0 : 1;
  }

  /** The trials of each method. They do not depend on the number of threads. */
  static List<Trials> run(
      String name, Experiment experiment, int sets, Seeds seeds, Workers workers) {
    List<Map<Method, Trial>> done = new ArrayList<>(Collections.nCopies(sets, Map.of()));
    workers.run(sets, (set, worker) -> done.set(set, experiment.run(seeds.child(name).child(set))));
    List<Trials> byMethod = new ArrayList<>();
    for (Method method : Method.values()) {
      List<Trial> trials =
          done.stream().map(set -> Objects.requireNonNull(set.get(method))).toList();
      byMethod.add(new Trials(name, method, experiment.quantities(), trials));
    }
    return byMethod;
  }
}
