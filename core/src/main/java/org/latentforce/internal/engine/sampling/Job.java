package org.latentforce.internal.engine.sampling;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * One run of a sampler.
 *
 * @param length how many times its usual length it is, at least 1
 * @param draws how many are wanted
 * @param gradients the most that it may take
 * @param tails where the checks found mass that the approximation lacks
 * @param progress is told the share of the run that is done, on the calling thread
 */
public record Job(
    double length,
    int draws,
    long gradients,
    List<TailPoint> tails,
    Seeds seeds,
    Workers workers,
    DoubleConsumer progress) {
  /** What a run cost, and its draws unless it ran out of gradients first. */
  public record Outcome(Optional<Pool> pool, long gradients) {}
}
