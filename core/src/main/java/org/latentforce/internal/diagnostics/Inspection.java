package org.latentforce.internal.diagnostics;

import org.latentforce.internal.data.Dataset;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.model.Positions;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.posterior.Frame;
import org.latentforce.internal.posterior.Marginals;
import org.latentforce.internal.posterior.Posterior;
import org.latentforce.internal.sampling.Trained;
import org.latentforce.internal.system.Workers;

/** A finished fit, as its checks see it. */
public record Inspection(
    Dataset dataset,
    InferenceSettings settings,
    Trained trained,
    Posterior posterior,
    Workers workers) {
  public SymbolicModel model() {
    return frame().model();
  }

  public Frame frame() {
    return posterior.draws().frame();
  }

  /** At the parameters' medians. */
  Positions positions() {
    return new Positions(model(), dataset.mesh(), i -> marginals().scalar(i).q50());
  }

  public Marginals marginals() {
    return posterior.marginals();
  }
}
