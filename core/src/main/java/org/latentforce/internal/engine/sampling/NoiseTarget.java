package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.model.system.Move;
import org.latentforce.spi.Target;

/**
 * The exact posterior of an approximation's noise: the parameters' first, then the path's. It has
 * its pass to itself.
 */
public final class NoiseTarget implements Target {
  private final SamplePass pass;
  private final BiPredicate<PathPass, Integer> allowed;
  private final int width;
  private final int head;
  private boolean swept;
  private @Nullable Consumer<double[]> viewer;

  /**
   * Takes a pass.
   *
   * @param allowed whether a lane of a pass that has just been run forward has any probability
   */
  NoiseTarget(SamplePass pass, BiPredicate<PathPass, Integer> allowed) {
    this.pass = pass;
    this.allowed = allowed;
    width = pass.path().lanes();
    head = pass.parameterNoise().length;
  }

  /** The whole posterior, for one position at a time. */
  public NoiseTarget(Family family, Approximation approximation) {
    this(new SamplePass(family, approximation, 1, Backend.fastest(1)), (path, lane) -> true);
  }

  @Override
  public int dimension() {
    return (head + pass.pathNoise().length) / width;
  }

  @Override
  public int parameters() {
    return head / width;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public void evaluate(double[] positions, double[] logDensities, double[] gradients) {
    at(positions);
    if (viewer != null) {
      viewer.accept(positions);
      viewer = null;
    }
    for (int lane = 0; lane < width; lane++) {
      logDensities[lane] =
          allowed.test(pass.path(), lane) ? pass.logDensity()[lane] : Double.NEGATIVE_INFINITY;
    }
    pass.reverse();
    System.arraycopy(pass.parameterNoise(), 0, gradients, 0, head);
    System.arraycopy(pass.pathNoise(), 0, gradients, head, pass.pathNoise().length);
    for (int lane = 0; lane < width; lane++) {
      if (pass.laneWeights()[lane] == 0) {
        logDensities[lane] = Double.NEGATIVE_INFINITY;
        for (int at = lane; at < gradients.length; at += width) {
          gradients[at] = Double.NaN;
        }
      }
    }
  }

  /** Its pass, run forward at a batch of positions. */
  public SamplePass at(double[] positions) {
    System.arraycopy(positions, 0, pass.parameterNoise(), 0, head);
    System.arraycopy(positions, head, pass.pathNoise(), 0, pass.pathNoise().length);
    if (swept) {
      pass.forwardAgain();
    } else {
      pass.forward();
    }
    swept = true;
    return pass;
  }

  /** Shows the next positions that are evaluated, while its pass still holds their paths. */
  void showNext(Consumer<double[]> once) {
    viewer = once;
  }

  /** The log importance weight of a position whose log density is known. */
  double logWeight(double[] position, double logDensity) {
    return logDensity
        + parameters() * Move.HALF_LOG_TWO_PI
        + Arrays.stream(position).map(x -> x * x / 2).sum();
  }
}
