package org.latentforce.internal.model;

/** How the joint state at a node comes about. */
public enum MoveKind {
  /** A series begins. It is drawn from its initial distribution, and nothing comes before it. */
  START,

  /** The equations carry it across the step from the node before. */
  FLOW,

  /** An action changes it at once, so the node before has the same time. */
  JUMP,

  /**
   * A flow that something at an uncertain time cuts. No mesh holds it: the parameters decide which
   * flows are cut.
   */
  SPLIT
}
