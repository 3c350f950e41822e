package org.latentforce.plugin.sampling;

import java.nio.DoubleBuffer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Target;

/**
 * One chain of the no-U-turn sampler, which its caller advances a transition at a time. The first
 * {@link Tuning#warmup} transitions adapt the sampler and are not draws from the target.
 */
final class Chain implements Sampler.Chains {
  /** The saved state opens with the two halves of the seed and the count of transitions. */
  private static final int HEADER_SIZE = 3;

  /** A shorter warm-up would leave too few transitions to fit the step to a new metric. */
  private static final int LEAST_METRIC_WARMUP = 50;

  private final Tuning tuning;
  private final long seed;
  private final Point current;
  private final StepSize stepSize;
  private final Metric metric;
  private final Trajectory trajectory;
  private long transitions;

  private Chain(Target target, Tuning tuning, long seed) {
    int dimension = target.dimension();
    this.tuning = tuning;
    this.seed = seed;
    current = new Point(dimension);
    stepSize = new StepSize(dimension, tuning.targetAcceptance());
    metric = new Metric(dimension, tuning.scaledCoordinates());
    trajectory = new Trajectory(target, tuning.maxDepth(), metric.scales);
  }

  /** Starts a chain. Each needs its own seed; consecutive ones do. */
  static Chain start(Target target, Tuning tuning, double[] position, long seed) {
    Chain chain = new Chain(target, tuning, seed);
    System.arraycopy(position, 0, chain.current.position, 0, position.length);
    chain.current.evaluate(target);
    return chain;
  }

  /** Continues exactly where a chain with the same target and tuning was {@link #save saved}. */
  static Chain restore(Target target, Tuning tuning, double[] saved) {
    if (saved.length < HEADER_SIZE) {
      throw new IllegalArgumentException("the saved state is truncated");
    }
    DoubleBuffer state = DoubleBuffer.wrap(saved);
    long high = (long) state.get();
    long low = (long) state.get();
    Chain chain = new Chain(target, tuning, (high << 32) | low);
    if (saved.length != chain.stateSize()) {
      throw new IllegalArgumentException("the saved state is of another target or tuning");
    }
    chain.transitions = (long) state.get();
    chain.stepSize.restore(state);
    chain.metric.restore(state);
    state.get(chain.current.position);
    chain.current.evaluate(target);
    return chain;
  }

  @Override
  public double[] save() {
    DoubleBuffer state = DoubleBuffer.allocate(stateSize());
    state.put((double) (seed >>> 32)).put((double) (seed & 0xffffffffL)).put((double) transitions);
    stepSize.save(state);
    metric.save(state);
    return state.put(current.position).array();
  }

  private int stateSize() {
    return HEADER_SIZE + StepSize.STATE_SIZE + metric.stateSize() + current.position.length;
  }

  @Override
  public Sampler.Draw step() {
    return new Sampler.Draw(current.position, next().toArray());
  }

  /** Makes one transition. */
  Statistics next() {
    Statistics draw = trajectory.advance(current, stepSize.value(), stream(transitions));
    transitions++;
    if (transitions <= tuning.warmup()) {
      adapt(draw.acceptance());
    }
    return draw;
  }

  /** The metric is estimated from the first half of the warm-up, less its first fifth. */
  private void adapt(double acceptance) {
    int warmup = tuning.warmup();
    stepSize.update(acceptance);
    if (tuning.scaledCoordinates() > 0 && warmup >= LEAST_METRIC_WARMUP) {
      if (transitions > warmup / 10 && transitions <= warmup / 2) {
        metric.observe(current);
      }
      if (transitions == warmup / 2) {
        metric.estimate();
        stepSize.restart();
      }
    }
    if (transitions == warmup) {
      stepSize.settle();
    }
  }

  /** Each transition has its own stream, so the seed and the count are all the random state. */
  private UniformRandomProvider stream(long transition) {
    SplitMix64 seeds = new SplitMix64(new SplitMix64(seed).nextLong() + transition);
    return new XoShiRo256PlusPlus(
        seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
  }

  /** Returns the position itself, which the next transition overwrites. Do not change it. */
  double[] position() {
    return current.position;
  }
}
