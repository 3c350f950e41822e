package org.latentforce.embedding;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Target;

/**
 * Metropolis moves to {@code x cos θ + v sin θ}, for a normal v.
 *
 * @param price the cost that it states, or NaN for none
 * @param stepping is run as each step begins, and as it ends
 */
record CrankNicolson(
    int warmup, double angle, boolean batched, boolean restores, double price, Runnable stepping)
    implements Sampler {
  private static final int MOVES = 4;

  @Override
  public OptionalDouble cost(int dimension, int parameters) {
    return Double.isNaN(price) ? OptionalDouble.empty() : OptionalDouble.of(price);
  }

  @Override
  public List<String> columns() {
    return List.of("step");
  }

  @Override
  public Chains start(Target target, double[] positions, long seed) {
    return new Walk(this, target, positions, (int) seed, 0);
  }

  @Override
  public Optional<Chains> restore(Target target, double[] state) {
    return restores
        ? Optional.of(
            new Walk(
                this,
                target,
                Arrays.copyOfRange(state, 2, state.length),
                (int) state[0],
                (int) state[1]))
        : Optional.empty();
  }

  private static final class Walk implements Chains {
    private final CrankNicolson sampler;
    private final Target target;
    private final double[] x;
    private final int seed;
    private int steps;

    Walk(CrankNicolson sampler, Target target, double[] x, int seed, int steps) {
      this.sampler = sampler;
      this.target = target;
      this.x = x;
      this.seed = seed;
      this.steps = steps;
    }

    @Override
    public double[] save() {
      return DoubleStream.concat(DoubleStream.of(seed, steps), Arrays.stream(x)).toArray();
    }

    @Override
    public Draw step() {
      sampler.stepping().run();
      SplittableRandom random = new SplittableRandom(((long) seed << 32) + steps++);
      double cos = Math.cos(sampler.angle());
      double sin = Math.sin(sampler.angle());
      double[] here = logWeights(x);
      double[] y = new double[x.length];
      for (int move = 0; move < MOVES; move++) {
        Arrays.setAll(y, at -> x[at] * cos + random.nextGaussian() * sin);
        double[] there = logWeights(y);
        for (int lane = 0; lane < here.length; lane++) {
          if (there[lane] > here[lane] - random.nextExponential()) {
            here[lane] = there[lane];
            for (int at = lane; at < x.length; at += here.length) {
              x[at] = y[at];
            }
          }
        }
      }
      sampler.stepping().run();
      return new Draw(x, DoubleStream.generate(() -> steps).limit(here.length).toArray());
    }

    private double[] logWeights(double[] positions) {
      double[] weights = new double[target.width()];
      target.evaluate(positions, weights, new double[positions.length]);
      for (int at = 0; at < positions.length; at++) {
        weights[at % weights.length] += positions[at] * positions[at] / 2;
      }
      return weights;
    }
  }
}
