package org.latentforce.internal.engine.refinement;

import com.google.common.base.Suppliers;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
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
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.Seeds;

/**
 * Draws that go on under the prior from known states, on a mesh and on a finer form of it. Both
 * take the same Wiener paths, so most of their noise cancels in a comparison.
 *
 * @param points the nodes whose paths are reported, in order. Each lies in one of the stretches
 * @param cells by node, those whose arguments and densities are compared, after the next point's
 *     paths
 * @param blocks gives a pair's parameters and known states, to several threads
 */
public record ForwardDraws(
    Stepper stepper,
    Mesh mesh,
    Subdivision fine,
    List<Stretch> stretches,
    int[] points,
    ListMultimap<Integer, Reading> cells,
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

  /** The draws on the finer mesh, or on the other. */
  public PathDraws form(boolean divided) {
    return new Form(this, divided);
  }

  /**
   * The paths, and then each observation's arguments and density if there are cells.
   *
   * @param sizes how large each path is known to be elsewhere
   */
  public PathContrast.Points where(Dataset dataset, IntToDoubleFunction sizes) {
    SymbolicModel model = stepper.model();
    List<String> names = new ArrayList<>(model.paths().stream().map(Quantity::name).toList());
    for (Observation each : cells.isEmpty() ? List.<Observation>of() : model.observations()) {
      names.addAll(
          Collections.nCopies(each.slots().size() + 1, "the prediction of " + each.name()));
    }
    return new PathContrast.Points(
        names, points.length, point -> Words.time(dataset, points[point]), sizes);
  }

  private static final class Form implements PathDraws {
    private final ForwardDraws all;
    private final Subdivision fine;
    private final boolean divided;

    private final Mesh mesh;
    private final JointPaths states;
    private final double[] noise;

    /** Where each observation's arguments begin among a point's values. */
    private final int[] offsets;

    private int read;

    Form(ForwardDraws all, boolean divided) {
      this.all = all;
      fine = all.fine;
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
      for (int i = 1; i < offsets.length; i++) {
        offsets[i] += offsets[i - 1];
      }
      noise = new double[all.stepper.innovations() * LANES];
    }

    @Override
    public void draw(int pair, int sign, Lanes values) {
      DrawBlock block = all.blocks.apply(pair);
      Stepper.Walker walker = all.stepper.walker(block.scalars());
      Formulas.Runner report = all.stepper.paths().runner(block.scalars());
      Supplier<CellFormulas.Runner> cells =
          Suppliers.memoize(() -> all.stepper.argumentsAndDensities().runner(block.scalars()));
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
      PathDraws.mark(values, lane -> lost[lane]);
    }

    @Override
    public boolean isNoisy() {
      return noise.length > 0;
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
