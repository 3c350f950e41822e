package org.latentforce.internal.analysis.prediction;

import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.refinement.Gap;
import org.latentforce.internal.engine.refinement.Schemes;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Extension;
import org.latentforce.internal.model.system.Workers;

/** Divides the steps that a prediction adds, until they are as accurate as those of a fit. */
public final class Extender {
  private Extender() {}

  /** An extension of a fit's dataset on steps that are short enough, or else with a warning. */
  public static Extension refined(Study study, Draws draws, Extension first, Workers workers) {
    if (study.model().states().isEmpty()) {
      return first;
    }
    boolean named = study.settings().transitionChosen();
    int room =
        named ? 1 : Schemes.room(1 + first.dataset().mesh().nodes() - first.oldNodes().length);
    Extension extension = first;
    Gap error = ExtensionError.measure(draws, extension, workers);
    for (int parts = 2; parts <= room && error.size() > Gap.AIM; parts *= 2) {
      extension = study.dataset().further().finer(first, parts);
      error = ExtensionError.measure(draws, extension, workers);
    }
    return error.size() > Gap.LIMIT
        ? extension.warning(
            "Do not trust the prediction, whose steps are too long for the system: shorter ones would %s. Fit again with a smaller mesh.step, or %s."
                .formatted(
                    error.words(),
                    named
                        ? "without inference.transition"
                        : "with inference.transition = implicit"))
        : extension;
  }
}
