package org.latentforce.internal.engine.guide;

import java.util.List;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;

/**
 * Where a series is cut, with all that the sweeps carry across.
 *
 * <p>Under the guide a path forgets its past, and the guide forgets the far future. So sweeps over
 * a margin on either side foretell what will arrive, and the next piece begins from that. What does
 * arrive shows whether the margin was long enough. The adjoints forget as fast as the values.
 */
final class Join {
  /**
   * Of a component's greatest size at any join. It is a million times rounding, which slow systems
   * amplify.
   */
  private static final double TOLERANCE = 1e-10;

  /** A value as it was foretold, and as it arrived. */
  record Carried(double[] foretold, double[] arrived) {
    Carried(int slots) {
      this(Lanes.block(slots).values(), Lanes.block(slots).values());
    }
  }

  final int series;

  /** The first node after it. */
  final int node;

  final Carried state;
  final Carried future;
  final double[] stateAdjoint;
  final double[] beforeAdjoint;
  final double[] futureAdjoint;

  /** What the piece after it adds to the gradient by the reference at the node before. */
  final double[] spill;

  /** That piece's terms of the series' log density. */
  final double[] logJoint = new double[Backend.BLOCK];

  Join(CompiledModel model, int series, int node) {
    this.series = series;
    this.node = node;
    state = new Carried(model.dimension());
    future = new Carried(model.future.size());
    stateAdjoint = new double[state.arrived.length];
    beforeAdjoint = new double[stateAdjoint.length];
    spill = new double[stateAdjoint.length];
    futureAdjoint = new double[future.arrived.length];
  }

  /** Whether values arrived as they were foretold. A lane that broke down has failed either way. */
  static boolean hold(List<Carried> joins) {
    for (int at = 0; !joins.isEmpty() && at < joins.get(0).arrived.length; at++) {
      double size = 0;
      double error = 0;
      for (Carried join : joins) {
        if (Double.isFinite(join.arrived[at])) {
          size = Math.max(size, Math.abs(join.arrived[at]));
          error = Math.max(error, Math.abs(join.arrived[at] - join.foretold[at]));
        }
      }
      if (!(error <= TOLERANCE * size)) {
        return false;
      }
    }
    return true;
  }
}
