package org.latentforce.internal.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.model.system.Seeds;

/** Where chains begin. */
final class InitialPoints {
  /** Beyond so many draws with no probability, a mode has too few to begin from. */
  private static final int MOST_TRIED = 1024;

  /** While most starts fail, the next are drawn this much nearer to the centre. */
  private static final double SHRINKAGE = 0.7;

  private InitialPoints() {}

  /**
   * Some given positions, and then draws of a mode's approximation, as far as they have any
   * probability. If too few do they are repeated, and if none does there are none.
   */
  static List<double[]> draw(
      Mixture mixture, int mode, List<double[]> given, int count, Seeds seeds, Passes passes) {
    NoiseTarget target = mixture.target(mode, passes.alone(mixture.members().get(mode)));
    ContinuousSampler normal = seeds.normal();
    Iterator<double[]> first = given.iterator();
    Lanes block = Lanes.block(target.dimension());
    double[] logDensities = new double[target.width()];
    double[] gradients = new double[block.values().length];
    List<double[]> alive = new ArrayList<>();
    double scale = 1;
    for (int tried = 0;
        alive.size() < count && tried < count + MOST_TRIED;
        tried += block.width()) {
      passes.workers().checkCancelled();
      double own = scale;
      for (int lane = 0; lane < block.width(); lane++) {
        block.setLane(
            lane,
            first.hasNext()
                ? Arrays.copyOf(first.next(), block.slots())
                : DoubleStream.generate(() -> own * normal.sample())
                    .limit(block.slots())
                    .toArray());
      }
      target.evaluate(block.values(), logDensities, gradients);
      List<double[]> found =
          IntStream.range(0, block.width())
              .filter(
                  lane ->
                      target.logWeight(block.lane(lane), logDensities[lane])
                          > mixture.floors()[mode])
              .mapToObj(block::lane)
              .toList();
      alive.addAll(found);
      scale *= found.size() < block.width() / 2 ? Math.sqrt(SHRINKAGE) : 1;
    }
    return IntStream.range(0, alive.isEmpty() ? 0 : count)
        .mapToObj(i -> alive.get(i % alive.size()))
        .toList();
  }
}
