package org.latentforce.internal.analysis.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.CellSampler;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Digits;

/** Draws parameters, paths and observations from a model. Threads may share it. */
public final class Simulator {

  /** Progress is reported once in this many nodes or cells, which take about a millisecond. */
  private static final int STRIDE = 1024;

  private final ResolvedModel resolved;
  private final SymbolicModel model;
  private final JointSystem system;

  private final Stepper stepper;
  private final Ranges ranges;

  /** It and the system's tracer are used under this object's lock. */
  private final Evaluator evaluator;

  /** Simulates with the model's own transition, for tables that ask for the least room. */
  public Simulator(ResolvedModel resolved) {
    this(resolved, new Stepper(resolved.model(), resolved.inference().transition().component()));
  }

  public Simulator(ResolvedModel resolved, Stepper stepper) {
    this.resolved = resolved;
    this.stepper = stepper;
    model = stepper.model();
    refuseObservedInputs(model);
    system = stepper.system();
    ranges = new Ranges(model);

    evaluator = new Evaluator(system.tracer());
  }

  /**
   * Simulates each cell that a dataset has. A dataset for simulation has all of them, and one that
   * was bound for a fit has those that were observed.
   *
   * @param given values for some of the uncertain parameters; the rest come from their priors
   * @param progress is told often how many nodes are drawn, and may throw to stop the work
   * @throws InferenceException if the path breaks down, or an observation cannot be drawn
   */
  public Simulation simulate(
      Dataset dataset, Map<String, Double> given, Seeds seeds, IntConsumer progress) {
    Mesh mesh = dataset.mesh();
    JointPaths states = JointPaths.dense(mesh.nodes(), stepper.dimension(), 1);
    double[] scalars = scalars(given, seeds);
    Stepper.Walker walker = stepper.walker(Lanes.single(scalars));
    for (int series = 0; series < mesh.series(); series++) {
      walker.drawSeries(
          mesh,
          series,
          states,
          seeds,
          node -> {
            if (node % STRIDE == 0) {
              progress.accept(node);
            }
          });
    }

    Formulas.Runner report = stepper.paths().runner(Lanes.single(scalars));
    double[][] truth = new double[model.paths().size()][mesh.shown().length];
    double[] values = new double[truth.length];
    for (int node = 0; node < mesh.nodes(); node++) {
      if (ranges.broken(states, node, 0) >= 0) {
        throw new InferenceException(
            "%s %s. Choose other values or another seed, narrow the priors, or use a smaller mesh.step."
                .formatted(
                    ranges.complaint(states, node, 0),
                    Whereabouts.of(model, dataset, node, scalars)));
      }
      report.at(mesh, node, states).run(values, 0);
      for (int i = 0; i < values.length; i++) {
        truth[i][mesh.point(node)] = values[i];
      }
    }
    double[][] cells = observe(dataset, scalars, states, seeds.child("cells"), progress);
    return new Simulation(
        dataset,
        scalars,
        truth,
        Draws.only(new Frame(stepper, mesh, seeds), scalars, states.slots().values()),
        mesh.withReadings(
            mesh.readings().stream()
                .map(cell -> cell.withValue(cells[cell.observation()][cell.row()]))
                .filter(cell -> Double.isFinite(cell.value()))
                .toList()),
        SimulatedTable.of(model, resolved.data(), dataset, cells));
  }

  /** The scalars of a simulation. */
  public synchronized double[] scalars(Map<String, Double> given, Seeds seeds) {
    given.keySet().forEach(this::requireParameter);
    double[] values =
        system.parameters().sample(seeds.child("parameters").generator(), evaluator, given);
    for (int i = 0; i < values.length; i++) {
      check(model.parameters().get(i), values[i], given);
    }
    return evaluator.of(model.scalars().stream().map(Quantity::value).toList());
  }

  private double[][] observe(
      Dataset dataset, double[] parameters, JointPaths states, Seeds seeds, IntConsumer progress) {
    CellFormulas.Runner runner = stepper.arguments().runner(Lanes.single(parameters));
    CellSampler sampler = new CellSampler(model, seeds);
    double[][] cells = new double[model.observations().size()][dataset.table().rows()];
    Arrays.stream(cells).forEach(column -> Arrays.fill(column, Double.NaN));
    int done = 0;
    for (Reading cell : dataset.mesh().readings()) {
      if (done++ % STRIDE == 0) {
        progress.accept(dataset.mesh().nodes());
      }
      double[] column = cells[cell.observation()];
      sampler.sample(dataset.mesh(), cell, runner, states, column, cell.row());
      double draw = column[cell.row()];
      column[cell.row()] = Double.isNaN(draw) ? draw : sampler.fittable(cell, draw);
      if (!Double.isFinite(draw) && !Double.isFinite(column[cell.row()])) {
        Observation observation = model.observations().get(cell.observation());
        throw new InferenceException(
            "%s: %s cannot be drawn %s, because an argument of its distribution is invalid or too large. Choose other values or another seed, or keep the argument in range."
                .formatted(
                    observation.place(),
                    Cells.quote(observation.name()),
                    Whereabouts.of(model, dataset, cell.node(), parameters)));
      }
    }
    return cells;
  }

  private void check(Parameter parameter, double value, Map<String, Double> given) {
    double lower = evaluator.of(parameter.support().lower());
    double upper = evaluator.of(parameter.support().upper());
    if (Double.isFinite(value)
        && (parameter.angle().isPresent() || (value >= lower && value <= upper))) {
      return;
    }
    String name = Cells.quote(parameter.name());
    if (given.containsKey(parameter.name())) {
      throw new InputException(
          "%s: %s cannot be %s. Give a finite value between %s and %s, which its prior allows."
              .formatted(
                  parameter.place(),
                  name,
                  Digits.exact(given.get(parameter.name())),
                  Digits.significant(lower, 6),
                  Digits.significant(upper, 6)));
    }
    throw new InferenceException(
        "%s: the prior of %s gave no usable value. Give it a value, or check its arguments and bounds."
            .formatted(parameter.place(), name));
  }

  private void requireParameter(String name) {
    List<String> names = model.parameters().stream().map(Parameter::name).toList();
    if (resolved.constants().containsKey(name)) {
      throw new InputException(
          "%s is a constant of the model. Change it there, or set parameters.%s."
              .formatted(Cells.quote(name), name));
    }
    if (model.effects().stream().anyMatch(effect -> effect.name().equals(name))) {
      throw new InputException(
          "%s is drawn for each series. Give values to the parameters of its prior."
              .formatted(Cells.quote(name)));
    }
    if (!names.contains(name)) {
      throw new InputException(
          "the model has no uncertain parameter %s. %s"
              .formatted(
                  Cells.quote(name),
                  names.isEmpty() ? "It has none." : Spelling.choices(name, names)));
    }
  }

  private static void refuseObservedInputs(SymbolicModel model) {
    for (Observation observation : model.observations()) {
      if (model.knownColumns().contains(observation.column()) && observation.where().isAll()) {
        throw new InputException(
            "%s: column %s is observed, and the model also reads it as known, so it cannot be simulated. Copy it to another column for that use."
                .formatted(observation.place(), Cells.quote(observation.column())));
      }
    }
  }
}
