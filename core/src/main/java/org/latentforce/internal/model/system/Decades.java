package org.latentforce.internal.model.system;

/**
 * How a parameter's standard coordinate moves as the parameter shrinks by powers of ten.
 *
 * @param zero for a parameter on a linear scale, the coordinate at which it vanishes
 * @param stride for one on a logarithmic scale, the change in a decade; otherwise 0
 */
public record Decades(double zero, double stride) {
  /** A coordinate, some decades smaller. */
  public double shrink(double coordinate, double decades) {
    return stride == 0 ? zero + coordinate * Math.pow(10, -decades) : coordinate + decades * stride;
  }

  /** The size of a sensible step there, where a step at the prior's own scale is 1. */
  public double scale(double decades) {
    return stride == 0 ? Math.pow(10, -decades) : 1;
  }
}
