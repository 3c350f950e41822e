package org.latentforce.internal.diagnostics;

import java.util.Optional;
import org.latentforce.internal.sampling.FitState;

/** The check of NUTS. Its draws stand or fall by the chains, however training went. */
public final class ChainCheck implements Check {
  private static final double LEAST_ESS = 400;

  /** Beyond this R-hat, the chains are exploring different places and not just short. */
  private static final double APART = 1.1;

  /** The share of transitions that may diverge in a reliable fit. */
  private static final double MOST_DIVERGENT = 0.0025;

  private static final double MOST_DEEP = 0.01;

  @Override
  public void inspect(Inspection fit, Findings findings) {
    int draws = fit.posterior().count();
    Closeness.measureAfresh(fit, findings);
    elsewhere(fit)
        .ifPresent(
            cause ->
                findings.fault(
                    Words.sentence(cause)
                        + " NUTS keeps to one mode. Use --method auto, which weighs them all."));
    ChainHealth chains =
        ChainHealth.measure(fit.posterior(), fit.workers(), fit.settings().maxDepth());
    findings.converged(chains.agree());
    findings.mixing(chains.scalars());
    findings.figure("max_rhat", chains.maxRhat());
    findings.figure("min_ess_bulk", chains.minEssBulk());
    findings.figure("min_ess_tail", chains.minEssTail());
    findings.figure("divergences", chains.divergences());
    findings.figure("max_depth_hits", chains.deepest());
    findings.figure("gradients_per_draw", chains.gradientsPerDraw());
    findings.step(
        "nuts",
        "It was asked for.",
        "%s chains, with a largest R-hat of %s."
            .formatted(fit.posterior().origin().chains(), Words.fixed(chains.maxRhat(), 3)),
        Math.round(chains.gradientsPerDraw() * draws));
    judge(chains, draws, findings);
  }

  private static Optional<String> elsewhere(Inspection fit) {
    FitState state = fit.trained().state();
    double others = 1 - state.shares()[0];
    return others >= SearchCheck.MINOR
        ? Optional.of(
            "the chains began in one mode, and others hold about "
                + Words.percent(others)
                + " of the posterior")
        : SearchCheck.doubt(state.start())
            .or(
                () ->
                    Coverage.gap(
                        fit.posterior().draws(),
                        state.start().markers(),
                        fit.dataset(),
                        fit.workers()));
  }

  static void judge(ChainHealth chains, int draws, Findings findings) {
    mixing(chains, draws, findings);
    String diverged = "%s of %s transitions diverged".formatted(chains.divergences(), draws);
    if (chains.divergences() > MOST_DIVERGENT * draws) {
      findings.fault(
          diverged
              + ", so the chains may miss part of the posterior. Raise inference.target_acceptance towards 0.99, or narrow the priors.");
    } else if (chains.divergences() > 0) {
      findings.note(
          diverged
              + ". So few are unlikely to move an interval. To be sure, raise inference.target_acceptance.");
    }
    if (chains.deepest() > MOST_DEEP * draws) {
      findings.note(
          "%s of %s transitions stopped at the greatest depth, which slows the chains but does not bias them. Raise inference.max_depth."
              .formatted(chains.deepest(), draws));
    }
  }

  private static void mixing(ChainHealth chains, int draws, Findings findings) {
    double least = Math.min(chains.minEssBulk(), chains.minEssTail());
    String rhat = Words.fixed(chains.maxRhat(), 3);
    if (Double.isNaN(chains.maxRhat())) {
      findings.fault(
          "The chains are too short, or moved too little, to be checked. Raise --draws.");
    } else if (chains.maxRhat() > APART) {
      findings.fault(
          "The chains disagree: R-hat is %s, and should be 1.01 or less. Raise --draws and inference.warmup. If that does not help, the data may leave some parameters undetermined: fix one, or narrow its prior."
              .formatted(rhat));
    } else if (!chains.agree()) {
      findings.fault(
          "The chains do not yet agree: R-hat is %s, which is more than chance explains. Use --draws %s."
              .formatted(rhat, enough(draws, chains.maxRhat(), least)));
    } else if (!(least >= LEAST_ESS)) {
      findings.fault(
          "The chains are too short: their least effective size is %s, and should be %s or more. Use --draws %s."
              .formatted(
                  Words.fixed(least, 0), (int) LEAST_ESS, enough(draws, chains.maxRhat(), least)));
    }
  }

  /**
   * Twice the draws that would just pass, in whole thousands. R-hat's excess falls as 1 / draws.
   */
  private static long enough(int draws, double rhat, double effective) {
    double shortfall = Math.max((rhat - 1) / 0.01, effective > 0 ? LEAST_ESS / effective : 1);
    return 1000 * (long) Math.ceil(2 * draws * shortfall / 1000);
  }
}
