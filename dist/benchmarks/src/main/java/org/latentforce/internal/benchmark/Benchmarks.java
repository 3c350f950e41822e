package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.kernel.WarmUp;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The {@code ./benchmark} command. Each subcommand is a {@code Callable<Integer>}. */
@Command(
    name = "benchmark",
    synopsisSubcommandLabel = "COMMAND",
    description = "Measures the accuracy and the speed of Latentforce.",
    subcommands = {
      CasesBenchmark.class,
      CostBenchmark.class,
      RealBenchmark.class,
      TrustBenchmark.class,
      StanBenchmark.class,
      TmbBenchmark.class,
      ReleaseBenchmark.class,
      ExactBenchmark.class,
      TorchBenchmark.class,
      ScalingBenchmark.class,
      GrowthBenchmark.class,
      LongBenchmark.class,
      PiecesBenchmark.class,
      UpdateBenchmark.class,
      PopulationBenchmark.class,
      FieldsBenchmark.class,
      GuidesBenchmark.class,
      Experiments.class
    })
public final class Benchmarks {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Benchmarks() {}

  public static void main(String[] args) {
    // As in lfm, whose options compile the vector loops early.
    WarmUp.run();
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  /** Runs a benchmark, and returns an exit status that means what lfm's does. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return new CommandLine(new Benchmarks())
        .addSubcommand("calibration", new Calibration(out))
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(Benchmarks::complain)
        .execute(args);
  }

  /** The checkout, which the script names. */
  static Path root() {
    return Path.of(System.getProperty("latentforce.root", ""));
  }

  private static int complain(Exception failure, CommandLine line, ParseResult parsed)
      throws Exception {
    if (failure instanceof InputException || failure instanceof InferenceException) {
      line.getErr().println("error: " + failure.getMessage());
    } else if (failure instanceof IOException) {
      line.getErr().println("error: a file could not be read or written: " + failure.getMessage());
    } else {
      throw failure;
    }
    return failure instanceof InputException ? 2 : 1;
  }
}
