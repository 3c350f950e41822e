package org.latentforce.internal.engine.posterior;

import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.system.Seeds;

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
