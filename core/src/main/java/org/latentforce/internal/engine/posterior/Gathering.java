package org.latentforce.internal.engine.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.statistics.PathSummaries;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.statistics.WeightedMoments;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Workers;

/** One sweep over some draws, which summarises them and sets aside what is kept. */
final class Gathering {
  /** Paths' draws stay in memory, and their quantiles are exact, up to this size. */
  private static final long EXACT_BYTES = 128L << 20;

  private final Draws source;
  private final Stepper stepper;
  private final Mesh mesh;
  private final int quantities;
  private final double[][] scalarDraws;
  private final double[][] notes;
  private final Kept kept;

  /** The column of the log weights, or −1. */
  private final int ofWeights;

  Gathering(Draws source, List<String> columns, long keptBytes) {
    this.source = source;
    stepper = source.frame().stepper();
    mesh = source.frame().mesh();
    quantities = stepper.model().paths().size();
    int count = source.count();
    scalarDraws = new double[stepper.model().scalars().size()][count];
    notes = new double[columns.size()][count];
    ofWeights = columns.indexOf(Origin.LOG_WEIGHT);
    int size = mesh.nodes() * stepper.dimension();
    long room = keptBytes / Math.max(1, (long) size * Double.BYTES);
    int[] numbers = Draws.evenly(count, (int) Math.max(1, Math.min(count, room)));
    kept =
        new Kept(
            new double[count][mesh.series() * stepper.dimension()],
            numbers,
            new double[numbers.length][size]);
  }

  double[][] notes() {
    return notes;
  }

  Kept kept() {
    return kept;
  }

  Marginals sweep(Workers workers, IntConsumer progress) {
    int total = mesh.shown().length * quantities;
    PathSummaries summaries = new PathSummaries(total, source.count(), EXACT_BYTES);
    WeightedMoments moments =
        summaries.keepsDraws() || ofWeights < 0 ? null : new WeightedMoments(total, source.count());
    source.sweep(
        workers,
        total,
        (block, worker, values) -> gather(block, values),
        round -> {
          int count = round.stream().mapToInt(Draws.Filled::count).sum();
          int first = moments == null ? 0 : moments.weigh(notes[ofWeights], count);
          workers.split(
              total,
              round.size() * Backend.BLOCK,
              (from, to) -> {
                add(round, from, to, summaries);
                if (moments != null) {
                  add(round, first, from, to, moments);
                }
              });
        },
        progress);
    Summary[] paths = new Summary[total];
    workers.run(total, (slot, worker) -> paths[slot] = summaries.summary(slot));
    return new Marginals(
        scalarDraws,
        Arrays.stream(scalarDraws).map(Summary::of).toArray(Summary[]::new),
        paths,
        quantities,
        mesh,
        summaries.keepsDraws() ? summaries : null,
        moments);
  }

  private static void add(List<Draws.Filled> round, int from, int to, PathSummaries summaries) {
    for (int slot = from; slot < to; slot++) {
      for (Draws.Filled block : round) {
        summaries.addDraws(slot, block.values().values(), slot * Backend.BLOCK, block.count());
      }
    }
  }

  private static void add(
      List<Draws.Filled> round, int first, int from, int to, WeightedMoments moments) {
    for (int i = 0; i < round.size(); i++) {
      Draws.Filled block = round.get(i);
      for (int slot = from; slot < to; slot++) {
        moments.add(
            slot,
            first + i * Backend.BLOCK,
            block.values().values(),
            slot * Backend.BLOCK,
            block.count());
      }
    }
  }

  private void gather(DrawBlock block, Lanes values) {
    for (int i = 0; i < scalarDraws.length; i++) {
      block.scalars().copySlot(i, block.count(), scalarDraws[i], block.first());
    }
    for (int i = 0; i < notes.length; i++) {
      block.notes().copySlot(i, block.count(), notes[i], block.first());
    }
    stepper.report(mesh, block.scalars(), block.states(), values, 0);
    for (int lane = 0; lane < block.count(); lane++) {
      int draw = block.first() + lane;
      for (int series = 0; series < mesh.series(); series++) {
        block
            .states()
            .copyLane(
                lane,
                mesh.lastNode(series),
                mesh.lastNode(series) + 1,
                kept.ends()[draw],
                series * stepper.dimension());
      }
      int place = Arrays.binarySearch(kept.numbers(), draw);
      if (place >= 0) {
        block.states().copyLane(lane, 0, mesh.nodes(), kept.paths()[place], 0);
      }
    }
  }
}
