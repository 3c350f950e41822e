package org.latentforce.internal.fit;

import java.util.List;
import java.util.Map;
import org.latentforce.internal.diagnostics.Check;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.nuts.Draw;
import org.latentforce.internal.nuts.Tuning;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.posterior.Origin;
import org.latentforce.internal.sampling.ChainRecord;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.sampling.NoiseTarget;
import org.latentforce.internal.sampling.NutsRun;
import org.latentforce.internal.sampling.ReplayedDraws;
import org.latentforce.internal.sampling.Trained;

/** Runs chains of NUTS on the approximation's noise. */
record NutsSampler(Check check) implements Sampler {
  @Override
  public FitState sample(Run run, FitState trained) {
    InferenceSettings settings = run.settings();
    NutsRun chains =
        new NutsRun(
            () -> new NoiseTarget(run.family(), trained.training().approximation()),
            run.workers(),
            tuning(run.study()),
            settings.chains(),
            (settings.draws() + settings.chains() - 1) / settings.chains(),
            run.study().seeds().child("chains"),
            trained.chains());
    return run.repeat(
        chains::finished,
        () -> {
          chains.advance();
          run.monitor().progress(Monitor.Phase.SAMPLING, chains.done(), chains.total(), Double.NaN);
        },
        () -> trained.withChains(chains.records()));
  }

  @Override
  public Sample draws(Study study, Trained finished) {
    List<ChainRecord> chains = finished.state().chains();
    Tuning tuning = tuning(study);
    return new Sample(
        ReplayedDraws.of(finished.mixture(), study.frame().seeds(), chains),
        new Origin(
            "nuts",
            chains.size() + (chains.size() == 1 ? " NUTS chain" : " NUTS chains"),
            chains.size(),
            true,
            Draw.COLUMNS,
            Map.of(
                "num_warmup",
                Integer.toString(tuning.warmup()),
                "algorithm",
                "hmc",
                "engine",
                "nuts",
                "metric",
                "diag_e",
                "max_depth",
                Integer.toString(tuning.maxDepth()),
                "delta",
                Double.toString(tuning.targetAcceptance()))));
  }

  @Override
  public long valuesPerDraw(Problem problem) {
    return (long) problem.parameters() + problem.noise().size();
  }

  private static Tuning tuning(Study study) {
    InferenceSettings settings = study.settings();
    Tuning usual = Tuning.defaults(study.model().parameters().size());
    return new Tuning(
        settings.warmup().orElse(usual.warmup()),
        settings.targetAcceptance(),
        settings.maxDepth(),
        usual.scaledCoordinates());
  }
}
