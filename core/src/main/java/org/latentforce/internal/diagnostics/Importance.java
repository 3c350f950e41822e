package org.latentforce.internal.diagnostics;

import java.util.Arrays;
import org.latentforce.internal.statistics.Psis;
import org.latentforce.internal.statistics.Summary;

/**
 * What the importance weights of independent draws say.
 *
 * @param elbo the mean log weight. Where some draws have no weight it is that of the others, with
 *     the approximation cut down to where they lie
 * @param failedDraws how many draws had no weight
 */
public record Importance(
    double elbo,
    double elboError,
    double logEvidence,
    double logEvidenceError,
    double paretoK,
    double effectiveSize,
    int draws,
    int failedDraws) {
  /** A log weight that is NaN has no weight either, but is not a failure. */
  public static Importance of(double[] logWeights, Psis psis) {
    double[] kept = Arrays.stream(logWeights).filter(Double::isFinite).toArray();
    Summary summary = Summary.of(kept);
    return new Importance(
        summary.mean() + Math.log((double) kept.length / logWeights.length),
        summary.sd() / Math.sqrt(kept.length),
        psis.logMeanWeight(),
        psis.standardError(),
        psis.k(),
        psis.effectiveSize(),
        logWeights.length,
        (int) Arrays.stream(logWeights).filter(Double::isInfinite).count());
  }
}
