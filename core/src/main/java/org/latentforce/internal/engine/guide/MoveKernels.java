package org.latentforce.internal.engine.guide;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.algebra.SparseMap;

/**
 * The kernels of one kind of move.
 *
 * @param index its place among all the model's moves
 * @param follows whether it reads the state at the node before
 * @param reference the reference state at the node, then the reference innovations
 * @param innovations where the move leaves its innovations; empty without the guide
 * @param guide the symbolic guide's step, or what works out the numeric guide's slopes
 * @param steer replaces the noise by the innovations under a gain, where {@code advance} does not
 */
record MoveKernels(
    int index,
    boolean follows,
    Dual noise,
    Dual reference,
    Dual gain,
    Dual innovations,
    Stage.@Nullable Programs guide,
    @Nullable Slopes linearised,
    Stage.@Nullable Programs steer,
    Stage.Programs advance,
    Scales scales) {
  /**
   * The places in a gain of the guide's scales. A table holds their logarithms, so that they stay
   * positive however far the parameters go.
   *
   * @param programs turn those logarithms into the scales, and the scales' adjoints into theirs
   */
  record Scales(int[] places, Stage.Programs programs) {}

  /**
   * The move, linearised at the reference.
   *
   * @param map its slopes by the state before it, and then by its innovations
   * @param defect where it takes the reference before it, less the reference after it
   * @param noise the reference's innovations
   */
  record Slopes(SparseMap map, Dual weights, Dual defect, Dual noise) {}

  /** Only under the numeric guide. */
  Slopes slopes() {
    return Objects.requireNonNull(linearised);
  }
}
