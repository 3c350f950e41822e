package org.latentforce.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.latentforce.CompiledModel;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lfm fit}. */
@Command(
    name = "fit",
    description = "Infer a model's forces, states and parameters from its data.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfm fit model.conf --out out",
      "  lfm fit model.conf --method vi                 the approximation alone",
      "  lfm fit model.conf --set mesh.step=0.05        change a key for one run",
      "  lfm fit model.conf --data all.csv --by gene    one fit for each gene",
      "  lfm fit model.conf --out out --resume          continue after Ctrl-C"
    })
final class FitCommand implements Subcommand {
  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: out.")
  Path out = Path.of("out");

  @Mixin InferenceOptions inference = new InferenceOptions();

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "Fit each value of a column on its own, and rank like groups by evidence.")
  @Nullable String by;

  @Option(
      names = "--resume",
      description = "Continue from the checkpoint in the folder for the results.")
  boolean resume;

  @Option(
      names = "--overwrite",
      description = "Replace an updated fit in that folder, even if some of its rows are lost.")
  boolean overwrite;

  @Mixin RunOptions options = new RunOptions();

  @Override
  public int run(Console console) {
    Model source = inference.applyTo(model.source());
    try (Workbench bench = options.open(console)) {
      Data table = model.table(bench, source);
      FitOptions following = bench.options(out).withResume(resume).withOverwrite(overwrite);
      try {
        return by == null
            ? fit(source, table, following, bench, console)
            : new GroupedFit(bench, console, out).run(source, table, by, following);
      } catch (CancellationException e) {
        return stopped(following, console);
      }
    }
  }

  /** Says what Ctrl-C has left, and returns the exit status. */
  static int stopped(FitOptions following, Console console) {
    console.note(
        following.hasCheckpoint()
            ? "Stopped, with a checkpoint. To continue, repeat the command with --resume."
            : "Stopped before there was anything to save.");
    return Complaints.STOPPED;
  }

  private int fit(
      Model source, Data table, FitOptions following, Workbench bench, Console console) {
    CompiledModel compiled = bench.latentforce().compile(source, table);
    if (resume) {
      bench.inform(
          following.hasCheckpoint()
              ? "Resuming from the checkpoint in " + out + "."
              : "There is no checkpoint in " + out + ", so the fit starts afresh.");
    } else if (following.hasCheckpoint()) {
      bench.inform("Starting afresh. --resume would continue from the checkpoint in " + out + ".");
    }
    return finished(compiled.fit(table, following), out, bench, console);
  }

  /** Prints a fit that has been written to a folder, and returns the exit status. */
  static int finished(Fit fit, Path out, Workbench bench, Console console) {
    console.print(fit.summary());
    fit.diagnostics().warnings().forEach(bench::warn);
    bench.inform("The results are in " + out + ".");
    return 0;
  }
}
