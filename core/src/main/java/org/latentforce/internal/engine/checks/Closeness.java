package org.latentforce.internal.engine.checks;

import java.util.Optional;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Noise;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.checks.Measurement.Weights;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.Misfit;
import org.latentforce.internal.engine.search.Breakdown;
import org.latentforce.internal.engine.statistics.Psis;
import org.latentforce.internal.engine.training.Training;

/** How close the trained approximation is to the posterior, whichever method made the draws. */
record Closeness(Psis psis, Weights weights) {
  /** A larger share of failed draws than this is worth a word. */
  private static final double FEW_FAILED = 0.005;

  /** Explains a lane's failure, if it can. */
  interface Explainer {
    Optional<String> explain(Breakdown breakdown, PathPass pass, int lane);
  }

  /** Measures it from the log weights of independent draws, and reports the figures. */
  static Closeness measure(Fitted fit, double[] logWeights, Findings findings) {
    FitState state = fit.trained().state();
    Approximation main = fit.trained().approximation();
    Psis psis = Psis.of(logWeights);
    Closeness measured = new Closeness(psis, Weights.of(logWeights, psis));
    findings.measured(measured.weights);
    findings.measured(
        new Measurement.Training(
            state.settled(),
            state.training().steps(),
            Misfit.measure(
                new Passes(fit.trained().family(), fit.workers(), main),
                main,
                fit.frame().seeds().child("misfit"))));
    int modes = state.trainings().size();
    findings.step(
        "variational",
        "It comes first, whatever the method.",
        "%s training steps%s."
            .formatted(
                state.trainings().stream().mapToInt(Training::steps).sum(),
                modes > 1 ? ", over " + modes + " modes" : ""),
        state.trainings().stream().mapToLong(Training::samples).sum());
    return measured;
  }

  /** Measures it from fresh independent draws, for a fit whose own draws are exact. */
  static Closeness measureAfresh(Fitted fit, Findings findings) {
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

  Measurement.Evidence evidence() {
    return new Measurement.Evidence(psis.logMeanWeight(), psis.standardError());
  }

  boolean oftenFails() {
    return weights.failedDraws() > FEW_FAILED * weights.draws();
  }

  /** Where a draw fails, if the explainer can explain one of the first few that do. */
  Optional<String> failure(Fitted fit, Explainer explainer) {
    SamplePass pass =
        new Passes(fit.trained().family(), fit.workers()).alone(fit.trained().approximation());
    Breakdown breakdown = new Breakdown(pass.path().problem());
    for (int block = 0, asked = 0;
        block < Lanes.blocksFor(weights.draws()) && asked < Backend.BLOCK;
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
}
