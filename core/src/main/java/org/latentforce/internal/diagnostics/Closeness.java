package org.latentforce.internal.diagnostics;

import com.google.gson.JsonPrimitive;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.inference.Training;
import org.latentforce.internal.statistics.Psis;

/** How close the trained approximation is to the posterior, whichever method made the draws. */
record Closeness(Psis psis, Importance importance, Misfit misfit) {
  /** Measures it from the log weights of independent draws, and reports the figures. */
  static Closeness measure(Inspection fit, double[] logWeights, Findings findings) {
    Training training = fit.trained().state().training();
    Psis psis = Psis.of(logWeights);
    Importance importance = Importance.of(logWeights, psis, training.negligibleWeight());
    Misfit misfit =
        Misfit.measure(
            fit.dataset(),
            new Passes(fit.trained().family(), fit.workers()),
            training.approximation(),
            fit.frame().seeds().child("misfit"));
    findings.figure("training_converged", new JsonPrimitive(training.schedule().converged()));
    findings.figure("training_steps", training.steps());
    findings.figure("elbo", importance.elbo());
    findings.figure("elbo_se", importance.elboError());
    findings.figure("log_evidence", importance.logEvidence());
    findings.figure("log_evidence_se", importance.logEvidenceError());
    findings.figure("pareto_k", importance.paretoK());
    findings.figure("importance_ess", importance.effectiveSize());
    findings.figure("draws", importance.draws());
    findings.figure("failed_draws", importance.failedDraws());
    findings.figure("parameter_misfit", misfit.parameters());
    findings.figure("path_misfit", misfit.path());
    return new Closeness(psis, importance, misfit);
  }
}
