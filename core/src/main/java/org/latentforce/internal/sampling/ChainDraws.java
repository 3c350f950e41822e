package org.latentforce.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.approximation.SamplePass;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.nuts.Draw;
import org.latentforce.internal.posterior.DrawBlock;
import org.latentforce.internal.posterior.Draws;
import org.latentforce.internal.posterior.Frame;
import org.latentforce.internal.posterior.Origin;
import org.latentforce.internal.system.Seeds;
import org.latentforce.internal.system.Workers;

/** The draws of Markov chains, one chain after another, made from the noise that they visited. */
public record ChainDraws(
    Family family,
    Approximation approximation,
    Seeds seeds,
    List<float[]> positions,
    List<Draw> transitions)
    implements Draws {
  /** What is noted of each draw, in the order of {@link Draw#toArray}. */
  public static final List<String> COLUMNS =
      List.of(
          Origin.LOG_DENSITY,
          "accept_stat__",
          "stepsize__",
          "treedepth__",
          "n_leapfrog__",
          "divergent__",
          "energy__");

  public static ChainDraws of(
      Family family, Approximation approximation, Seeds seeds, List<ChainRecord> chains) {
    return new ChainDraws(
        family,
        approximation,
        seeds,
        chains.stream().flatMap(chain -> chain.positions().stream()).toList(),
        chains.stream().flatMap(chain -> chain.transitions().stream()).toList());
  }

  @Override
  public Frame frame() {
    return new Frame(family.problem().compiled().stepper(), family.problem().mesh(), seeds);
  }

  @Override
  public int count() {
    return positions.size();
  }

  @Override
  public Draws thinned(int most) {
    int[] chosen = Draws.evenly(count(), most);
    return new ChainDraws(
        family,
        approximation,
        seeds,
        Arrays.stream(chosen).mapToObj(positions::get).toList(),
        Arrays.stream(chosen).mapToObj(transitions::get).toList());
  }

  @Override
  public Reader open(Workers workers) {
    Passes passes = new Passes(family, workers);
    IntFunction<SamplePass> own = passes.loading(approximation);
    return new Reader(passes.workers(), (block, worker) -> read(block, own.apply(worker)));
  }

  private DrawBlock read(int block, SamplePass pass) {
    int count = countIn(block);
    Lanes notes = Lanes.block(COLUMNS.size());
    for (int lane = 0; lane < Backend.BLOCK; lane++) {
      int draw = block * Backend.BLOCK + lane % count;
      float[] position = positions.get(draw);
      pass.setNoise(lane, i -> position[i]);
      notes.setLane(lane, transitions.get(draw).toArray());
    }
    pass.forward();
    return new DrawBlock(block, count, pass.path().scalars(), pass.path().states(), notes);
  }
}
