package org.latentforce.internal.fit;

import org.latentforce.internal.diagnostics.Check;
import org.latentforce.internal.posterior.Origin;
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
    int modes = finished.state().trainings().size();
    return new Sample(
        finished.independent(study.frame().seeds(), study.settings().draws()),
        new Origin(
            study.settings().method().key(),
            modes == 1
                ? "the variational approximation"
                : "variational approximations of " + modes + " modes",
            1,
            false,
            IndependentDraws.COLUMNS,
            Origin.NO_STAN_SAMPLER));
  }
}
