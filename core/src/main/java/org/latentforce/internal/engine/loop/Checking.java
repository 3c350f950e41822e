package org.latentforce.internal.engine.loop;

import java.util.List;
import java.util.Objects;
import org.latentforce.internal.engine.checks.Diagnostic;
import org.latentforce.internal.engine.checks.Findings;
import org.latentforce.internal.engine.checks.Fitted;
import org.latentforce.internal.engine.checks.Remedy;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.study.Study;

/** The stage that summarises the draws, and has each check look at them. */
record Checking(List<Diagnostic> checks) implements Stage {
  @Override
  public List<Remedy> advance(Work work) {
    Run run = work.run;
    run.monitor().checkpoint(work::state, false);
    return run.saving(
        work::state,
        () -> {
          Study study = run.study();
          Trained trained = work.trained();
          Draws draws = study.draws(trained);
          Posterior posterior =
              Posterior.of(
                  draws,
                  study.origin(trained.state()),
                  study.settings().keptBytes(),
                  run.workers(),
                  done ->
                      run.monitor()
                          .progress(Monitor.Phase.DRAWING, done, draws.count(), Double.NaN));
          run.monitor().progress(Monitor.Phase.CHECKING, 0, 1, Double.NaN);
          Fitted fit =
              new Fitted(
                  study,
                  trained,
                  posterior,
                  Objects.requireNonNullElse(work.appraisal, Appraisal.NONE),
                  run.workers());
          Findings findings = inspect(fit);
          work.result =
              new Result(study, posterior, findings.diagnosis(fit), () -> trained, List.of());
          return findings.remedies();
        });
  }

  Findings inspect(Fitted fit) {
    Findings findings = new Findings();
    checks.forEach(check -> findings.addAll(check.inspect(fit)));
    return findings;
  }
}
