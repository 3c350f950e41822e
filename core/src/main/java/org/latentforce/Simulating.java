package org.latentforce;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.prediction.RefinedSimulation;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.language.Columns;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.language.Resolver;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.results.output.ForwardTables;
import org.latentforce.internal.wiring.Engine;

/** One call that simulates a model. */
final class Simulating {
  private static final String DATA = "data.csv";
  private static final String TRUTH = "truth.csv";

  private Simulating() {}

  static Simulation run(
      Engine engine,
      ModelSource source,
      Design design,
      Map<String, Double> parameters,
      Workers workers,
      FitOptions options) {
    ResolvedModel resolved = resolve(engine, source, design.table());
    Dataset dataset = design.bind(resolved.model(), resolved.data());
    Study first = new Plan(source, resolved, engine.registry()).study(dataset);
    resolved.warnings().forEach(options.warnings());
    dataset.warnings().forEach(options.warnings());
    warnOfForm(resolved.data(), options.warnings());
    Seeds seeds = new Seeds(resolved.inference().seed()).child("simulation");
    IntConsumer counter =
        options.monitor(null).counter(Monitor.Phase.SIMULATING, dataset.mesh().nodes());
    var made =
        options.writing(
            "simulate",
            List.of(DATA, TRUTH),
            () ->
                RefinedSimulation.simulate(
                    first,
                    parameters,
                    seeds,
                    workers,
                    options.warnings(),
                    (study, simulator) ->
                        simulator.simulate(
                            study.dataset(),
                            parameters,
                            seeds,
                            done -> {
                              counter.accept(
                                  Math.min(
                                      dataset.mesh().nodes(),
                                      done / study.dataset().scheme().parts()));
                              workers.checkCancelled();
                            })),
            (simulation, folder) -> {
              folder.write(DATA, out -> ForwardTables.data(simulation.table(), out));
              folder.write(TRUTH, out -> ForwardTables.truth(resolved.model(), simulation, out));
            });
    return new Simulation(
        new Data(made.table()),
        new Realisation(resolved.model(), made.dataset(), made.scalars(), made.paths()));
  }

  /** Resolves against the table's columns, as they will be once the observed ones are added. */
  private static ResolvedModel resolve(Engine engine, ModelSource source, @Nullable Table table) {
    SymbolicModel model = engine.resolve(source, null).model();
    List<String> observed = model.observations().stream().map(Observation::column).toList();
    Columns columns =
        table == null
            ? new Columns(
                name -> observed.contains(name) || model.selectingColumns().contains(name),
                List.of(),
                null)
            : new Columns(
                name -> observed.contains(name) || table.find(name).isPresent(),
                table.names(),
                table);
    try {
      return Resolver.resolve(source, engine.registry(), columns);
    } catch (InputException e) {
      throw table != null
          ? e
          : new InputException(
              e.getMessage() + " If it is a column, give a table with --data in place of --times.",
              e);
    }
  }

  /** The table is always written in one form, which a model's own keys may contradict. */
  private static void warnOfForm(DataSettings settings, Consumer<String> warnings) {
    List<String> changes = new ArrayList<>();
    BiConsumer<DataSettings.Key, String> expect =
        (key, written) ->
            settings
                .get(key)
                .filter(setting -> !setting.text().equalsIgnoreCase(written))
                .ifPresent(
                    setting -> changes.add("--set '" + key.path() + "=\"" + written + "\"'"));
    expect.accept(DataSettings.Key.DELIMITER, ",");
    expect.accept(DataSettings.Key.DECIMAL, ".");
    expect.accept(DataSettings.Key.ENCODING, "UTF-8");
    if (!changes.isEmpty()) {
      warnings.accept(
          "The simulated table is plain CSV, and the model expects another form. Fit it with "
              + String.join(" ", changes)
              + ".");
    }
  }
}
