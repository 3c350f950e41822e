package org.latentforce.internal.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latentforce.Data;
import org.latentforce.Design;
import org.latentforce.Model;
import org.latentforce.Simulation;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.table.Digits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lfm simulate}. */
@Command(
    name = "simulate",
    description = {
      "Draw data from a model's prior, or from given parameter values.",
      "",
      "It prints a CSV table that lfm fit reads. The times, inputs and covariates come from the"
          + " model's table or --data, or the times alone from --times."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfm simulate model.conf --times 0:10:0.5",
      "  lfm simulate model.conf --value rate=0.3 --seed 2 --out trial",
      "  lfm fit model.conf --data trial/data.csv     is the truth recovered?"
    })
final class SimulateCommand implements Subcommand {

  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--times",
      paramLabel = "LIST",
      description =
          "Numbers or dates, and FROM:TO:STEP ranges, between commas, in place of a table. Use"
              + " FROM..TO..STEP if the times hold colons.")
  @Nullable String times;

  @Option(
      names = "--value",
      paramLabel = "NAME=X",
      description = "Give a parameter this value, in place of a draw. May be repeated.")
  List<String> values = new ArrayList<>();

  @Option(
      names = "--keep-missing",
      description = "Leave empty the cells that are empty in the table.")
  boolean keepMissing;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed. The same seed gives the same data.")
  @Nullable String seed;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write data.csv and truth.csv here, in place of printing.")
  @Nullable Path out;

  @Mixin PluginOptions plugins = new PluginOptions();

  @Option(names = "--quiet", description = "Show no notes. Warnings and errors remain.")
  boolean quiet;

  @Override
  public int run(Console console) {
    if (times != null && (model.data != null || keepMissing)) {
      throw new InputException(
          "--times stands in for a table, and %s needs one. Give only one of them."
              .formatted(keepMissing ? "--keep-missing" : "--data"));
    }
    Model source =
        seed == null ? model.source() : model.source().with("inference.seed", seed, "--seed");
    Map<String, Double> given = given();
    try (Workbench bench = plugins.open(console, 1, quiet)) {
      Simulation simulation =
          bench
              .latentforce()
              .simulate(
                  source,
                  design(bench, source),
                  given,
                  bench.options(out).withListener(progress -> {}));
      if (out == null) {
        console.print(simulation.data().csv().stripTrailing());
        for (String name : bench.latentforce().outline(source).uncertainParameters()) {
          bench.inform(name + " = " + Digits.significant(simulation.truth().parameter(name), 6));
        }
        return 0;
      }
      bench.inform("The data and its truth are in " + out + ".");
    }
    return 0;
  }

  private Design design(Workbench bench, Model source) {
    if (times != null) {
      return Design.times(times);
    }
    Data table = model.table(bench, source);
    return keepMissing ? Design.like(table) : Design.rows(table);
  }

  private Map<String, Double> given() {
    Map<String, Double> given = new LinkedHashMap<>();
    for (String value : values) {
      int equals = value.lastIndexOf('=');
      Optional<BigDecimal> number = Digits.parse(value.substring(equals + 1).strip());
      if (equals < 1 || number.isEmpty()) {
        throw new InputException(
            "--value " + value + ": write NAME=NUMBER, as in --value rate=0.3.");
      }
      given.put(value.substring(0, equals).strip(), number.get().doubleValue());
    }
    return given;
  }
}
