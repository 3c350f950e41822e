package org.latentforce.internal.engine.guide;

import org.latentforce.internal.compiler.algebra.Dense;

/**
 * What the later observations say about one sample's joint state: {@code gᵀδ − ½ |Rᵀδ|²}.
 *
 * @param settled how many columns the root had when it was last reduced
 */
record BackwardMessage(Dense root, double[] slope, int settled) {
  static BackwardMessage none(int dimension) {
    return new BackwardMessage(new Dense.Room().zeros(dimension, 0), new double[dimension], 0);
  }

  BackwardMessage copyIn(Dense.Room room) {
    return new BackwardMessage(room.copyOf(root), slope, settled);
  }
}
