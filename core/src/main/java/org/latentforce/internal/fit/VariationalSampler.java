package org.latentforce.internal.fit;

import org.latentforce.internal.diagnostics.Check;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.sampling.IndependentDraws;
import org.latentforce.internal.sampling.Trained;

/** Takes the approximation's own independent draws. */
record VariationalSampler(Check check) implements Sampler {
  @Override
  public FitState sample(Run run, FitState trained) {
    return trained;
  }

  @Override
  public Sample draws(Study study, Trained finished) {
    return new Sample(
        finished.independent(study.frame().seeds(), study.settings().draws()),
        IndependentDraws.ORIGIN);
  }

  @Override
  public long valuesPerDraw(Problem problem) {
    return 0;
  }
}
