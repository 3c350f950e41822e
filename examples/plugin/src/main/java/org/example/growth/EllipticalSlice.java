package org.example.growth;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Support;
import org.latentforce.spi.Target;

/**
 * Elliptical slice sampling (Murray, Adams and MacKay, 2010). It has nothing to tune, and suits a
 * target that is near a standard normal.
 */
record EllipticalSlice(int warmup) implements Sampler {
  /** For each draw. One move leaves the squares of the coordinates strongly correlated. */
  private static final int MOVES = 4;

  private static final Argument<Integer> WARMUP =
      Argument.of(Integer.class, "warmup", "the steps before the first draw")
          .in(Support.COUNT)
          .orElse("20");

  static final Factory<Sampler> FACTORY =
      Factory.of(
          "elliptical_slice",
          "Slice sampling on ellipses, for a fit whose approximation is close.",
          List.of(WARMUP),
          args -> new EllipticalSlice(args.get(WARMUP)));

  @Override
  public Chains start(Target target, double[] position, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    return () -> {
      double logWeight = logWeight(target, position);
      for (int i = 0; i < MOVES; i++) {
        logWeight = move(target, position, logWeight - random.nextExponential(), random);
      }
      return new Draw(position);
    };
  }

  /**
   * Tries x cos θ + v sin θ, for a normal v, and narrows the range of θ until the log weight there
   * reaches a level. Returns that log weight.
   */
  private static double move(
      Target target, double[] position, double level, RandomGenerator random) {
    double[] x = position.clone();
    double[] v = new double[x.length];
    Arrays.setAll(v, i -> random.nextGaussian());
    double angle = random.nextDouble(2 * Math.PI);
    double lower = angle - 2 * Math.PI;
    double upper = angle;
    while (true) {
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      Arrays.setAll(position, i -> x[i] * cos + v[i] * sin);
      double logWeight = logWeight(target, position);
      if (logWeight >= level) {
        return logWeight;
      }
      lower = angle < 0 ? angle : lower;
      upper = angle < 0 ? upper : angle;
      angle = random.nextDouble(lower, upper);
    }
  }

  /** The log of the target over a standard normal. */
  private static double logWeight(Target target, double[] x) {
    double[] logDensity = new double[1];
    target.evaluate(x, logDensity, new double[x.length]);
    return logDensity[0] + Arrays.stream(x).map(each -> each * each / 2).sum();
  }
}
