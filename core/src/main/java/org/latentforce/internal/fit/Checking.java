package org.latentforce.internal.fit;

import java.util.List;
import org.latentforce.internal.diagnostics.Diagnostic;
import org.latentforce.internal.diagnostics.Findings;
import org.latentforce.internal.diagnostics.Fitted;
import org.latentforce.internal.diagnostics.Remedy;
import org.latentforce.internal.posterior.Draws;
import org.latentforce.internal.posterior.Posterior;
import org.latentforce.internal.sampling.Trained;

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
          Fitted fit = new Fitted(study, trained, posterior, run.workers());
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
