package org.latentforce.internal.analysis.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.spi.Real;

/**
 * Makes NaN of whatever is computed from a state that is NaN. Arithmetic does that by itself, but a
 * choice such as {@code max(x, 0)} or a limit of detection gives a number. Threads may share it.
 */
public final class Unknowns {
  private final SymbolicModel model;

  /** The states that some formulas use. They are looked for only once a draw has broken down. */
  private final Map<List<Real>, int[]> used = new ConcurrentHashMap<>();

  public Unknowns(SymbolicModel model) {
    this.model = model;
  }

  /** For each of the model's paths at a node, whose values begin at a slot. */
  void inPaths(DrawBlock block, int node, Lanes values, int first) {
    for (int lane = 0; lane < block.count(); lane++) {
      if (isBroken(block, node, lane)) {
        for (int path = 0; path < model.paths().size(); path++) {
          if (usesUnknown(List.of(model.paths().get(path).value()), block, node, lane)) {
            values.set(first + path, lane, Double.NaN);
          }
        }
      }
    }
  }

  /** For what a slot holds of a cell. */
  public void inCell(DrawBlock block, Reading cell, Lanes values, int slot) {
    Observation observation = model.observations().get(cell.observation());
    for (int lane = 0; lane < block.count(); lane++) {
      if (isBroken(block, cell.node(), lane)) {
        List<Real> formulas = new ArrayList<>(observation.arguments());
        observation.totals().forEach(total -> formulas.add(total.stages().get(0)));
        if (usesUnknown(formulas, block, cell.node(), lane)) {
          values.set(slot, lane, Double.NaN);
        }
      }
    }
  }

  /** No state of a broken draw is finite. */
  private boolean isBroken(DrawBlock block, int node, int lane) {
    return !model.states().isEmpty() && !Double.isFinite(block.states().get(node, 0, lane));
  }

  private boolean usesUnknown(List<Real> formulas, DrawBlock block, int node, int lane) {
    for (int state : used.computeIfAbsent(formulas, this::statesIn)) {
      if (Double.isNaN(block.states().get(node, state, lane))) {
        return true;
      }
    }
    return false;
  }

  private int[] statesIn(List<Real> formulas) {
    Tracer tracer = new Tracer();
    return IntStream.range(0, model.states().size())
        .filter(state -> tracer.uses(formulas, List.of(model.states().get(state).symbol())))
        .toArray();
  }
}
