package org.latentforce.internal.engine.guide;

/** How the guide's matrix algebra is done. Both forms are the same map from noise to paths. */
public enum GuideForm {
  /** Unrolled into the kernels, which suits a small joint state. */
  SYMBOLIC,
  /** In loops over matrices of numbers, on a root of the information that has few columns. */
  NUMERIC
}
