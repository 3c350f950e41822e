package org.latentforce.internal.engine.refinement;

import com.google.common.base.Suppliers;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.Subdivision;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.Seeds;

/**
 * Draws that go on under the prior from known states, on a mesh and on a finer form of it. Both
 * take the same Wiener paths, so most of their noise cancels in a comparison.
 *
 * @param points the nodes whose paths are reported, in order. Each lies in one of the stretches
 * @param cells by node, those whose arguments and densities are compared, after the next point's
 *     paths
 * @param summed whether the cells' values are summed from the first point on
 * @param blocks gives a pair's parameters and known states, to several threads
 */
public record ForwardDraws(
    Stepper stepper,
    Mesh mesh,
    List<Stretch> stretches,
    int[] points,
    ListMultimap<Integer, Reading> cells,
    boolean summed,
    IntFunction<DrawBlock> blocks,
    Seeds seeds) {
  private static final int LANES = Backend.BLOCK;

  /**
   * Nodes in a row, of which the last is a point.
   *
   * @param known the number, in a block's states, of the node before them; −1 if they begin a
   *     series
   */
  public record Stretch(int known, int first, int last) {}

  /**
   * Goes through a trial's mesh from one of its draws, with its cells.
   *
   * @param anew whether the draws are taken up again after a node that has cells
   */
  static ForwardDraws from(Trial trial, boolean anew) {
    Mesh mesh = trial.probes.problem.mesh();
    ListMultimap<Integer, Reading> cells = Multimaps.index(mesh.readings(), Reading::node);
    int[] points = Arrays.stream(mesh.shown()).filter(node -> !mesh.startsSeries(node)).toArray();
    List<Stretch> stretches = new ArrayList<>();
    // A total is read just before the jump that empties it, at a node that is not shown.
    BitSet read = new BitSet();
    cells.keySet().forEach(node -> read.set(mesh.point(node)));
    int known = -1;
    for (int node : points) {
      known = Math.max(known, mesh.seriesStarts()[mesh.seriesOf(node)]);
      if (node == mesh.lastNode(mesh.seriesOf(node)) || (anew && read.get(mesh.point(node)))) {
        stretches.add(new Stretch(known, known + 1, node));
        known = node;
      }
    }
    DrawBlock drawn = trial.draws();
    return new ForwardDraws(
        trial.study.plan().stepper(),
        mesh,
        stretches,
        points,
        cells,
        !anew,
        pair -> drawn,
        trial.study.seeds().child("forward"));
  }

  /**
   * Compares the mesh with one whose steps are in some parts.
   *
   * @param sizes how large each path is known to be elsewhere
   */
  public PathContrast contrast(int parts, Dataset dataset, double[] sizes) {
    PathContrast.Points where =
        new PathContrast.Points(
            names(),
            points.length,
            point -> Words.time(dataset, points[point]),
            path -> path < sizes.length ? sizes[path] : 0);
    DrawBlock block = blocks.apply(0);
    Map<Integer, Lanes> starts = new HashMap<>();
    for (Stretch stretch : stretches) {
      Lanes start = block.states().at(Math.max(0, stretch.known));
      IntStream.rangeClosed(stretch.first, stretch.last).forEach(node -> starts.put(node, start));
    }
    Subdivision fine = FastForcing.subdivide(stepper, mesh, parts, block.scalars(), starts::get);
    Supplier<CellFormulas> ofCells =
        Suppliers.memoize(
            () ->
                new CellFormulas(
                    stepper.system(),
                    (observation, value) ->
                        Lists.join(
                            observation.slots(),
                            List.of(observation.distribution().logDensity(value).exp()))));
    return new PathContrast(
        new Form(this, fine, false, ofCells), new Form(this, fine, true, ofCells), where);
  }

  /**
   * Those of the paths, and then of each observation's arguments and density if there are cells.
   */
  private List<String> names() {
    SymbolicModel model = stepper.model();
    return Stream.concat(
            model.paths().stream().map(Quantity::name),
            model.observations().stream()
                .filter(any -> !cells.isEmpty())
                .flatMap(
                    each ->
                        Collections.nCopies(
                            each.slots().size() + 1, "the prediction of " + each.name())
                            .stream()))
        .toList();
  }

  private static final class Form implements PathDraws {
    private final ForwardDraws all;
    private final Subdivision fine;
    private final boolean divided;
    private final Supplier<CellFormulas> ofCells;
    private final Mesh mesh;
    private final JointPaths states;
    private final double[] noise;

    /** Where each observation's arguments begin among a point's values. */
    private final int[] offsets;

    private int read;

    Form(ForwardDraws all, Subdivision fine, boolean divided, Supplier<CellFormulas> ofCells) {
      this.ofCells = ofCells;
      this.all = all;
      this.fine = fine;
      this.divided = divided;
      mesh = divided ? fine.mesh() : all.mesh;
      int dimension = all.stepper.dimension();
      states =
          new JointPaths(PathLayout.cyclic(mesh.nodes(), 2, dimension), Lanes.block(2 * dimension));
      SymbolicModel model = all.stepper.model();
      offsets =
          IntStream.concat(
                  IntStream.of(model.paths().size()),
                  model.observations().stream().mapToInt(each -> each.slots().size() + 1))
              .toArray();
      Arrays.parallelPrefix(offsets, Integer::sum);
      noise = new double[all.stepper.innovations() * LANES];
    }

    @Override
    public void draw(int pair, int sign, Lanes values) {
      DrawBlock block = all.blocks.apply(pair);
      Stepper.Walker walker = all.stepper.walker(block.scalars());
      Formulas.Runner report = all.stepper.paths().runner(block.scalars());
      Supplier<CellFormulas.Runner> cells =
          Suppliers.memoize(() -> ofCells.get().runner(block.scalars()));
      int width = values.slots() / all.points.length;
      ContinuousSampler stream = all.seeds.child(pair).normal();
      ContinuousSampler normal = () -> sign * stream.sample();
      boolean[] lost = new boolean[LANES];
      Arrays.fill(values.values(), 0);
      int point = 0;
      for (Stretch stretch : all.stretches) {
        if (stretch.known >= 0) {
          states.put(place(stretch.first - 1), block.states(), stretch.known);
        }
        for (int node = stretch.first; node <= stretch.last; node++) {
          advance(walker, node, normal);
          int first = point * width;
          for (Reading cell : all.cells.get(node)) {
            Lanes own = cells.get().at(mesh, cell.at(place(node)), states);
            int column = cell.observation();
            values.copy(first + offsets[column], own, 0, offsets[column + 1] - offsets[column]);
          }
          if (node == all.points[point]) {
            report.at(mesh, place(node), states).run(values.values(), first);
            point++;
          }
        }
        Lanes end = states.at(place(stretch.last));
        for (int at = 0; at < end.values().length; at++) {
          lost[at % LANES] |= !Double.isFinite(end.values()[at]);
        }
      }
      for (int slot = width; all.summed && slot < values.slots(); slot++) {
        for (int lane = 0; lane < LANES && slot % width >= offsets[0]; lane++) {
          values.set(slot, lane, values.get(slot, lane) + values.get(slot - width, lane));
        }
      }
      PathDraws.mark(values, lane -> lost[lane]);
    }

    @Override
    public boolean isRandom() {
      return true;
    }

    private int place(int node) {
      return divided ? fine.places()[node] : node;
    }

    /** A whole step's innovations are the sums of its parts', scaled to be standard normal. */
    private void advance(Stepper.Walker walker, int node, ContinuousSampler normal) {
      if (!all.mesh.flows(node)) {
        walker.advance(mesh, place(node), states, normal);
        return;
      }
      Arrays.fill(noise, 0);
      for (int part = fine.places()[node - 1] + 1; part <= fine.places()[node]; part++) {
        if (divided) {
          walker.advance(mesh, part, states, normal);
        } else {
          double weight = Math.sqrt(fine.mesh().steps()[part] / mesh.steps()[node]);
          Arrays.setAll(noise, at -> noise[at] + weight * normal.sample());
        }
      }
      if (!divided) {
        read = 0;
        walker.advance(mesh, node, states, () -> noise[read++]);
      }
    }
  }
}
