package org.latentforce.internal.diagnostics;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.stepper.Bridge;
import org.latentforce.internal.stepper.JointPaths;

/**
 * Follows a block of draws with half steps. The forces, and the states that have a diffusion, meet
 * the draws at every node. The other states go where their equations take them.
 */
final class FinerPath {
  private static final int LANES = Backend.BLOCK;

  private final Bridge.Solver solver;
  private final ContinuousSampler normal;

  /** The joint state at a step's start, middle and end. */
  private final JointPaths states;

  /** A sampler that always gives zero takes the smoothest way between the nodes. */
  FinerPath(Bridge.Solver solver, int dimension, ContinuousSampler normal) {
    this.solver = solver;
    this.normal = normal;
    states = JointPaths.dense(3, dimension, LANES);
  }

  /** Crosses a step, at whose end the draws have the given joint state. */
  void cross(Mesh halves, Lanes end) {
    states.put(2, end);
    solver.cross(halves, 0, 2, states, normal);
    states.put(0, states, 2);
  }

  double get(int component, int lane) {
    return states.get(0, component, lane);
  }

  /** Puts the chosen components back on the draws, and any value that has broken down. */
  void rejoin(Lanes draws, boolean[] chosen) {
    for (int i = 0; i < chosen.length; i++) {
      for (int lane = 0; lane < LANES; lane++) {
        if (chosen[i] || !Double.isFinite(get(i, lane))) {
          states.set(0, i, lane, draws.get(i, lane));
        }
      }
    }
  }
}
