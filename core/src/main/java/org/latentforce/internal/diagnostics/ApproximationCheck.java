package org.latentforce.internal.diagnostics;

import java.util.Optional;
import org.latentforce.internal.inference.Training;
import org.latentforce.internal.sampling.IndependentDraws;

/**
 * The check of variational draws. A fit should be flagged if a median is over 0.3 posterior
 * standard deviations out, or a 90% interval is over 30% too narrow or too wide.
 * docs/diagnostics.md shows how well the thresholds meet that aim.
 *
 * <p>Good importance weights measure those errors directly. But the weights judge all the unknowns
 * together, so a long series spoils them by many harmless errors. Poor weights are therefore no
 * fault in themselves: they hand the decision to the {@link Misfit}.
 */
public final class ApproximationCheck implements Check {
  private static final double LARGEST_SHIFT = 0.3;
  private static final double LARGEST_WIDTH_ERROR = 0.3;
  private static final double LARGEST_K = 0.7;

  /** With a smaller effective size than this, the weights place no quantile. */
  private static final double LEAST_ESS = 100;

  /** Good weights have an effective size above this share of the draws. */
  private static final double GOOD_SHARE = 0.5;

  /** Weights with a large k understate a missing tail, so a width below this is in doubt. */
  private static final double DOUBTFUL_WIDTH = 0.85;

  private static final int LEAST_DRAWS = 50;
  private static final double PARAMETER_MISFIT = 0.5;
  private static final double PATH_MISFIT = 0.15;
  private static final double MOST_FAILED = 0.05;
  private static final double FEW_FAILED = 0.005;

  @Override
  public void inspect(Inspection fit, Findings findings) {
    Closeness measured =
        Closeness.measure(
            fit, fit.posterior().noted(IndependentDraws.LOG_WEIGHT).orElseThrow(), findings);
    Reweighting reweighting =
        Reweighting.measure(fit.model(), fit.dataset(), fit.marginals(), measured.psis().weights());
    findings.figure("reweighted_max_shift", reweighting.shift().value());
    findings.figure("reweighted_min_width", reweighting.narrowest().value());
    findings.figure("reweighted_max_width", reweighting.widest().value());
    Training training = fit.trained().state().training();
    findings.converged(training.schedule().converged());
    if (!training.schedule().converged()) {
      findings.fault(
          "Training reached its cap of %s steps before the ELBO stopped rising. Raise inference.iterations, or use --method nuts."
              .formatted(training.steps()));
    }
    Importance importance = measured.importance();
    if (importance.draws() < LEAST_DRAWS) {
      findings.fault(
          "%s draws are too few to check the approximation. Raise --draws."
              .formatted(importance.draws()));
    }
    measuredError(importance, reweighting)
        .or(() -> misfit(importance, measured.misfit()))
        .ifPresentOrElse(
            warning -> findings.fault(warning + " Use --method nuts for exact draws."),
            () -> longTail(importance, reweighting, findings));
    failedDraws(importance, findings);
  }

  /** An error counts if it is beyond the limit by more than the weights' own noise explains. */
  private static Optional<String> measuredError(Importance importance, Reweighting found) {
    double noise = noise(importance);
    if (found.narrowest().value() < 1 - LARGEST_WIDTH_ERROR - noise) {
      return Optional.of(
          "The approximation is over-confident: the importance weights show that the interval for %s has only about %s of its true width."
              .formatted(found.narrowest().where(), Words.percent(found.narrowest().value())));
    }
    if (found.shift().value() > LARGEST_SHIFT + noise) {
      return Optional.of(
          "The approximation is off centre: the importance weights move the median of %s by %s posterior standard deviations."
              .formatted(found.shift().where(), Words.figure(found.shift().value(), 2)));
    }
    if (found.widest().value() > 1 + LARGEST_WIDTH_ERROR + noise) {
      return Optional.of(
          "The approximation is too vague: the importance weights show that the interval for %s has about %s times its true width."
              .formatted(found.widest().where(), Words.figure(found.widest().value(), 2)));
    }
    return Optional.empty();
  }

  /** About three standard errors of what the weights do to a median, or to a width. */
  private static double noise(Importance importance) {
    return importance.effectiveSize() >= LEAST_ESS
        ? 3 * Math.sqrt(Math.max(0, 1 / importance.effectiveSize() - 1.0 / importance.draws()))
        : Double.POSITIVE_INFINITY;
  }

  private static void longTail(Importance importance, Reweighting found, Findings findings) {
    if (importance.paretoK() > LARGEST_K
        && found.narrowest().value() < DOUBTFUL_WIDTH - noise(importance)) {
      findings.note(
          "The posterior of %s has a longer tail than the draws (Pareto k is %s), so its interval may be a fifth too narrow, or more. If that interval matters, use --method nuts."
              .formatted(found.narrowest().where(), Words.fixed(importance.paretoK(), 2)));
    }
  }

  private static Optional<String> misfit(Importance importance, Misfit misfit) {
    boolean good =
        importance.effectiveSize() > Math.max(LEAST_ESS, GOOD_SHARE * importance.draws());
    boolean parameters = !(misfit.parameters() <= PARAMETER_MISFIT);
    if (good || (!parameters && misfit.path() <= PATH_MISFIT)) {
      return Optional.empty();
    }
    return Optional.of(
        "The approximation does not match the posterior of %s, so its intervals may be too narrow: Pareto k is %s, and the effective size of the %s draws is %s."
            .formatted(
                parameters ? "the parameters" : "the paths from " + misfit.where(),
                Words.fixed(importance.paretoK(), 2),
                importance.draws(),
                Words.fixed(importance.effectiveSize(), 0)));
  }

  private static void failedDraws(Importance importance, Findings findings) {
    String count =
        "%s of %s draws had no probability, as when a path blows up or leaves a function's domain, and were drawn again."
            .formatted(importance.failedDraws(), importance.draws());
    String cure = " Keep the states in range with a bijector, bounds or a smaller mesh.step";
    if (importance.failedDraws() > MOST_FAILED * importance.draws()) {
      findings.fault(
          count + " So many may distort the intervals." + cure + ", or use --method nuts.");
    } else if (importance.failedDraws() > FEW_FAILED * importance.draws()) {
      findings.note(count + " So few do little harm." + cure + " to avoid them.");
    }
  }
}
