package org.latentforce.internal.diagnostics;

import com.google.gson.JsonPrimitive;
import java.util.Optional;
import org.latentforce.internal.approximation.Noise;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.approximation.SamplePass;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.inference.Breakdown;
import org.latentforce.internal.inference.Training;
import org.latentforce.internal.path.PathPass;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.statistics.Psis;

/** How close the trained approximation is to the posterior, whichever method made the draws. */
record Closeness(Psis psis, Importance importance) {
  /** A larger share of failed draws than this is worth a word. */
  private static final double FEW_FAILED = 0.005;

  /** Measures it from fresh independent draws, for a fit whose own draws are exact. */
  static Closeness measureAfresh(Inspection fit, Findings findings) {
    double[] logWeights =
        fit.trained()
            .independent(fit.frame().seeds(), fit.posterior().count())
            .logWeights(fit.workers());
    Closeness measured = measure(fit, logWeights, findings);
    if (measured.oftenFails()) {
      measured
          .failure(
              fit,
              (breakdown, pass, lane) ->
                  breakdown.withoutNoise(Lanes.over(pass.standard()).lane(lane)))
          .ifPresent(
              where ->
                  findings.note(
                      "The model has no value for some likely parameters, so the posterior is cut off there. "
                          + where));
    }
    return measured;
  }

  /** Explains a lane's failure, if it can. */
  interface Explainer {
    Optional<String> explain(Breakdown breakdown, PathPass pass, int lane);
  }

  boolean oftenFails() {
    return importance.failedDraws() > FEW_FAILED * importance.draws();
  }

  /** Where a draw fails, if the explainer can explain one of the first few that do. */
  Optional<String> failure(Inspection fit, Explainer explainer) {
    SamplePass pass =
        new Passes(fit.trained().family(), fit.workers()).alone(fit.trained().approximation());
    Breakdown breakdown = new Breakdown(pass.path().problem());
    for (int block = 0, asked = 0;
        block < Lanes.blocksFor(importance.draws()) && asked < Backend.BLOCK;
        block++) {
      pass.draw(Noise.independent(fit.frame().seeds().child(block)));
      pass.forward();
      for (int lane = 0; lane < Backend.BLOCK; lane++) {
        if (pass.laneWeights()[lane] == 0) {
          asked++;
          Optional<String> found = explainer.explain(breakdown, pass.path(), lane);
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Measures it from the log weights of independent draws, and reports the figures. */
  static Closeness measure(Inspection fit, double[] logWeights, Findings findings) {
    Training training = fit.trained().state().training();
    Psis psis = Psis.of(logWeights);
    Importance importance = Importance.of(logWeights, psis);
    Misfit misfit =
        Misfit.measure(
            new Passes(fit.trained().family(), fit.workers(), training.approximation()),
            training.approximation(),
            fit.frame().seeds().child("misfit"));
    findings.figure("training_converged", new JsonPrimitive(fit.trained().state().settled()));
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
    FitState state = fit.trained().state();
    findings.step(
        "variational",
        "It comes first, whatever the method.",
        "%s training steps%s."
            .formatted(
                state.trainings().stream().mapToInt(Training::steps).sum(),
                state.trainings().size() > 1
                    ? ", over " + state.trainings().size() + " modes"
                    : ""),
        state.trainings().stream().mapToLong(Training::samples).sum());
    return new Closeness(psis, importance);
  }
}
