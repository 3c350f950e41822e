package org.latentforce.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.latentforce.FitOptions;
import org.latentforce.error.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lfm update}. */
@Command(
    name = "update",
    description = "Add new rows to a saved fit. If that fails, the fit stays as it was.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfm update out --data today.csv",
      "  lfm update out --data today.csv --out next    keep the earlier fit too"
    })
final class UpdateCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "DIR", description = "A fit's folder, or its fit.lfm.")
  Path saved = Path.of("");

  @Option(
      names = "--data",
      paramLabel = "FILE",
      required = true,
      description = "A table of the new rows alone: later ones, or those of a new series.")
  Path data = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: the fit's own.")
  @Nullable Path out;

  @Option(
      names = "--resume",
      description = "Continue from the checkpoint in the folder for the results.")
  boolean resume;

  @Option(
      names = "--replace",
      description = "Let new values replace those that the fit has for the same times.")
  boolean replace;

  @Option(
      names = "--overwrite",
      description = "Replace an updated fit in the folder for the results, even if rows are lost.")
  boolean overwrite;

  @Mixin TableOptions table = new TableOptions();

  @Mixin RunOptions options = new RunOptions();

  @Override
  public int run(Console console) {
    if (out == null && Files.isRegularFile(saved)) {
      throw new InputException(
          saved
              + ": this is a file, and the results need a folder. Name the fit's folder, or add --out.");
    }
    Path folder = out == null ? saved : out;
    try (Workbench bench = options.open(console)) {
      FitOptions following =
          bench.options(folder).withResume(resume).withReplace(replace).withOverwrite(overwrite);
      try {
        return FitCommand.finished(
            bench.latentforce().update(saved, data, table.keys(), following),
            folder,
            bench,
            console);
      } catch (CancellationException e) {
        return FitCommand.stopped(following, console);
      }
    }
  }
}
