package org.latentforce.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Target;

/** The Metropolis-adjusted Langevin sampler, with one of the mistakes that its authors make. */
record Langevin(Flaw flaw, boolean batched) implements Sampler {
  private static final double STEP = 0.4;

  enum Flaw {
    NONE,
    NO_ACCEPTANCE_TEST,
    NO_HASTINGS_TERM,
    DENSITY_TOO_FLAT,
    CROSSES_WALLS,
    NEVER_MOVES,
    LAST_LANE_STAYS,
    IGNORES_ITS_SEED,
    HAS_ANOTHER_SOURCE,
    LANES_SHARE_NOISE,
    NOTES_TOO_LITTLE,
    FORGETS_ITS_COUNT
  }

  @Override
  public int warmup() {
    return 0;
  }

  @Override
  public List<String> columns() {
    return flaw == Flaw.NOTES_TOO_LITTLE ? List.of("accepted", "energy") : List.of("accepted");
  }

  @Override
  public Chains start(Target target, double[] positions, long seed) {
    int own = flaw == Flaw.HAS_ANOTHER_SOURCE ? new SplittableRandom().nextInt() : (int) seed;
    return new Walk(this, target, positions, flaw == Flaw.IGNORES_ITS_SEED ? 0 : own, 0);
  }

  @Override
  public Optional<Chains> restore(Target target, double[] state) {
    int count = flaw == Flaw.FORGETS_ITS_COUNT ? 0 : (int) state[1];
    return Optional.of(
        new Walk(this, target, Arrays.copyOfRange(state, 2, state.length), (int) state[0], count));
  }

  private static final class Walk implements Chains {
    private final Flaw flaw;
    private final Target target;
    private final double[] x;
    private final int seed;
    private int count;

    Walk(Langevin sampler, Target target, double[] x, int seed, int count) {
      flaw = sampler.flaw();
      this.target = target;
      this.x = x;
      this.seed = seed;
      this.count = count;
    }

    @Override
    public double[] save() {
      return DoubleStream.concat(DoubleStream.of(seed, count), Arrays.stream(x)).toArray();
    }

    @Override
    public Draw step() {
      SplittableRandom random = new SplittableRandom(((long) seed << 32) + count++);
      int width = target.width();
      double[] here = new double[width];
      double[] slope = new double[x.length];
      target.evaluate(x, here, slope);
      double[] noise = new double[x.length];
      double[] y = new double[x.length];
      for (int at = 0; at < x.length; at++) {
        boolean shared = flaw == Flaw.LANES_SHARE_NOISE && at % width > 0;
        noise[at] = shared ? noise[at - 1] : random.nextGaussian();
        y[at] = x[at] + STEP * (STEP / 2 * slope[at] + noise[at]);
      }
      double[] there = new double[width];
      double[] back = new double[x.length];
      target.evaluate(y, there, back);
      double[] accepted = new double[width];
      for (int lane = 0; lane < width; lane++) {
        double hastings = 0;
        for (int at = lane; at < x.length; at += width) {
          double reverse = noise[at] + STEP / 2 * (slope[at] + back[at]);
          hastings += (noise[at] * noise[at] - reverse * reverse) / 2;
        }
        if (accepts(there[lane] - here[lane], hastings, -random.nextExponential(), lane)) {
          accepted[lane] = 1;
          for (int at = lane; at < x.length; at += width) {
            x[at] = y[at];
          }
        }
      }
      return new Draw(x, accepted);
    }

    private boolean accepts(double gain, double hastings, double logUniform, int lane) {
      return switch (flaw) {
        case NO_ACCEPTANCE_TEST -> Double.isFinite(gain);
        case NO_HASTINGS_TERM -> logUniform < gain;
        case DENSITY_TOO_FLAT -> logUniform < 0.8 * gain + hastings;
        case CROSSES_WALLS -> !(logUniform >= gain + hastings);
        case NEVER_MOVES -> false;
        case LAST_LANE_STAYS -> lane < target.width() - 1 && logUniform < gain + hastings;
        default -> logUniform < gain + hastings;
      };
    }
  }
}
