package org.latentforce.internal.analysis.prediction;

import org.latentforce.internal.engine.checks.Extreme;
import org.latentforce.internal.engine.checks.MeshCheck;
import org.latentforce.internal.engine.checks.MeshError;
import org.latentforce.internal.engine.checks.Refiner;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Extension;
import org.latentforce.internal.model.system.Workers;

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
