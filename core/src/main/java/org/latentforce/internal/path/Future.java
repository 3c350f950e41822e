package org.latentforce.internal.path;

import org.latentforce.internal.algebra.Dense;

/**
 * What the later observations say about one sample's joint state: {@code gᵀδ − ½ |Rᵀδ|²}.
 *
 * @param settled how many columns the root had when it was last reduced
 */
record Future(Dense root, double[] slope, int settled) {
  static Future none(int dimension) {
    return new Future(new Dense.Room().zeros(dimension, 0), new double[dimension], 0);
  }

  Future copyIn(Dense.Room room) {
    return new Future(room.copyOf(root), slope, settled);
  }
}
