package org.latentforce.internal.stepper;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.Mesh.Event;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.system.JointSystem;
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

  public CellFormulas(JointSystem system, Recipe recipe) {
    for (Observation observation : system.model().observations()) {
      List<Real> others = new ArrayList<>(List.of(Real.variable()));
      observation.covariates().forEach(covariate -> others.add(covariate.symbol()));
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

  /** An evaluation for one block of parameters. */
  public Runner runner(Lanes parameters) {
    return new Runner(
        columns.stream().map(column -> column.runner(parameters)).toList(),
        new Lanes(new double[most * parameters.width()], parameters.width()));
  }

  /** One thread's evaluation. */
  public static final class Runner {
    private final List<Formulas.Runner> runners;
    private final Lanes values;

    private Runner(List<Formulas.Runner> runners, Lanes values) {
      this.runners = runners;
      this.values = values;
    }

    /** A cell's formulas, a slot each. The next call overwrites them. */
    public Lanes at(Mesh mesh, Event cell, JointPaths paths) {
      runners
          .get(cell.observation())
          .at(mesh, cell.node(), paths)
          .cell(cell)
          .run(values.values(), 0);
      return values;
    }
  }
}
