package org.latentforce.internal.model.symbolic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.spi.Real;

/** Where in space a mesh's cells are read. One thread uses it. */
public final class Positions {
  /** A position that lies off its axis at some node. */
  public record Stray(Space.Probe probe, int node, double position) {}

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
      moveTo(cell);
    }
    return axes(cell).stream().mapToDouble(axis -> evaluator.of(axis.value())).toArray();
  }

  public Optional<Stray> firstStray() {
    return firstStray(mesh.readings(), IntStream.range(0, mesh.nodes()));
  }

  /** The first among some cells of the observations and, for the other formulas, some nodes. */
  public Optional<Stray> firstStray(List<Reading> cells, IntStream nodes) {
    int[] everywhere = model.space().probes().isEmpty() ? new int[0] : nodes.toArray();
    for (Space.Probe probe : model.space().probes()) {
      Real position = probe.axis().value();
      Stream<Stray> read =
          switch (probe.when()) {
            case AT_CELLS ->
                cells.stream()
                    .filter(cell -> observation(cell).name().equals(probe.name()))
                    .map(cell -> new Stray(probe, cell.node(), moveTo(cell).of(position)));
            case AT_EVENTS ->
                Arrays.stream(everywhere).boxed().flatMap(node -> ofEvents(probe, node));
            case ALWAYS ->
                Arrays.stream(everywhere)
                    .mapToObj(node -> new Stray(probe, node, moveTo(node).of(position)));
          };
      Optional<Stray> stray = read.filter(each -> probe.axis().excludes(each.position)).findFirst();
      if (stray.isPresent()) {
        return stray;
      }
    }
    return Optional.empty();
  }

  /** An event at an uncertain time is listed at its series' first node, and has no known time. */
  private Stream<Stray> ofEvents(Space.Probe probe, int node) {
    Stream<Mesh.Occurrence> here =
        mesh.startsSeries(node)
            ? mesh.uncertain().stream().filter(each -> each.series() == mesh.seriesOf(node))
            : Stream.ofNullable(mesh.jumps().get(node));
    return here.filter(each -> model.actions().get(each.action()).name().equals(probe.name()))
        .filter(each -> model.actions().get(each.action()).role() != Action.Role.END)
        .map(
            each -> {
              moveTo(node).set(model.actions().get(each.action()).symbols(), each.covariates());
              if (mesh.startsSeries(node)) {
                evaluator.set(model.time(), Double.NaN);
              }
              return new Stray(probe, node, evaluator.of(probe.axis().value()));
            });
  }

  private Evaluator moveTo(Reading cell) {
    evaluator.set(observation(cell).knowns(), cell.covariates());
    return moveTo(cell.node());
  }

  private Evaluator moveTo(int node) {
    for (int i = 0; i < model.inputs().size(); i++) {
      evaluator.set(model.inputs().get(i).symbol(), mesh.inputs()[i][node]);
    }
    return evaluator.set(model.time(), mesh.times()[node]);
  }

  private Observation observation(Reading cell) {
    return model.observations().get(cell.observation());
  }

  private List<Space.Coordinate> axes(Reading cell) {
    return model.space().sensors().getOrDefault(observation(cell).name(), List.of());
  }
}
