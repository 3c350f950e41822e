package org.latentforce.internal.posterior;

import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.stepper.Stepper;
import org.latentforce.internal.system.Seeds;

/**
 * What draws are draws of.
 *
 * @param seeds the streams for whatever is drawn given them, such as a forecast's innovations
 */
public record Frame(Stepper stepper, Mesh mesh, Seeds seeds) {
  public SymbolicModel model() {
    return stepper.model();
  }
}
