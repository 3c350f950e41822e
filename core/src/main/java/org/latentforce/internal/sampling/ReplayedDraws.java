package org.latentforce.internal.sampling;

import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.approximation.SamplePass;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.nuts.Draw;
import org.latentforce.internal.posterior.Draws;
import org.latentforce.internal.posterior.Frame;
import org.latentforce.internal.system.Seeds;
import org.latentforce.internal.system.Workers;

/**
 * Draws that are made again from the noise that a sampler visited.
 *
 * @param modes for each draw, the member of the mixture whose noise it is
 * @param notes for each draw, what the sampler noted; the log density alone if this is empty
 */
public record ReplayedDraws(
    Mixture mixture, Seeds seeds, List<float[]> positions, int[] modes, List<double[]> notes)
    implements Draws {
  /** The draws of chains of NUTS on the first member, one chain after another. */
  public static ReplayedDraws of(Mixture mixture, Seeds seeds, List<ChainRecord> chains) {
    List<float[]> positions = chains.stream().flatMap(chain -> chain.positions().stream()).toList();
    return new ReplayedDraws(
        mixture,
        seeds,
        positions,
        new int[positions.size()],
        chains.stream().flatMap(chain -> chain.transitions().stream()).map(Draw::toArray).toList());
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
        this, mixture, modes, notes.isEmpty() ? 1 : notes.get(0).length, this::make, workers);
  }

  private void make(int block, int mode, SamplePass pass, Lanes noted) {
    for (int lane = 0; lane < Backend.BLOCK; lane++) {
      int draw = block * Backend.BLOCK + lane % countIn(block);
      float[] position = positions.get(draw);
      pass.setNoise(lane, i -> position[i]);
      if (!notes.isEmpty()) {
        noted.setLane(lane, notes.get(draw));
      }
    }
    pass.forward();
    if (notes.isEmpty()) {
      noted.copy(0, Lanes.over(pass.logDensity()), 0, 1);
    }
  }
}
