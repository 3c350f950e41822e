package org.latentforce.internal.engine.checks;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.sampling.ExactSampler;
import org.latentforce.internal.engine.sampling.Pool;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.statistics.Chains;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.system.Workers;

/** The check of draws from the samplers that {@code auto} tries. */
public final class PoolCheck {
  /** No more of the posterior may be misplaced. This moves a mean by a twentieth of a spread. */
  private static final double LARGEST_SHARE_ERROR = 0.025;

  /** In nats. A deficit in the evidence of less would be under a tenth of the mass. */
  private static final double NATS = 0.1;

  /** The effort to suggest, as a multiple of what fell short, and in whole millions. */
  private static final double MORE = 4;

  private static final double MILLION = 1e6;

  private PoolCheck() {}

  /** Why the draws of one run are wrong whatever their effective size, if anything says so. */
  public static Optional<String> contradiction(
      ExactSampler.Nature nature,
      Pool pool,
      Draws draws,
      Trained trained,
      Dataset dataset,
      Workers workers) {
    Escalation earlier = Objects.requireNonNull(trained.state().escalation());
    Start start = trained.state().start();
    return SearchCheck.doubt(start)
        .filter(any -> nature == ExactSampler.Nature.LOCAL)
        .or(() -> Coverage.gap(draws, start.markers(), dataset, workers))
        .or(
            () ->
                SearchCheck.lostPeak(
                    trained, pool.logEvidence() + Pool.ERRORS * pool.logEvidenceError()))
        .or(() -> lostMass(pool, earlier.logEvidence(), earlier.logEvidenceError()))
        .or(
            () ->
                Optional.ofNullable(earlier.best())
                    .flatMap(best -> lostMass(pool, best.logEvidence(), best.logEvidenceError())));
  }

  /** How many independent draws a pool is worth: by its groups, and by what they cannot see. */
  public static double worth(ExactSampler.Nature nature, Pool pool, Draws draws, Workers workers) {
    return Math.min(
        Agreement.leastEffectiveSize(
            draws, pool.groupEnds(), nature == ExactSampler.Nature.GLOBAL, workers),
        Math.max(
            1,
            Escalation.Attempt.ENOUGH
                * Math.pow(LARGEST_SHARE_ERROR / Math.max(pool.shareError(), pool.diverged()), 2)));
  }

  /** An estimate of the evidence seldom finds much more mass than there is. */
  private static Optional<String> lostMass(Pool pool, double earlier, double error) {
    double deficit = earlier - pool.logEvidence();
    return deficit > NATS + Pool.ERRORS * Math.hypot(error, pool.logEvidenceError())
        ? Optional.of(
            "the log evidence is %s below an earlier estimate, so the draws miss a mode"
                .formatted(Words.figure(deficit, 2)))
        : Optional.empty();
  }

  static Findings inspect(Fitted fit) {
    Findings findings = new Findings();
    Escalation escalation = Objects.requireNonNull(fit.trained().state().escalation());
    Pool pool = Objects.requireNonNull(escalation.best());
    Escalation.Attempt best = escalation.bestAttempt().orElseThrow();
    Closeness.measureAfresh(fit, findings);
    findings.measured(new Measurement.EffectiveDraws((long) best.effectiveSize()));
    findings.measured(new Measurement.Evidence(pool.logEvidence(), pool.logEvidenceError()));
    int chains = fit.posterior().origin().chains();
    Chains mixing = new Chains(chains, fit.posterior().count() / chains);
    findings.measured(
        new Measurement.Convergence(
            best.succeeded(),
            IntStream.range(0, fit.model().scalars().size())
                .mapToObj(i -> mixing.diagnose(fit.marginals().scalarDraws(i)))
                .toList()));
    if (fit.posterior().count() < fit.settings().draws()) {
      findings.note(
          "There are %s draws, and %s were asked for: the effort, or the limit on their memory, allowed no more."
              .formatted(fit.posterior().count(), fit.settings().draws()));
    }
    if (!best.succeeded()) {
      findings.fault(
          "Exact sampling did not settle within its effort, and these are the best draws that it had. %s %s"
              .formatted(best.outcome(), cure(escalation)));
    }
    if (pool.diverged() > LARGEST_SHARE_ERROR) {
      findings.note(
          "%s of the sampler's moves diverged, so a part of the posterior is too narrow for them, as the neck of a funnel is. Narrow the prior of any scale that may be near 0."
              .formatted(Words.percent(pool.diverged())));
    }
    return findings;
  }

  /** What to do when the effort has run out. */
  static String cure(Escalation escalation) {
    Optional<Escalation.Attempt> cramped =
        escalation.attempts().stream()
            .filter(each -> each.contradiction().equals(Escalation.Attempt.NO_ROOM))
            .findFirst();
    if (cramped.isPresent()) {
      return cramped.get().outcome() + " Give it more with -Xmx.";
    }
    return "Beside what the search took, sampling had %s gradients. Set inference.effort = %s or more, or narrow the priors."
        .formatted(
            escalation.gradients(),
            Math.max(1, Math.round(MORE * escalation.gradients() / MILLION)) * (long) MILLION);
  }
}
