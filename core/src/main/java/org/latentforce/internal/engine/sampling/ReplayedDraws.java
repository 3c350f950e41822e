package org.latentforce.internal.engine.sampling;

import com.google.common.primitives.Floats;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * Draws that are made again from the noise that a sampler visited. A position that ends early, as
 * where the path was integrated out, goes on with standard normal noise that its own values name.
 *
 * @param modes for each draw, the member of the mixture whose noise it is
 * @param notes for each draw, what the sampler noted beside the log density; or empty
 */
public record ReplayedDraws(
    Mixture mixture, Seeds seeds, List<float[]> positions, int[] modes, List<double[]> notes)
    implements Draws {
  /** The draws of some chains on the first member, one chain after another. */
  public static ReplayedDraws of(Mixture mixture, Seeds seeds, List<ChainRecord> chains) {
    List<float[]> positions = chains.stream().flatMap(chain -> chain.positions().stream()).toList();
    return new ReplayedDraws(
        mixture,
        seeds,
        positions,
        new int[positions.size()],
        chains.stream().flatMap(chain -> chain.notes().stream()).toList());
  }

  /** The log importance weights of some positions, under one mode's approximation. */
  static double[] logWeights(Mixture mixture, int mode, List<float[]> positions, Workers workers) {
    double[] logWeights = new double[positions.size()];
    mixture
        .passes(workers)
        .run(
            mixture.members().get(mode),
            Lanes.blocksFor(logWeights.length),
            (block, pass) -> {
              int first = block * Backend.BLOCK;
              int count = Math.min(Backend.BLOCK, logWeights.length - first);
              forward(positions.subList(first, first + count), pass);
              System.arraycopy(pass.logWeight(), 0, logWeights, first, count);
            });
    return logWeights;
  }

  @Override
  public Frame frame() {
    return mixture.frame(seeds);
  }

  @Override
  public int count() {
    return positions.size();
  }

  @Override
  public Draws thinned(int most) {
    int[] chosen = Draws.evenly(count(), most);
    return new ReplayedDraws(
        mixture,
        seeds,
        Arrays.stream(chosen).mapToObj(positions::get).toList(),
        Arrays.stream(chosen).map(i -> modes[i]).toArray(),
        notes.isEmpty() ? notes : Arrays.stream(chosen).mapToObj(notes::get).toList());
  }

  @Override
  public Reader open(Workers workers) {
    return ModeReader.open(
        this, mixture, modes, notes.isEmpty() ? 1 : 1 + notes.get(0).length, this::make, workers);
  }

  private void make(int block, int mode, SamplePass pass, Lanes noted) {
    int first = block * Backend.BLOCK;
    forward(positions.subList(first, first + countIn(block)), pass);
    noted.copy(0, Lanes.over(pass.logDensity()), 0, 1);
    for (int lane = 0; lane < countIn(block); lane++) {
      for (int column = 1; column < noted.slots(); column++) {
        noted.set(column, lane, notes.get(first + lane)[column - 1]);
      }
    }
  }

  /** Some of the parameters' noise, and a number that names a path of its own for it. */
  static float[] named(float[] position, ContinuousSampler normal) {
    return Floats.concat(position, new float[] {(float) normal.sample()});
  }

  static void forward(List<float[]> some, SamplePass pass) {
    for (int lane = 0; lane < Backend.BLOCK; lane++) {
      float[] position = some.get(lane % some.size());
      ContinuousSampler rest = new Seeds(Arrays.hashCode(position)).normal();
      pass.setNoise(lane, i -> i < position.length ? position[i] : rest.sample());
    }
    pass.forward();
  }
}
