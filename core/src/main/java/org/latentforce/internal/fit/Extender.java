package org.latentforce.internal.fit;

import org.latentforce.internal.data.Extension;
import org.latentforce.internal.diagnostics.ExtensionError;
import org.latentforce.internal.diagnostics.Extreme;
import org.latentforce.internal.diagnostics.MeshCheck;
import org.latentforce.internal.diagnostics.MeshError;
import org.latentforce.internal.diagnostics.Refiner;
import org.latentforce.internal.posterior.Draws;
import org.latentforce.internal.system.Workers;

/** Divides the steps that a prediction adds, as the {@link Refiner} does for those of a fit. */
public final class Extender {
  private Extender() {}

  /** An extension of a study's dataset on steps that are short enough, or else with a warning. */
  public static Extension refined(Study study, Draws draws, Extension first, Workers workers) {
    if (study.model().states().isEmpty()) {
      return first;
    }
    boolean named = study.settings().transitionChosen();
    int room =
        named ? 1 : Refiner.room(1 + first.dataset().mesh().nodes() - first.oldNodes().length);
    Extension extension = first;
    Extreme error = ExtensionError.measure(draws, extension, workers);
    for (int parts = 2; parts <= room && error.value() > Refiner.SHIFT; parts *= 2) {
      extension = study.dataset().further().finer(first, parts);
      error = ExtensionError.measure(draws, extension, workers);
    }
    // Draws that break down have a warning of their own.
    return error.value() > MeshError.LARGEST_SHIFT && Double.isFinite(error.value())
        ? extension.warning(
            "Do not trust the prediction, whose steps are too long for the system: %s. Fit again with a smaller mesh.step, or %s."
                .formatted(
                    MeshCheck.shift(error),
                    named
                        ? "without inference.transition"
                        : "with inference.transition = implicit"))
        : extension;
  }
}
