package org.latentforce.internal.engine.refinement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Subdivision;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Real;

/**
 * Finds the steps within which an equation changes with time alone, too fast for their ends and
 * middles to show it, as under a narrow pulse. Only the equations are evaluated, so it can look far
 * more finely than a comparison of paths could.
 */
final class FastForcing {
  private static final int LANES = Backend.BLOCK;

  /** Each step is looked at this often, or for a long series at least the next. */
  private static final int MOST_LOOKS = 256;

  private static final int LEAST_LOOKS = 16;

  /** This many looks take a twentieth of a second. */
  private static final int AFFORDABLE = 400_000;

  /** Of a derivative's mean size in a step. Simpson's rule misses a smooth one by far less. */
  private static final double MISSED = 0.01;

  /**
   * The parts that such steps get between them, beyond the usual, unless that leaves them too few.
   */
  private static final int SPARE_PARTS = 20_000;

  private FastForcing() {}

  /**
   * A finer form of a mesh, whose steps have the usual parts, or more where they need them.
   *
   * @param states gives a block's joint state at the start of the step that arrives at a node, or
   *     null for a step that does not count
   */
  static Subdivision subdivide(
      Stepper stepper, Mesh mesh, int usual, Lanes scalars, IntFunction<@Nullable Lanes> states) {
    JointSystem system = stepper.system();
    List<Real> slopes =
        system.atNode(stepper.model().states().stream().map(State::derivative).toList()).stream()
            .filter(slope -> system.tracer().uses(List.of(slope), List.of(stepper.model().time())))
            .toList();
    if (slopes.isEmpty()) {
      return Subdivision.of(mesh, node -> usual);
    }
    int looks = Math.max(LEAST_LOOKS, Math.min(MOST_LOOKS, AFFORDABLE / mesh.nodes()));
    Formulas.Runner runner = new Formulas(system, slopes, List.of()).runner(scalars);
    BitSet fast = new BitSet();
    for (int node = 0; node < mesh.nodes(); node++) {
      Lanes start = mesh.flows(node) ? states.apply(node) : null;
      if (start != null) {
        runner.at(mesh, node - 1).state(start.values(), 0);
        fast.set(
            node, isFast(runner, slopes.size(), mesh.times()[node - 1], mesh.steps()[node], looks));
      }
    }
    int many =
        Math.max(usual, Math.min(looks / 2, usual + SPARE_PARTS / Math.max(1, fast.cardinality())));
    return Subdivision.of(mesh, node -> fast.get(node) ? many : usual);
  }

  private static boolean isFast(
      Formulas.Runner runner, int count, double from, double step, int looks) {
    double[] values = new double[count * LANES];
    double[] missed = new double[values.length];
    double[] sizes = new double[values.length];
    for (int look = 0; look < looks; look++) {
      runner.time(from + (look + 0.5) / looks * step).run(values, 0);
      for (int at = 0; at < values.length; at++) {
        missed[at] += values[at] / looks;
        sizes[at] += Math.abs(values[at]) / looks;
      }
    }
    // The ends are taken from within, since a switch may lie on a node.
    double inset = 0.01 / looks;
    for (double share : new double[] {inset, 0.5, 1 - inset}) {
      runner.time(from + share * step).run(values, 0);
      Arrays.setAll(missed, at -> missed[at] - values[at] * (share == 0.5 ? 4 : 1) / 6);
    }
    return IntStream.range(0, missed.length)
        .anyMatch(at -> Math.abs(missed[at]) > MISSED * sizes[at]);
  }
}
