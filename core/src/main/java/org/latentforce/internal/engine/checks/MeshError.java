package org.latentforce.internal.engine.checks;

import org.latentforce.internal.model.stepper.Stiffness;

/**
 * What is wrong with the integration of some draws, at its worst. Sizes are in posterior standard
 * deviations.
 *
 * @param shift how far halving the step moves a state, or what is predicted for a cell
 * @param roughness the standard deviation that noise inside the steps adds
 * @param unsolved what the transition's iterations leave
 * @param strain that which a few of the draws put on the transition, or more
 * @param betterStep a step that should pass the check, or NaN if this one does
 */
public record MeshError(
    Extreme shift,
    Extreme roughness,
    Extreme unsolved,
    Stiffness.Strain strain,
    double betterStep) {
  public static final double LARGEST_SHIFT = 0.3;

  /** Noise adds in squares, so it takes more of it to matter. */
  static final double LARGEST_ROUGHNESS = 1;

  /** Draws this near to the limit of stability are held back by it, and not by the data. */
  static final double LARGEST_LOAD = 0.9;

  /** Beyond this share of its limit, an explicit transition no longer damps a fast decay. */
  public static final double STIFF = 0.72;

  /** Forces advance exactly, so a model without states has no error. */
  static final MeshError NONE =
      new MeshError(Extreme.NONE, Extreme.NONE, Extreme.NONE, Stiffness.Strain.NONE, Double.NaN);

  /**
   * Whether the draws press on the limit of stability, or are near it and shifted by more than is
   * allowed.
   */
  public boolean isStiff(double allowedShift) {
    return strain.load() > (shift.value() > allowedShift ? STIFF : LARGEST_LOAD);
  }

  /** Whether the equations are followed, however coarsely their forces are resolved. */
  public boolean isAccurate() {
    return shift.value() <= LARGEST_SHIFT
        && unsolved.value() <= LARGEST_SHIFT
        && strain.load() <= LARGEST_LOAD;
  }

  public boolean passes() {
    return isAccurate() && roughness.value() <= LARGEST_ROUGHNESS;
  }
}
