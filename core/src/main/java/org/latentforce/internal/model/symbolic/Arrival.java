package org.latentforce.internal.model.symbolic;

/** How a node of a mesh follows the one before it. */
public enum Arrival {
  /** A series begins, and nothing comes before it. */
  START,

  /** Time passes. */
  FLOW,

  /** An action takes place at once, so the node before has the same time. */
  JUMP
}
