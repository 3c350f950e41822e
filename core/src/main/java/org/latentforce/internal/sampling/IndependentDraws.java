package org.latentforce.internal.sampling;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.approximation.Noise;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.approximation.SamplePass;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.posterior.DrawBlock;
import org.latentforce.internal.posterior.Draws;
import org.latentforce.internal.posterior.Frame;
import org.latentforce.internal.posterior.Origin;
import org.latentforce.internal.system.Seeds;
import org.latentforce.internal.system.Workers;

/**
 * Independent draws from an approximation. Each block is made from a random stream of its own.
 *
 * @param floor a draw whose log weight is not above this has no posterior probability to speak of,
 *     and is drawn again
 */
public record IndependentDraws(
    Family family, Approximation approximation, Seeds seeds, int count, double floor)
    implements Draws {
  /** The column of the log importance weight of each draw's first attempt. */
  public static final String LOG_WEIGHT = "log_weight";

  public static final Origin ORIGIN =
      new Origin(
          "vi",
          "the variational approximation",
          1,
          false,
          List.of(Origin.LOG_DENSITY, LOG_WEIGHT),
          Map.of("algorithm", "fixed_param"));

  private static final int MOST_ATTEMPTS = 100;

  @Override
  public Frame frame() {
    return new Frame(family.problem().compiled().stepper(), family.problem().mesh(), seeds);
  }

  @Override
  public Draws thinned(int most) {
    return afresh(Math.min(count, most), seeds);
  }

  @Override
  public Draws afresh(int most, Seeds other) {
    return new IndependentDraws(family, approximation, other, most, floor);
  }

  @Override
  public Reader open(Workers workers) {
    Passes passes = new Passes(family, workers);
    IntFunction<SamplePass> own = passes.loading(approximation);
    return new Reader(passes.workers(), (block, worker) -> read(block, own.apply(worker)));
  }

  /** The log importance weight of each draw's first attempt. */
  public double[] logWeights(Workers workers) {
    double[] logWeights = new double[count];
    new Passes(family, workers)
        .run(
            approximation,
            Lanes.blocksFor(count),
            (block, pass) -> {
              pass.draw(Noise.independent(seeds.child(block)));
              pass.forward();
              System.arraycopy(
                  pass.logWeight(), 0, logWeights, block * Backend.BLOCK, countIn(block));
            });
    return logWeights;
  }

  private DrawBlock read(int block, SamplePass pass) {
    Noise first = Noise.independent(seeds.child(block));
    pass.draw(first);
    pass.forward();
    Lanes notes = Lanes.block(2);
    notes.copy(1, Lanes.over(pass.logWeight()), 0, 1);
    int[] attempts = new int[Backend.BLOCK];
    while (countFailures(pass, attempts)) {
      pass.draw(first);
      for (int lane = 0; lane < attempts.length; lane++) {
        if (attempts[lane] > 0) {
          ContinuousSampler normal = seeds.child(block).child(lane).child(attempts[lane]).normal();
          pass.setNoise(lane, i -> normal.sample());
        }
      }
      pass.forward();
    }
    notes.copy(0, Lanes.over(pass.logDensity()), 0, 1);
    return new DrawBlock(block, countIn(block), pass.path().scalars(), pass.path().states(), notes);
  }

  /** Counts one more attempt for each lane that failed, and returns whether any did. */
  private boolean countFailures(SamplePass pass, int[] attempts) {
    boolean failed = false;
    for (int lane = 0; lane < attempts.length; lane++) {
      if (pass.laneWeights()[lane] == 0 || pass.logWeight()[lane] <= floor) {
        failed = true;
        if (++attempts[lane] == MOST_ATTEMPTS) {
          throw new InferenceException(
              "nearly every draw from the approximation has no probability. Train for longer with inference.iterations, narrow the priors, or use a smaller mesh.step.");
        }
      }
    }
    return failed;
  }
}
