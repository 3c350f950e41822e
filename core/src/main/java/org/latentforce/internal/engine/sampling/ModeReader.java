package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.system.Workers;

/** Reads blocks whose lanes may belong to different modes, with one pass for each that does. */
final class ModeReader implements Draws.Blocks {
  private static final int LANES = Backend.BLOCK;

  /** Runs a mode's pass forward, so that its lanes of a block are right, and notes them. */
  @FunctionalInterface
  interface Maker {
    void make(int block, int mode, SamplePass pass, Lanes notes);
  }

  private final Draws draws;
  private final List<Approximation> members;
  private final int[] modes;
  private final int columns;
  private final Maker maker;
  private final Passes passes;
  private final Map<Integer, Lanes> buffers = new ConcurrentHashMap<>();

  private ModeReader(
      Draws draws, Mixture mixture, int[] modes, int columns, Maker maker, Workers workers) {
    this.draws = draws;
    this.modes = modes;
    this.columns = columns;
    this.maker = maker;
    members = mixture.members();
    passes = mixture.passes(workers);
  }

  /**
   * Opens some draws.
   *
   * @param modes of each draw
   * @param columns how many notes each draw has
   */
  static Draws.Reader open(
      Draws draws, Mixture mixture, int[] modes, int columns, Maker maker, Workers workers) {
    ModeReader reader = new ModeReader(draws, mixture, modes, columns, maker, workers);
    return new Draws.Reader(reader.passes.workers(), reader);
  }

  @Override
  public DrawBlock read(int block, int worker) {
    int first = block * LANES;
    int count = draws.countIn(block);
    DrawBlock all = make(block, modes[first], worker);
    int[] others = Arrays.stream(modes, first, first + count).distinct().skip(1).toArray();
    if (others.length == 0) {
      return all;
    }
    Lanes own = all.states().slots();
    Lanes slots = buffers.computeIfAbsent(worker, key -> Lanes.block(own.slots()));
    slots.copy(0, own, 0, own.slots());
    for (int mode : others) {
      DrawBlock part = make(block, mode, worker);
      for (int lane = 0; lane < count; lane++) {
        if (modes[first + lane] == mode) {
          slots.setLane(lane, part.states().slots().lane(lane));
          all.scalars().setLane(lane, part.scalars().lane(lane));
          all.notes().setLane(lane, part.notes().lane(lane));
        }
      }
    }
    return new DrawBlock(
        block, count, all.scalars(), new JointPaths(all.states().layout(), slots), all.notes());
  }

  private DrawBlock make(int block, int mode, int worker) {
    SamplePass pass = passes.pass(worker, members.get(mode));
    Lanes notes = Lanes.block(columns);
    maker.make(block, mode, pass, notes);
    return new DrawBlock(
        block, draws.countIn(block), pass.path().scalars(), pass.path().states(), notes);
  }
}
