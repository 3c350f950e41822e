package org.latentforce.internal.diagnostics;

import org.latentforce.internal.data.Dataset;
import org.latentforce.internal.fit.Study;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.model.Positions;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.posterior.Frame;
import org.latentforce.internal.posterior.Marginals;
import org.latentforce.internal.posterior.Posterior;
import org.latentforce.internal.sampling.Trained;
import org.latentforce.internal.system.Workers;

/** A fit's draws and how they were made, as its checks see them. */
public record Fitted(Study study, Trained trained, Posterior posterior, Workers workers) {
  public Dataset dataset() {
    return study.dataset();
  }

  public InferenceSettings settings() {
    return study.settings();
  }

  public SymbolicModel model() {
    return frame().model();
  }

  public Frame frame() {
    return posterior.draws().frame();
  }

  /** At the parameters' medians. */
  Positions positions() {
    return new Positions(model(), dataset().mesh(), i -> marginals().scalar(i).q50());
  }

  public Marginals marginals() {
    return posterior.marginals();
  }
}
