package org.latentforce.internal.diagnostics;

import java.util.Optional;
import org.latentforce.internal.inference.Breakdown;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.posterior.Origin;
import org.latentforce.internal.sampling.Escalation;
import org.latentforce.internal.statistics.Psis;

/**
 * The check of variational draws, which pass only on evidence that they are right.
 *
 * <p>Good importance weights measure their errors. But the weights judge all the unknowns together,
 * so a long series spoils them by many harmless errors. Poor weights prove nothing either way, and
 * an {@link Audit} then measures the errors. Neither sees mass far away, which is for the search's
 * markers and the {@link Survey}.
 *
 * @param mustSettle whether training that reaches its cap is a fault, even if the draws pass
 * @param cure what to do about draws that fall short
 */
public record ApproximationCheck(Tolerance tolerance, boolean mustSettle, String cure)
    implements Check {
  /** Weights with this effective size measure a shift to about 0.04 standard deviations. */
  private static final double LEAST_ESS = 800;

  /**
   * Under a heavy tail the effective size is itself in doubt, unless it is this share of the draws.
   */
  private static final double MOST_OF_THE_DRAWS = 0.75;

  private static final int LEAST_DRAWS = 50;
  private static final double MOST_FAILED = 0.05;

  /** This much mass beyond one end of an interval leaves it about 90% of its width. */
  private static final double MOST_MISSED = 0.025;

  /** Of the audit. What these leave in doubt costs less to sample exactly than to measure. */
  private static final int MOST_BATCHES = 4;

  /** Enough to expect ten beyond a marker with half a per cent of the mass. */
  private static final int COVERING_DRAWS = 2048;

  @Override
  public void inspect(Inspection fit, Findings findings) {
    Closeness measured =
        Closeness.measure(fit, fit.posterior().noted(Origin.LOG_WEIGHT).orElseThrow(), findings);
    Importance importance = measured.importance();
    boolean weighty =
        importance.effectiveSize() >= LEAST_ESS
            && (importance.paretoK() <= Psis.largestK(importance.draws())
                || importance.effectiveSize() > MOST_OF_THE_DRAWS * importance.draws());
    Survey survey = Survey.measure(fit, weighty);
    findings.figure("missed_mass", survey.missed());

    Errors reweighted =
        Reweighting.measure(fit.model(), fit.dataset(), fit.marginals(), measured.psis().weights());
    reweighted.report("reweighted", findings);
    Optional<String> byWeights = tolerance.breach(reweighted, "the importance weights");
    // A long tail makes moments noisy, so they can only acquit.
    boolean weightsDecide =
        weighty
            && (fit.marginals().keepsPathDraws()
                || (fit.marginals().weighted().isPresent() && byWeights.isEmpty()));
    Optional<String> error =
        elsewhere(fit, survey)
            .or(
                () ->
                    weighty
                        ? SearchCheck.lostPeak(fit.trained(), importance.logEvidence())
                            .map(Words::sentence)
                        : Optional.empty())
            .or(() -> weightsDecide ? byWeights : audit(fit, importance, findings));
    Optional<String> failures =
        measured.oftenFails() ? Optional.of(failures(fit, measured)) : Optional.empty();
    boolean cutOff = error.isEmpty() && importance.failedDraws() > MOST_FAILED * importance.draws();
    Optional<String> shortfall = cutOff ? failures : error;

    boolean settled =
        fit.trained().state().settled()
            || (shortfall.isEmpty() && fit.settings().iterations().isEmpty());
    findings.converged(settled);
    if (!settled) {
      String text =
          "Training reached its cap of %s steps before the ELBO stopped rising."
              .formatted(fit.trained().state().training().steps());
      if (shortfall.isPresent() || mustSettle) {
        findings.fault(text + " Raise inference.iterations.");
      } else {
        findings.note(
            text
                + " The draws passed their checks all the same. Raise inference.iterations to improve them.");
      }
    }
    requireEnough(importance.draws(), findings);
    if (shortfall.isPresent()) {
      findings.fault(shortfall.get() + " " + cure);
      if (importance.draws() >= LEAST_DRAWS) {
        findings.escalate(
            Escalation.begin(
                shortfall.get(),
                survey.outposts(),
                Math.max(importance.logEvidence(), survey.leastEvidence()),
                importance.logEvidenceError()));
      }
    }
    failures.filter(any -> !cutOff).ifPresent(findings::note);
  }

  static void requireEnough(int draws, Findings findings) {
    if (draws < LEAST_DRAWS) {
      findings.fault("%s draws are too few to place an interval. Raise --draws.".formatted(draws));
    }
  }

  private static Optional<String> elsewhere(Inspection fit, Survey survey) {
    Start start = fit.trained().state().start();
    return SearchCheck.doubt(start)
        .or(
            () ->
                Coverage.gap(
                    fit.trained().independent(fit.frame().seeds(), COVERING_DRAWS),
                    start.markers(),
                    fit.dataset(),
                    fit.workers()))
        .map(Words::sentence)
        .or(
            () ->
                survey.missed() > MOST_MISSED
                    ? Optional.of(
                        "About %s of the posterior lies far beyond the draws%s."
                            .formatted(
                                Words.percent(survey.missed()),
                                survey
                                    .marker()
                                    .map(
                                        marker ->
                                            ", with "
                                                + Coverage.words(
                                                    marker, fit.model(), fit.dataset()))
                                    .orElse("")))
                    : Optional.empty());
  }

  private Optional<String> audit(Inspection fit, Importance importance, Findings findings) {
    String poor =
        "the importance weights are worth only %s draws"
            .formatted(Words.fixed(importance.effectiveSize(), 0));
    if (fit.trained().state().trainings().size() > 1) {
      return Optional.of("The approximation cannot weigh the modes, since " + poor + ".");
    }
    Audit audit = new Audit(fit);
    Optional<String> breach;
    boolean sure;
    do {
      audit.extend();
      breach = tolerance.breach(audit.estimates(), "moves under the exact posterior");
      sure = tolerance.breach(audit.bounds(), "").isEmpty() && audit.lost() <= MOST_FAILED;
      // An error that is measured a little beyond the tolerance may be the noise of few pairs.
    } while (!sure
        && audit.batches() < MOST_BATCHES
        && tolerance.doubled().breach(audit.estimates(), "").isEmpty());
    audit.estimates().report("moved", findings);
    return sure
        ? Optional.empty()
        : breach.or(
            () ->
                Optional.of(
                    "Nothing shows that the approximation is right: "
                        + poor
                        + ", and moves under the exact posterior leave it in doubt."));
  }

  private static String failures(Inspection fit, Closeness measured) {
    Importance importance = measured.importance();
    return "%s of %s draws had no probability, and were drawn again, so the posterior is cut off where they lie. %s"
        .formatted(
            importance.failedDraws(),
            importance.draws(),
            measured
                .failure(fit, Breakdown::ofLane)
                .orElse(
                    "Keep the states in range with a bijector, bounds or a smaller mesh.step."));
  }
}
