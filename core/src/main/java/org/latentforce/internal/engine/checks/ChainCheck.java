package org.latentforce.internal.engine.checks;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.study.Words;

/** The check of a named sampler. Its draws stand or fall by its chains, however training went. */
final class ChainCheck {
  /** It places a median to about 0.06 standard deviations. */
  private static final double LEAST_ESS = 400;

  /** Beyond this R-hat, the chains are exploring different places and not just short. */
  private static final double APART = 1.1;

  private ChainCheck() {}

  static Findings inspect(Fitted fit) {
    Findings findings = new Findings();
    Origin origin = fit.posterior().origin();
    findings.measured(Closeness.measureAfresh(fit, findings).evidence());
    elsewhere(fit)
        .ifPresent(
            cause ->
                findings.fault(
                    "%s %s keeps to one mode. Use --method auto, which weighs them all."
                        .formatted(Words.sentence(cause), origin.sampler())));
    ChainHealth chains = ChainHealth.measure(fit);
    findings.measured(new Measurement.Convergence(chains.agree(), chains.scalars()));
    findings.measured(chains.worst());
    Optional<Measurement.Trajectories> trajectories = trajectories(fit.posterior());
    trajectories.ifPresent(findings::measured);
    findings.step(
        origin.method(),
        "It was asked for.",
        "%s chains, with a largest R-hat of %s."
            .formatted(origin.chains(), Words.fixed(chains.worst().maxRhat(), 3)),
        trajectories
            .map(each -> Math.round(each.gradientsPerDraw() * fit.posterior().count()))
            .orElse(0L));
    judge(chains, fit.posterior().count()).ifPresent(findings::fault);
    return findings;
  }

  private static Optional<Measurement.Trajectories> trajectories(Posterior posterior) {
    Function<String, DoubleStream> noted =
        column -> posterior.noted(column).stream().flatMapToDouble(Arrays::stream);
    double limit =
        Optional.ofNullable(posterior.origin().settings().get("max_depth"))
            .map(Doubles::tryParse)
            .orElse(Double.POSITIVE_INFINITY);
    return posterior
        .noted("divergent__")
        .map(
            divergent ->
                new Measurement.Trajectories(
                    (int) Arrays.stream(divergent).sum(),
                    (int) noted.apply("treedepth__").filter(depth -> depth >= limit).count(),
                    noted.apply("n_leapfrog__").average().orElse(Double.NaN)));
  }

  private static Optional<String> elsewhere(Fitted fit) {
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

  /** What is wrong with the chains' mixing, if anything is. */
  static Optional<String> judge(ChainHealth chains, int draws) {
    double least = Math.min(chains.worst().minEssBulk(), chains.worst().minEssTail());
    double rhat = chains.worst().maxRhat();
    if (Double.isNaN(rhat)) {
      return Optional.of(
          "The chains are too short, or moved too little, to be checked. Raise --draws.");
    } else if (rhat > APART) {
      return Optional.of(
          "The chains disagree: R-hat is %s, and should be 1.01 or less. Raise --draws and inference.warmup. If that does not help, the data may leave some parameters undetermined: fix one, or narrow its prior."
              .formatted(Words.fixed(rhat, 3)));
    } else if (!chains.agree()) {
      return Optional.of(
          "The chains do not yet agree: R-hat is %s, which is more than chance explains. Use --draws %s."
              .formatted(Words.fixed(rhat, 3), enough(draws, rhat, least)));
    }
    return least >= LEAST_ESS
        ? Optional.empty()
        : Optional.of(
            "The chains are too short: their least effective size is %s, and should be %s or more. Use --draws %s."
                .formatted(Words.fixed(least, 0), (int) LEAST_ESS, enough(draws, rhat, least)));
  }

  /**
   * Twice the draws that would just pass, in whole thousands. R-hat's excess falls as 1 / draws.
   */
  private static long enough(int draws, double rhat, double effective) {
    double shortfall = Math.max((rhat - 1) / 0.01, effective > 0 ? LEAST_ESS / effective : 1);
    return 1000 * (long) Math.ceil(2 * draws * shortfall / 1000);
  }
}
