package org.latentforce.internal.engine.checks;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.search.Breakdown;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.statistics.Psis;
import org.latentforce.internal.engine.study.Words;

/**
 * The check of variational draws, which pass only on evidence that they are right.
 *
 * <p>Good importance weights measure their errors. But the weights judge all the unknowns together,
 * so a long series spoils them by many harmless errors. Poor weights prove nothing either way, and
 * an {@link Audit} then measures the errors. Neither sees mass far away, which is for the search's
 * markers and the {@link Survey}.
 */
final class ApproximationCheck {
  /** Weights with this effective size measure a shift to about 0.04 standard deviations. */
  private static final double LEAST_ESS = 800;

  /**
   * Under a heavy tail the effective size is itself in doubt, unless it is this share of the draws.
   */
  private static final double MOST_OF_THE_DRAWS = 0.75;

  /** Of the draws. More, with no probability, cut off enough to move an interval. */
  private static final double MOST_FAILED = 0.05;

  /** This much mass beyond one end of an interval leaves it about 90% of its width. */
  private static final double MOST_MISSED = 0.025;

  /** Of the audit. What these leave in doubt costs less to sample exactly than to measure. */
  private static final int MOST_BATCHES = 4;

  /** Enough to expect ten beyond a marker with half a per cent of the mass. */
  private static final int COVERING_DRAWS = 2048;

  private final Fitted fit;
  private final Tolerance tolerance;
  private final Findings findings = new Findings();
  private final Closeness measured;
  private final Measurement.Weights weights;
  private Measurement.@Nullable Worst moved;

  private ApproximationCheck(Fitted fit) {
    this.fit = fit;
    tolerance = Tolerance.of(fit.settings().method(), fit.appraisal());
    measured =
        Closeness.measure(fit, fit.posterior().noted(Origin.LOG_WEIGHT).orElseThrow(), findings);
    weights = measured.weights();
  }

  static Findings inspect(Fitted fit) {
    return new ApproximationCheck(fit).run();
  }

  private Findings run() {
    Measurement.Evidence evidence = measured.evidence();
    boolean weighty =
        weights.effectiveSize() >= LEAST_ESS
            && (weights.paretoK() <= Psis.largestK(weights.draws())
                || weights.effectiveSize() > MOST_OF_THE_DRAWS * weights.draws());
    Survey survey = Survey.measure(fit, weighty);
    Errors reweighted = Reweighting.measure(fit, measured.psis().weights());
    boolean partial =
        fit.settings().method().isAuto()
            && weights.paretoK() > Psis.FINITE_VARIANCE
            && weights.effectiveSize() >= LEAST_ESS;
    Optional<String> byWeights =
        (partial ? tolerance.forHalfATail() : tolerance)
            .breach(reweighted, "the importance weights");
    // Moves seldom reach a tail, so they cannot clear what many weighted draws have shown there. A
    // long tail makes moments noisy, so those can only acquit.
    boolean whole = fit.marginals().keepsPathDraws();
    boolean weightsDecide =
        byWeights.isPresent()
            ? whole && weights.effectiveSize() >= Escalation.Attempt.ENOUGH
            : weighty && (whole || fit.marginals().weighted().isPresent());
    Optional<String> error =
        elsewhere(fit, survey)
            .or(
                () ->
                    SearchCheck.lostPeak(fit.trained(), evidence.log())
                        .filter(any -> weighty)
                        .map(Words::sentence))
            .or(() -> weightsDecide ? byWeights : audit());
    Optional<String> failures = measured.oftenFails() ? Optional.of(failures()) : Optional.empty();
    boolean cutOff = error.isEmpty() && weights.failedDraws() > MOST_FAILED * weights.draws();
    Optional<String> shortfall = cutOff ? failures : error;

    findings.measured(evidence);
    findings.measured(new Measurement.Accuracy(survey.missed(), reweighted.worst(), moved));
    judgeTraining(shortfall.isEmpty());
    shortfall.ifPresent(reason -> findings.fault(reason + " " + cure()));
    if (shortfall.isPresent() && weights.draws() >= DrawsCheck.LEAST_DRAWS) {
      findings.ask(
          new Remedy.Sample(
              Escalation.begin(
                  shortfall.get(),
                  survey.tails(),
                  Math.max(evidence.log(), survey.leastEvidence()),
                  evidence.error())));
    }
    failures.filter(any -> !cutOff).ifPresent(findings::note);
    return findings;
  }

  private void judgeTraining(boolean passed) {
    FitState state = fit.trained().state();
    boolean ownCap = fit.settings().iterations().isEmpty();
    boolean settled = state.settled() || (passed && ownCap);
    findings.measured(new Measurement.Convergence(settled, List.of()));
    String text =
        "Training reached its cap of %s steps before the ELBO stopped rising."
            .formatted(state.training().steps());
    if (!settled && passed && fit.settings().method().isAuto()) {
      findings.note(
          text
              + " The draws passed their checks all the same. Raise inference.iterations to improve them.");
    } else if (!settled && !(ownCap && fit.settings().method().isAuto())) {
      findings.fault(text + " Raise inference.iterations.");
    }
  }

  private String cure() {
    Escalation escalation = fit.trained().state().escalation();
    if (escalation != null) {
      return "Exact sampling gave no draws within its effort. " + PoolCheck.cure(escalation);
    }
    return fit.settings().method().isAuto()
        ? "Exact sampling would follow, with enough draws."
        : "Use --method auto for exact draws.";
  }

  private static Optional<String> elsewhere(Fitted fit, Survey survey) {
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

  private Optional<String> audit() {
    String poor =
        "the importance weights are worth only %s draws"
            .formatted(Words.fixed(weights.effectiveSize(), 0));
    if (fit.trained().state().trainings().size() > 1) {
      return Optional.of("The approximation cannot weigh the modes, since " + poor + ".");
    }
    Audit audit = new Audit(fit);
    Errors estimates;
    boolean sure;
    int batches;
    do {
      batches = audit.extend();
      estimates = audit.errors(0);
      // The worst of many quantities is about three more standard errors out.
      sure = tolerance.breach(audit.errors(1), "").isEmpty() && audit.lost() <= MOST_FAILED;
      // An error that is measured a little beyond the tolerance may be the noise of few pairs.
    } while (!sure
        && batches < MOST_BATCHES
        && tolerance.doubled().breach(estimates, "").isEmpty());
    moved = estimates.worst();
    return sure
        ? Optional.empty()
        : tolerance
            .breach(estimates, "moves under the exact posterior")
            .or(
                () ->
                    Optional.of(
                        "Nothing shows that the approximation is right: "
                            + poor
                            + ", and moves under the exact posterior leave it in doubt."));
  }

  private String failures() {
    return "%s of %s draws had no probability, and were drawn again, so the posterior is cut off where they lie. %s"
        .formatted(
            weights.failedDraws(),
            weights.draws(),
            measured
                .failure(fit, Breakdown::ofLane)
                .orElse(
                    "Keep the states in range with a bijector, bounds or a smaller mesh.step."));
  }
}
