package org.latentforce.internal.engine.checks;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.statistics.Chains;
import org.latentforce.internal.engine.statistics.Chains.Mixing;
import org.latentforce.internal.model.system.Workers;

/**
 * How well some chains mixed, over every scalar, and over every point of every path if their draws
 * were kept.
 *
 * @param agree whether every R-hat is known, and small enough
 * @param scalars the mixing of each of the model's scalars
 */
public record ChainHealth(boolean agree, Measurement.Mixed worst, List<Mixing> scalars) {
  private static final double LARGEST_RHAT = 1.01;

  /** The chance that chains which have mixed are said not to have, over all quantities together. */
  private static final double FALSE_ALARMS = 0.01;

  /** More than this is never put down to chance. */
  private static final double NEVER_CHANCE = 1.05;

  /**
   * Whether no R-hat is above both 1.01 and what chance gives the worst of so many quantities. With
   * m half chains, R-hat − 1 is about χ²(m − 1) m / (m − 1) over twice the effective size.
   */
  static boolean agree(List<Mixing> all, int chains) {
    int halves = 2 * chains;
    // Each R-hat is the greater of two.
    double worst =
        ChiSquaredDistribution.of(halves - 1.0)
                .inverseSurvivalProbability(FALSE_ALARMS / (2 * Math.max(1, all.size())))
            * halves
            / (halves - 1);
    return !all.isEmpty()
        && all.stream()
            .allMatch(
                each ->
                    each.rhat()
                        <= Math.max(
                            LARGEST_RHAT,
                            Math.min(
                                NEVER_CHANCE,
                                1 + worst / (2 * Math.min(each.essBulk(), each.essTail())))));
  }

  public static ChainHealth measure(Fitted fit) {
    Posterior posterior = fit.posterior();
    Workers workers = fit.workers();
    Reported reported = new Reported(fit);
    int scalars = reported.scalars();
    boolean paths = reported.count() > scalars && reported.hasDraws(scalars);
    Mixing[] all = new Mixing[paths ? reported.count() : scalars + 1];
    int count = posterior.origin().chains();
    Chains[] perWorker = new Chains[workers.threads()];
    Arrays.setAll(perWorker, worker -> new Chains(count, posterior.count() / count));
    workers.run(
        all.length,
        (i, worker) -> {
          double[] draws =
              i < scalars || paths
                  ? reported.draws(i)
                  : posterior.noted(Origin.LOG_DENSITY).orElseThrow();
          all[i] = perWorker[worker].diagnose(draws);
        });
    List<Mixing> known = Arrays.stream(all).filter(mixing -> !Double.isNaN(mixing.rhat())).toList();
    return new ChainHealth(
        agree(known, count),
        new Measurement.Mixed(
            known.stream().mapToDouble(Mixing::rhat).max().orElse(Double.NaN),
            known.stream().mapToDouble(Mixing::essBulk).min().orElse(Double.NaN),
            known.stream().mapToDouble(Mixing::essTail).min().orElse(Double.NaN)),
        List.of(Arrays.copyOf(all, scalars)));
  }
}
