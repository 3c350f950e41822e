package org.latentforce.internal.engine.checks;

import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.language.InferenceSettings;
import org.latentforce.internal.model.symbolic.Positions;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.system.Workers;

/**
 * A fit's draws and how they were made, as its checks see them.
 *
 * @param appraisal of its stand-ins, before training
 */
public record Fitted(
    Study study, Trained trained, Posterior posterior, Appraisal appraisal, Workers workers) {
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
