package org.latentforce.internal.engine.guide;

import org.jspecify.annotations.Nullable;

/** Where one thread's moves get their gains, and where the gains' adjoints go. */
interface Guidance {
  /** Works out the gains of some nodes of a series, from the future that the registers hold. */
  default void gather(Window window, int from, int to) {}

  /** Sets what guides the move that arrives at a node, once its noise and the state are set. */
  void load(Window window, int node, MoveKernels move);

  /** Keeps what a move leaves besides its state. */
  default void keep(Window window, int node, MoveKernels move) {}

  /** Is told that a reverse sweep has no more use for the path at a node. */
  default void release(Window window, int node) {}

  /** Takes the adjoints that the twin of a move leaves. */
  default void takeAdjoints(Window window, int node, MoveKernels move) {}

  /** Whether {@link #reverse} has any work. */
  default boolean hasReverse() {
    return false;
  }

  /**
   * The twin of {@link #gather}.
   *
   * @param entry the join at the first node, if another thread has the node before
   */
  default void reverse(Window window, int from, int to, @Nullable Join entry) {}
}
