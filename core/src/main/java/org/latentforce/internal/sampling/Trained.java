package org.latentforce.internal.sampling;

import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.system.Seeds;

/** What a fit has learnt, with the family in which that has a meaning. */
public record Trained(Family family, FitState state) {
  public Approximation approximation() {
    return state.training().approximation();
  }

  /** Independent draws from the approximation, whatever the method was. */
  public IndependentDraws independent(Seeds seeds, int count) {
    return new IndependentDraws(
        family, approximation(), seeds, count, state.training().negligibleWeight());
  }
}
