package org.latentforce.internal.diagnostics;

import org.jspecify.annotations.Nullable;

/**
 * What halving the step does to posterior draws, at its worst over the states and the nodes.
 *
 * @param shift how far it moves a state, in posterior standard deviations
 * @param roughness the standard deviation that noise inside the steps adds, in the same units
 * @param betterStep a step that should pass the check, or NaN if this one does
 * @param stiffness the cause of a failure, if that is a decay too fast for the transition
 */
public record MeshError(
    Extreme shift, Extreme roughness, double betterStep, @Nullable Stiffness stiffness) {
  static final double LARGEST_SHIFT = 0.3;

  /** Noise adds in squares, so it takes more of it to matter. */
  static final double LARGEST_ROUGHNESS = 1;

  /** Forces advance exactly, so a model without states has no error. */
  static final MeshError NONE =
      new MeshError(new Extreme(0, ""), new Extreme(0, ""), Double.NaN, null);

  /** A state that decays at some rate, and the step that cannot follow it. */
  public record Stiffness(String state, double rate, double step) {}

  public boolean passes() {
    return shift.value() <= LARGEST_SHIFT && roughness.value() <= LARGEST_ROUGHNESS;
  }
}
