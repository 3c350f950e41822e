package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Noise;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.model.system.Seeds;

/**
 * How far an approximation is from the posterior in each coordinate of its noise.
 *
 * <p>The measure is the mean square of the log weight's slope, which is zero for an exact
 * approximation. A shift of δ standard deviations gives δ², and a width that is s times the true
 * one gives (1 − s²)². Unlike the weights' own spread, it does not grow with the length of the
 * series.
 *
 * @param parameters the largest over the parameters
 * @param path the largest mean over any run of neighbouring nodes
 */
public record Misfit(double parameters, double path) {
  private static final int LANES = Backend.BLOCK;
  private static final int BLOCKS = 16;

  /** Costly gradients come of many coordinates to average over, so fewer blocks will do. */
  private static final int FEWEST_BLOCKS = 3;

  /** The operands that its blocks may read, which take a few tenths of a second. */
  private static final double AFFORDABLE = 1e8;

  private static final int RUN = 10;

  public static Misfit measure(Passes passes, Approximation approximation, Seeds seeds) {
    Problem problem = passes.family().problem();
    int count = problem.parameters();
    int runs = (problem.mesh().nodes() + RUN - 1) / RUN;
    int blocks =
        (int) Math.max(FEWEST_BLOCKS, Math.min(BLOCKS, AFFORDABLE / problem.operandsPerGradient()));
    double[][] sums = new double[blocks][count + runs];
    passes.run(
        approximation,
        blocks,
        (block, pass) -> {
          Noise noise = Noise.independent(seeds.child(block));
          pass.draw(noise);
          pass.forward();
          pass.reverse();
          pass.toSlopes(noise);
          for (int i = 0; i < count; i++) {
            sums[block][i] = meanSquare(pass.parameterNoise(), i, i + 1, pass.laneWeights());
          }
          for (int run = 0; run < runs; run++) {
            int end = Math.min(problem.mesh().nodes(), (run + 1) * RUN);
            sums[block][count + run] =
                meanSquare(
                    pass.pathNoise(),
                    problem.noise().start(run * RUN),
                    problem.noise().start(end),
                    pass.laneWeights());
          }
        });
    double parameters = 0;
    double path = 0;

    double[] byBlock = new double[blocks];
    for (int i = 0; i < count + runs; i++) {
      for (int block = 0; block < blocks; block++) {
        byBlock[block] = sums[block][i];
      }
      // The median of the blocks' means, so that one stray sample decides nothing.
      Arrays.sort(byBlock);
      double typical = byBlock[blocks / 2];
      if (i < count) {
        parameters = Math.max(parameters, typical);
      } else {
        path = Math.max(path, typical);
      }
    }
    return new Misfit(parameters, path);
  }

  private static double meanSquare(double[] slopes, int from, int to, double[] laneWeights) {
    double sum = 0;
    double count = 0;
    for (int at = from * LANES; at < to * LANES; at++) {
      if (laneWeights[at % LANES] > 0) {
        sum += slopes[at] * slopes[at];
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }
}
