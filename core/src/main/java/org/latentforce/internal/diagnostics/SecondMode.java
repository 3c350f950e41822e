package org.latentforce.internal.diagnostics;

import java.util.List;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.model.SymbolicModel;

/**
 * Another peak of the posterior, which a valley separates from the one that was fitted.
 *
 * @param natsBelow how far its density is below the fitted peak's
 * @param differences the parameters that tell the peaks apart, most telling first. There are none
 *     if the peaks differ in their paths alone
 */
public record SecondMode(double natsBelow, List<Difference> differences) {
  /** A scalar's values at the two peaks. */
  public record Difference(String name, double fitted, double other) {}

  static SecondMode of(Start.Rival rival, SymbolicModel model) {
    double[] fitted = rival.bestScalars();
    double[] other = rival.scalars();
    return new SecondMode(
        rival.natsBelow(),
        rival.telling().stream()
            .map(i -> new Difference(model.scalars().get(i).name(), fitted[i], other[i]))
            .toList());
  }
}
