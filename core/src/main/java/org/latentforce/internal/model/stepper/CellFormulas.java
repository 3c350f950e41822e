package org.latentforce.internal.model.stepper;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Real;

/** Formulas for each observed column, compiled to be evaluated at its cells. */
public final class CellFormulas {
  /** Says what to compute for a column. */
  @FunctionalInterface
  public interface Recipe {
    /** Formulas in the observation's slots and a cell's value. */
    List<Real> of(Observation observation, Real value);
  }

  private final List<Formulas> columns = new ArrayList<>();
  private int most;

  /** For each observation, the component that gathers each of its totals. */
  private final int[][] gatherers;

  public CellFormulas(JointSystem system, Recipe recipe) {
    gatherers =
        system.model().observations().stream()
            .map(
                each ->
                    each.totals().stream()
                        .mapToInt(total -> system.model().indexOf(total.stages().get(0)))
                        .toArray())
            .toArray(int[][]::new);
    for (Observation observation : system.model().observations()) {
      List<Real> others = new ArrayList<>(List.of(Real.variable()));
      others.addAll(observation.knowns());
      List<Real> formulas =
          system
              .tracer()
              .substitute(
                  recipe.of(observation, others.get(0)),
                  observation.slots(),
                  system.atNode(observation.arguments()));
      columns.add(new Formulas(system, formulas, others));
      most = Math.max(most, formulas.size());
    }
  }

  /** The log density of each column's value. */
  public static CellFormulas ofLogDensities(JointSystem system) {
    return new CellFormulas(
        system, (observation, value) -> List.of(observation.distribution().logDensity(value)));
  }

  /** An evaluation for one block of parameters. */
  public Runner runner(Lanes parameters) {
    return new Runner(
        columns.stream().map(column -> column.runner(parameters)).toList(),
        new Lanes(new double[most * parameters.width()], parameters.width()));
  }

  /** One thread's evaluation. */
  public final class Runner {
    private final List<Formulas.Runner> runners;
    private final Lanes values;

    private Runner(List<Formulas.Runner> runners, Lanes values) {
      this.runners = runners;
      this.values = values;
    }

    /** A cell's formulas, a slot each. The next call overwrites them. */
    public Lanes at(Mesh mesh, Reading cell, JointPaths paths) {
      return at(mesh, cell, paths, Map.of());
    }

    /** The same, where some of the cell's knowns, by their places, have a value for each lane. */
    public Lanes at(Mesh mesh, Reading cell, JointPaths paths, Map<Integer, double[]> knowns) {
      if (cell.windows().length == 0) {
        return at(mesh, cell, paths.slots(), paths.layout().start(cell.node()), knowns);
      }
      Lanes state = paths.at(cell.node());
      for (int total = 0; total < cell.windows().length; total++) {
        int component = gatherers[cell.observation()][total];
        for (int lane = 0; lane < state.width(); lane++) {
          double sum = 0;
          for (int node = cell.windows()[total] + 1; node <= cell.node(); node++) {
            sum +=
                mesh.flows(node)
                    ? paths.get(node, component, lane) - paths.get(node - 1, component, lane)
                    : 0;
          }
          state.set(component, lane, sum);
        }
      }
      return at(mesh, cell, state, 0, knowns);
    }

    /** The same from a joint state that begins at some slot, and that holds the cell's totals. */
    public Lanes at(Mesh mesh, Reading cell, Lanes state, int from) {
      return at(mesh, cell, state, from, Map.of());
    }

    private Lanes at(
        Mesh mesh, Reading cell, Lanes state, int from, Map<Integer, double[]> knowns) {
      Formulas.Runner runner =
          runners
              .get(cell.observation())
              .at(mesh, cell.node())
              .state(state.values(), from)
              .cell(cell);
      knowns.forEach(runner::covariate);
      runner.run(values.values(), 0);
      return values;
    }
  }
}
