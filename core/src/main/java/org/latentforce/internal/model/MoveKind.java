package org.latentforce.internal.model;

/** How the joint state at a node comes about. */
public enum MoveKind {
  /** A series begins. It is drawn from its initial distribution, and nothing comes before it. */
  START,
  /** The equations carry it across the step from the node before. */
  FLOW
}
