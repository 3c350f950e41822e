package org.latentforce.internal.engine.refinement;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Subdivision;
import org.latentforce.internal.model.system.Seeds;

/**
 * Draws that go on under the prior from known states, on a mesh and on a finer form of it. Both
 * take the same Wiener paths, so most of their noise cancels in a comparison.
 *
 * @param points the nodes whose paths are reported, in order. Each lies in one of the stretches
 * @param blocks gives a pair's parameters and known states, to several threads
 */
public record ForwardDraws(
    Stepper stepper,
    Mesh mesh,
    List<Stretch> stretches,
    int[] points,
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

  /** Compares the mesh with one whose steps are in some parts. */
  public PathContrast contrast(int parts, PathContrast.Points where) {
    Subdivision fine = Subdivision.of(mesh, parts);
    return new PathContrast(new Form(this, fine, false), new Form(this, fine, true), where);
  }

  private static final class Form implements PathDraws {
    private final ForwardDraws all;
    private final Subdivision fine;
    private final boolean divided;
    private final Mesh mesh;
    private final JointPaths states;
    private final double[] noise;
    private int read;

    Form(ForwardDraws all, Subdivision fine, boolean divided) {
      this.all = all;
      this.fine = fine;
      this.divided = divided;
      mesh = divided ? fine.mesh() : all.mesh;
      int dimension = all.stepper.dimension();
      states =
          new JointPaths(PathLayout.cyclic(mesh.nodes(), 2, dimension), Lanes.block(2 * dimension));
      noise = new double[all.stepper.innovations() * LANES];
    }

    @Override
    public void draw(int pair, int sign, Lanes values) {
      DrawBlock block = all.blocks.apply(pair);
      Stepper.Walker walker = all.stepper.walker(block.scalars());
      Formulas.Runner report = all.stepper.paths().runner(block.scalars());
      ContinuousSampler stream = all.seeds.child(pair).normal();
      ContinuousSampler normal = () -> sign * stream.sample();
      int point = 0;
      for (Stretch stretch : all.stretches) {
        if (stretch.known >= 0) {
          states.put(place(stretch.first - 1), block.states(), stretch.known);
        }
        for (int node = stretch.first; node <= stretch.last; node++) {
          advance(walker, node, normal);
          if (node == all.points[point]) {
            report
                .at(mesh, place(node), states)
                .run(values.values(), point++ * all.stepper.model().paths().size());
          }
        }
      }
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
