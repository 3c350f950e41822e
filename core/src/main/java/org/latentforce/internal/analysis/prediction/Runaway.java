package org.latentforce.internal.analysis.prediction;

import org.latentforce.internal.model.stepper.JointPaths;

/**
 * What is still known of a draw's states once one of them has broken down. A state that has run off
 * to one side is infinite from then on. Any other is NaN, since it may follow the broken one.
 */
final class Runaway {
  /** A state this large has overflowed in effect, since its square does. */
  private static final double HUGE = Math.sqrt(Double.MAX_VALUE);

  private Runaway() {}

  /**
   * Rewrites one state of a lane that went forward over some nodes, from the one at which it broke.
   *
   * @param from the first of the nodes
   * @param to the one after the last
   */
  static void mark(JointPaths states, int state, int lane, int from, int broken, int to) {
    double first = states.get(broken, state, lane);
    double side = Math.abs(first) > HUGE ? Math.signum(first) : Double.NaN;
    // A growing oscillation overflows on one side, but has been as good as infinite on the other.
    for (int node = from; node < broken; node++) {
      side = side * states.get(node, state, lane) < -HUGE ? Double.NaN : side;
    }
    for (int node = broken; node < to; node++) {
      // Overflow soon turns into NaN, which says nothing. A number says that the state came back.
      side = side * states.get(node, state, lane) <= HUGE ? Double.NaN : side;
      states.set(node, state, lane, side * Double.POSITIVE_INFINITY);
    }
  }
}
