package org.latentforce.internal.engine.posterior;

import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.stepper.JointPaths;

/**
 * Draws side by side, one in each lane. It is good until its worker reads the next.
 *
 * @param index its place among the blocks
 * @param count how many of the lanes are draws
 * @param scalars the model's, which begin with the parameters
 * @param notes what the source records of each draw, as {@link Origin#columns} names it; no slots
 *     if it records nothing
 */
public record DrawBlock(int index, int count, Lanes scalars, JointPaths states, Lanes notes) {
  /** The number of the draw in its first lane. */
  public int first() {
    return index * Backend.BLOCK;
  }
}
