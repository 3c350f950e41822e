package org.latentforce.internal.engine.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.statistics.Vectors;
import org.latentforce.internal.model.symbolic.Subdivision;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Force;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.spi.Real;

/**
 * Takes paths between two forms of a model, closely enough that a climb from them ends at the same
 * peak. The forms differ in their nodes, or in their forces' states.
 *
 * @param places for each node of the coarser form, its number in the finer
 */
record Carry(Problem coarse, Problem fine, int[] places) {
  private static final int LANES = Backend.BLOCK;

  /** To the same model on shorter steps. */
  static Carry along(Problem coarse, Subdivision finer) {
    return new Carry(coarse, new Problem(coarse.compiled(), finer.mesh()), finer.places());
  }

  /** New nodes lie on straight lines, and a step's innovations are shared among its parts. */
  void up(Lanes from, Lanes to, Lanes scalars) {
    Arrays.fill(to.values(), 0);
    Components components = new Components(coarse, fine, scalars);
    int dimension = fine.path().dimension();
    for (int node = 0; node < places.length && from.slots() > 0 && to.slots() > 0; node++) {
      components.copy(from, node, to, places[node]);
      int end = coarse.path().start(node);
      double passed = 0;
      for (int part : parts(node)) {
        int start = fine.path().start(part);
        passed += share(part, node);
        Arrays.fill(to.values(), start * LANES, fine.path().start(part + 1) * LANES, 0);
        add(passed, from, end, to, start, dimension);
        add(1 - passed, to, fine.path().start(places[node - 1]), to, start, dimension);
        add(
            Math.sqrt(share(part, node)),
            from,
            end + dimension,
            to,
            start + dimension,
            size(fine, part) - dimension);
      }
    }
  }

  void down(Lanes from, Lanes to, Lanes scalars) {
    Components components = new Components(fine, coarse, scalars);
    int dimension = coarse.path().dimension();
    for (int node = 0; node < places.length && from.slots() > 0 && to.slots() > 0; node++) {
      components.copy(from, places[node], to, node);
      int noise = coarse.path().start(node) + dimension;
      if (parts(node).length > 0) {
        Arrays.fill(to.values(), noise * LANES, coarse.path().start(node + 1) * LANES, 0);
      }
      for (int part : parts(node)) {
        add(
            Math.sqrt(share(part, node)),
            from,
            fine.path().start(part) + dimension,
            to,
            noise,
            size(coarse, node) - dimension);
      }
    }
  }

  /** The finer form's nodes within a step and at its end, if the step is divided. */
  private int[] parts(int node) {
    int count = node == 0 ? 0 : places[node] - places[node - 1];
    int[] parts = new int[count > 1 ? count : 0];
    Arrays.setAll(parts, i -> places[node - 1] + 1 + i);
    return parts;
  }

  private double share(int part, int node) {
    return fine.mesh().steps()[part] / coarse.mesh().steps()[node];
  }

  /** Adds a multiple of some slots to others. */
  private static void add(double weight, Lanes from, int source, Lanes to, int target, int count) {
    double[] read = from.values();
    double[] written = to.values();
    for (int at = 0; at < count * LANES; at++) {
      written[target * LANES + at] += weight * read[source * LANES + at];
    }
  }

  private static int size(Problem problem, int node) {
    return problem.path().start(node + 1) - problem.path().start(node);
  }

  /** Maps one joint state to another. A force whose states differ keeps only its value. */
  private static final class Components {
    private final Problem source;
    private final Problem target;
    private final List<Pairing> forces = new ArrayList<>();

    /** Where a force's states begin in each form, and the rows that give its value, by lane. */
    private record Pairing(int from, int to, double[][] fromRows, double[][] toRows) {}

    Components(Problem source, Problem target, Lanes scalars) {
      this.source = source;
      this.target = target;
      SymbolicModel own = source.compiled().model();
      SymbolicModel other = target.compiled().model();
      if (own.dimension() == other.dimension()) {
        return;
      }
      // A field's forces share its name, and its broadest functions come first in any basis.
      List<Force> left = new ArrayList<>(other.forces());
      int from = own.states().size();
      for (Force force : own.forces()) {
        int at = from;
        left.stream()
            .filter(each -> each.name().equals(force.name()))
            .findFirst()
            .ifPresent(
                twin -> {
                  left.remove(twin);
                  forces.add(
                      new Pairing(
                          at,
                          start(other, twin),
                          rows(own, force, scalars),
                          rows(other, twin, scalars)));
                });
        from += force.prior().output().size();
      }
    }

    void copy(Lanes from, int node, Lanes to, int place) {
      int own = source.path().start(node);
      int other = target.path().start(place);
      int dimension = source.path().dimension();
      int wanted = target.path().dimension();
      int noise = Math.min(size(source, node) - dimension, size(target, place) - wanted);
      Arrays.fill(to.values(), other * LANES, target.path().start(place + 1) * LANES, 0);
      if (dimension == wanted) {
        to.copy(other, from, own, dimension + noise);
        return;
      }
      SymbolicModel model = source.compiled().model();
      int effects = model.effects().size();
      to.copy(other, from, own, model.states().size());
      to.copy(other + wanted - effects, from, own + dimension - effects, effects);
      // The innovations of the states and the effects come after the forces'.
      int last =
          source.mesh().startsSeries(node)
              ? size(source, node)
                  - dimension
                  - model.forces().stream().mapToInt(each -> each.prior().initial().columns()).sum()
              : 0;
      to.copy(
          target.path().start(place + 1) - last, from, source.path().start(node + 1) - last, last);
      for (Pairing force : forces) {
        for (int lane = 0; lane < LANES; lane++) {
          copy(force, from, own, to, other, lane);
        }
      }
    }

    private static void copy(Pairing force, Lanes from, int own, Lanes to, int other, int lane) {
      double[] row = force.fromRows[lane];
      double[] wanted = force.toRows[lane];
      double value = 0;
      for (int i = 0; i < row.length; i++) {
        value += row[i] * from.get(own + force.from + i, lane);
      }
      double scale = value / Vectors.dot(wanted, wanted);
      for (int i = 0; i < wanted.length; i++) {
        to.set(
            other + force.to + i,
            lane,
            row.length == wanted.length
                ? from.get(own + force.from + i, lane)
                : Double.isFinite(scale) ? scale * wanted[i] : 0);
      }
    }

    private static int start(SymbolicModel model, Force force) {
      return model.states().size()
          + model.forces().subList(0, model.forces().indexOf(force)).stream()
              .mapToInt(each -> each.prior().output().size())
              .sum();
    }

    private static double[][] rows(SymbolicModel model, Force force, Lanes scalars) {
      Evaluator evaluator = new Evaluator(new Tracer());
      List<Real> symbols = model.parameters().stream().map(Parameter::symbol).toList();
      List<Real> output = force.prior().output();
      return IntStream.range(0, LANES)
          .mapToObj(lane -> evaluator.set(symbols, scalars.lane(lane)).of(output))
          .toArray(double[][]::new);
    }
  }
}
