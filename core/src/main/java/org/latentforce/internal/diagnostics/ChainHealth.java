package org.latentforce.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.posterior.Frame;
import org.latentforce.internal.posterior.Marginals;
import org.latentforce.internal.posterior.Origin;
import org.latentforce.internal.posterior.Posterior;
import org.latentforce.internal.statistics.Chains;
import org.latentforce.internal.statistics.Chains.Mixing;
import org.latentforce.internal.system.Workers;

/**
 * How well NUTS mixed, over every scalar, and over every point of every path if their draws were
 * kept.
 *
 * @param agree whether every R-hat is known, and small enough
 * @param deepest how many transitions stopped at the greatest depth
 * @param scalars the mixing of each of the model's scalars
 */
public record ChainHealth(
    boolean agree,
    double maxRhat,
    double minEssBulk,
    double minEssTail,
    int divergences,
    int deepest,
    double gradientsPerDraw,
    List<Mixing> scalars) {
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

  public static ChainHealth measure(Posterior posterior, Workers workers, int maxDepth) {
    Frame frame = posterior.draws().frame();
    SymbolicModel model = frame.model();
    Marginals marginals = posterior.marginals();
    int scalars = model.scalars().size();
    int paths = marginals.keepsPathDraws() ? model.paths().size() : 0;
    Mixing[] all = new Mixing[scalars + paths * frame.mesh().shown().length + (paths == 0 ? 1 : 0)];
    int count = posterior.origin().chains();
    Chains[] perWorker = new Chains[workers.threads()];
    Arrays.setAll(perWorker, worker -> new Chains(count, posterior.count() / count));
    workers.run(
        all.length,
        (i, worker) -> {
          double[] draws =
              i < scalars
                  ? marginals.scalarDraws(i)
                  : paths == 0
                      ? posterior.noted(Origin.LOG_DENSITY).orElseThrow()
                      : marginals.pathDraws(
                          (i - scalars) % paths, frame.mesh().shown()[(i - scalars) / paths]);
          all[i] = perWorker[worker].diagnose(draws);
        });
    List<Mixing> known = Arrays.stream(all).filter(mixing -> !Double.isNaN(mixing.rhat())).toList();
    return new ChainHealth(
        agree(known, count),
        known.stream().mapToDouble(Mixing::rhat).max().orElse(Double.NaN),
        known.stream().mapToDouble(Mixing::essBulk).min().orElse(Double.NaN),
        known.stream().mapToDouble(Mixing::essTail).min().orElse(Double.NaN),
        (int) noted(posterior, "divergent__").sum(),
        (int) noted(posterior, "treedepth__").filter(depth -> depth >= maxDepth).count(),
        noted(posterior, "n_leapfrog__").average().orElse(0),
        List.of(Arrays.copyOf(all, scalars)));
  }

  private static DoubleStream noted(Posterior posterior, String column) {
    return Arrays.stream(posterior.noted(column).orElseThrow());
  }
}
