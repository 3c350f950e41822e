package org.latentforce.internal.benchmark;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InputException;
import org.latentforce.internal.benchmark.Operation.Job;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "growth",
    description = "How each command's time and memory follow a tenfold growth of its problem.")
final class GrowthBenchmark extends SpeedBenchmark {
  private static final int GROWTH = 10;

  @Option(
      names = "--commands",
      split = ",",
      paramLabel = "NAME",
      description = "Only some of: ${COMPLETION-CANDIDATES}.")
  List<Operation> operations = List.of(Operation.values());

  @Option(
      names = "--along",
      split = ",",
      paramLabel = "NAME",
      description = "Only some of: ${COMPLETION-CANDIDATES}.")
  List<Growing> growing = List.of(Growing.values());

  @Option(names = "--scale", paramLabel = "N", description = "Multiply every size by this.")
  int scale = 1;

  @Option(names = "--java", description = "Measure only the Java forms, and start no process.")
  boolean javaAlone;

  private record Cost(double seconds, double megabytes) {}

  @Override
  boolean run(Path scratch) throws IOException {
    if (scale < 1) {
      throw new InputException("--scale must be at least 1.");
    }
    heading(
        "Command", "Along", "Sizes", "Seconds", "Peak MB", "Java: seconds", "Java: MB allocated");
    try (Latentforce latentforce = Latentforce.builder().threads(1).build()) {
      for (Operation operation : operations) {
        for (Growing along : growing) {
          if (along.bearsOn(operation)) {
            measure(operation, along, latentforce, scratch);
          }
        }
      }
    }
    return true;
  }

  private void measure(Operation operation, Growing along, Latentforce latentforce, Path scratch)
      throws IOException {
    int usual = along.usual * operation.scale() * scale;
    List<Cost> processes = new ArrayList<>();
    List<Cost> calls = new ArrayList<>();
    for (int size : new int[] {usual, GROWTH * usual}) {
      Job job = along.write(size, scratch.resolve(along + "-" + size));
      if (operation.needsFit() && !Files.exists(job.saved())) {
        latentforce.fit(Model.load(job.model())).save(job.saved());
      }
      if (size == usual) {
        // The first call is mostly the loading and compiling of classes.
        operation.call(latentforce, job);
      }
      calls.add(cost(() -> operation.call(latentforce, job)));
      processes.add(process(operation.arguments(job)));
    }
    row(
        operation,
        along,
        usual + ", " + GROWTH * usual,
        growth(processes, Cost::seconds),
        growth(processes, Cost::megabytes),
        growth(calls, Cost::seconds),
        growth(calls, Cost::megabytes));
  }

  private Cost process(Object[] arguments) throws IOException {
    if (javaAlone) {
      return new Cost(Double.NaN, Double.NaN);
    }
    TimedRun run = TimedRun.medianLfm(repeats, "", arguments);
    return new Cost(run.seconds(), run.megabytes());
  }

  /** What the calling thread spends, which other work on the machine hardly changes. */
  private static Cost cost(Runnable work) {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long time = threads.getCurrentThreadCpuTime();
    long bytes = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return new Cost(
        (threads.getCurrentThreadCpuTime() - time) / 1e9,
        (threads.getCurrentThreadAllocatedBytes() - bytes) / (double) (1 << 20));
  }

  /** The figure at the larger size, and how many times the smaller's it is. */
  private static String growth(List<Cost> costs, ToDoubleFunction<Cost> figure) {
    double large = figure.applyAsDouble(costs.get(1));
    return Double.isNaN(large)
        ? ""
        : String.format(
            Locale.ROOT, "%s (%.1f×)", figure(large), large / figure.applyAsDouble(costs.get(0)));
  }
}
