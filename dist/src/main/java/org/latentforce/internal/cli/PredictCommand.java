package org.latentforce.internal.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.Data;
import org.latentforce.Design;
import org.latentforce.Fit;
import org.latentforce.Prediction;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.table.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lfm predict}. */
@Command(
    name = "predict",
    description = {
      "Give a saved fit's paths and observations at new times, forecasts included.",
      "",
      "It uses the fit's own draws, and prints a CSV table. Without --times, --horizon or --data,"
          + " it predicts at the rows that were fitted."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfm predict out --times 0:10:0.5,12,15",
      "  lfm predict out --times \"2025-01-01:2025-06-30:1 week\"",
      "  lfm predict out --horizon 5 --out forecast    a table and a plot",
      "  lfm predict out --data plan.csv               with inputs and covariates"
    })
final class PredictCommand implements Subcommand {

  @Parameters(index = "0", paramLabel = "DIR", description = "A fit's folder, or its fit.lfm.")
  Path fit = Path.of("");

  @Option(
      names = "--times",
      paramLabel = "LIST",
      description =
          "Times and FROM:TO:STEP ranges, between commas, written as the data writes them. Use"
              + " FROM..TO..STEP if the times hold colons.")
  @Nullable String times;

  @Option(
      names = "--horizon",
      paramLabel = "LENGTH",
      description = "Forecast this far past the end of each series, such as 5 or \"2 weeks\".")
  @Nullable String horizon;

  @Option(
      names = "--step",
      paramLabel = "LENGTH",
      description = "The gap between the times of --horizon. Default: the mesh's step.")
  @Nullable String step;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description =
          "A table of times, with any series, inputs and covariates. Observed values are ignored; 'lfm update' fits them.")
  @Nullable Path data;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write predictions.csv and predictions.svg here, in place of printing.")
  @Nullable Path out;

  @Mixin TableOptions table = new TableOptions();

  @Mixin RunOptions options = new RunOptions();

  @Override
  public int run(Console console) {
    if (Stream.of(times, horizon, data).filter(Objects::nonNull).count() > 1) {
      throw new InputException(
          "--times, --horizon and --data each choose the times. Give only one.");
    }
    if (step != null && horizon == null) {
      throw new InputException(
          "--step goes with --horizon. Add that, or use --times FROM:TO:STEP.");
    }
    try (Workbench bench = options.open(console)) {
      Fit saved = bench.latentforce().load(fit);
      Prediction prediction =
          saved.predict(design(saved), bench.options(out).withWarnings(warning -> {}));
      String cause = saved.diagnostics().reliable() ? "" : saved.diagnostics().warnings().get(0);
      if (!cause.isEmpty()) {
        console.warn("The fit is judged unreliable, so its predictions are too. " + cause);
      }
      prediction.warnings().stream()
          .filter(warning -> !warning.equals(cause))
          .forEach(console::warn);
      if (data != null && prediction.ignoredValues() > 0) {
        console.warn(
            "%s: a prediction ignores its %s. To learn from them, run 'lfm update %s --data %s'."
                .formatted(
                    data,
                    TextTable.count(prediction.ignoredValues(), "observed value"),
                    fit,
                    data));
      }
      if (out == null) {
        console.print(prediction.csv().stripTrailing());
      } else {
        bench.inform("The predictions are in " + out + ".");
      }
    }
    return 0;
  }

  private Design design(Fit saved) {
    Optional<Data> rows = table.read(saved, data);
    if (times != null) {
      return Design.times(times);
    }
    if (horizon != null) {
      return step == null ? Design.horizon(horizon) : Design.horizon(horizon, step);
    }
    return Design.rows(rows.orElseGet(saved::data));
  }
}
