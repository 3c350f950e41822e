package org.latentforce.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.latentforce.internal.expression.Evaluator;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.Mesh.Reading;
import org.latentforce.internal.model.SymbolicModel.Observation;

/** Where in space a mesh's cells are read. One thread uses it. */
public final class Positions {
  /** A cell whose position lies off an axis. */
  public record Stray(Reading cell, Space.Coordinate axis, double position) {}

  private final SymbolicModel model;
  private final Mesh mesh;
  private final Evaluator evaluator = new Evaluator(new Tracer());

  /** At some values of the parameters, by their index. Those that are not known are NaN. */
  public Positions(SymbolicModel model, Mesh mesh, IntToDoubleFunction parameters) {
    this.model = model;
    this.mesh = mesh;
    IntStream.range(0, model.parameters().size())
        .forEach(
            i -> evaluator.set(model.parameters().get(i).symbol(), parameters.applyAsDouble(i)));
  }

  /** It has no entries for a cell without a place, and NaN for what depends on a path. */
  public double[] of(Reading cell) {
    if (!axes(cell).isEmpty()) {
      evaluator.set(observation(cell).knowns(), cell.covariates());
      for (int i = 0; i < model.inputs().size(); i++) {
        evaluator.set(model.inputs().get(i).symbol(), mesh.inputs()[i][cell.node()]);
      }
      evaluator.set(model.time(), mesh.times()[cell.node()]);
    }
    return axes(cell).stream().mapToDouble(axis -> evaluator.of(axis.value())).toArray();
  }

  public Optional<Stray> firstStray() {
    for (Reading cell : model.space().sensors().isEmpty() ? List.<Reading>of() : mesh.readings()) {
      double[] position = of(cell);
      for (int i = 0; i < position.length; i++) {
        if (axes(cell).get(i).excludes(position[i])) {
          return Optional.of(new Stray(cell, axes(cell).get(i), position[i]));
        }
      }
    }
    return Optional.empty();
  }

  private Observation observation(Reading cell) {
    return model.observations().get(cell.observation());
  }

  private List<Space.Coordinate> axes(Reading cell) {
    return model.space().sensors().getOrDefault(observation(cell).name(), List.of());
  }
}
