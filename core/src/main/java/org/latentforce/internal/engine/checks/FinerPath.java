package org.latentforce.internal.engine.checks;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.stepper.Bridge;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;

/**
 * Follows a block of draws with half steps. The forces, and the states that have a diffusion, meet
 * the draws at every node. The other states go where their equations take them.
 */
final class FinerPath {
  private static final int LANES = Backend.BLOCK;

  /** A step's start, middle and end. */
  private static final int HELD = 3;

  private final Mesh halves;
  private final Bridge.Solver solver;
  private final Stepper.Walker walker;
  private final ContinuousSampler normal;
  private final JointPaths states;
  private int at;

  /** A sampler that always gives zero takes the smoothest way between the nodes. */
  FinerPath(Stepper stepper, Mesh halves, Lanes parameters, ContinuousSampler normal) {
    this.halves = halves;
    this.normal = normal;
    solver = stepper.bridge().solver(parameters);
    walker = stepper.walker(parameters);
    states =
        new JointPaths(
            PathLayout.cyclic(halves.nodes(), HELD, stepper.dimension()),
            Lanes.block(HELD * stepper.dimension()));
  }

  /** Goes on to the next node of the whole mesh, at which the draws have the given joint state. */
  void reach(int node, Lanes end) {
    at = halves.shown()[node];
    states.put(at, end);
    if (halves.flows(at)) {
      solver.cross(halves, at - 2, at, states, normal);
    } else if (!halves.startsSeries(at)) {
      walker.advance(halves, at, states, normal);
    }
  }

  Lanes state() {
    return states.at(at);
  }

  /** Puts the chosen components back on the draws, and any value that has broken down. */
  void rejoin(Lanes draws, boolean[] chosen) {
    for (int i = 0; i < chosen.length; i++) {
      for (int lane = 0; lane < LANES; lane++) {
        if (chosen[i] || !Double.isFinite(states.get(at, i, lane))) {
          states.set(at, i, lane, draws.get(i, lane));
        }
      }
    }
  }
}
