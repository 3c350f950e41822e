package org.latentforce.internal.engine.search;

import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.stepper.JointPaths;

/** One coordinate of a draw: a parameter, or a component of the joint state at a node. */
public record Site(int node, int index) {
  private static final int NO_NODE = -1;

  public static Site parameter(int index) {
    return new Site(NO_NODE, index);
  }

  public boolean isParameter() {
    return node == NO_NODE;
  }

  public double of(Lanes parameters, JointPaths states, int lane) {
    return isParameter() ? parameters.get(index, lane) : states.get(node, index, lane);
  }
}
