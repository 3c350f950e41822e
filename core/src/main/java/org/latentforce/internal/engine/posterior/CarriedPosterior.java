package org.latentforce.internal.engine.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Workers;

/**
 * The results of a longer series, without a sweep of every draw over all of it. The end has its own
 * draws. Before that, an earlier fit's summaries are moved as one block of paired draws moves.
 *
 * @param from the node at which the end begins
 * @param seam the first node whose summaries are the end's
 */
public record CarriedPosterior(Posterior earlier, Posterior end, int from, int seam) {
  /** In posterior standard deviations. The whole's draws are the end's, to far less than this. */
  private static final double TOLERANCE = 1e-3;

  /**
   * Puts them together, unless the draws of the whole and of the end part ways.
   *
   * @param before draws of the whole, with the parameters as the earlier fit had them
   * @param after those that the results are of, from the same noise
   */
  public Optional<Posterior> of(Draws before, Draws after, long keptBytes, Workers workers) {
    DrawBlock[] blocks = new DrawBlock[2];
    workers.share(
        2,
        (i, own) -> blocks[i] = (i == 0 ? before : after).open(own.atMost(1)).blocks().read(0, 0));
    Frame frame = after.frame();
    Mesh mesh = frame.mesh();
    if (!endsAgree(blocks[1], mesh.nodes() - 1)) {
      return Optional.empty();
    }
    int quantities = frame.model().paths().size();
    Summary[] paths = new Summary[mesh.shown().length * quantities];
    workers.split(
        mesh.shown().length,
        quantities * Backend.BLOCK,
        (first, last) -> summarise(frame, blocks, first, last, paths));
    int scalars = frame.model().scalars().size();
    Marginals own = end.marginals();
    return Optional.of(
        new Posterior(
            frame,
            end.origin(),
            new Marginals(
                IntStream.range(0, scalars).mapToObj(own::scalarDraws).toArray(double[][]::new),
                IntStream.range(0, scalars).mapToObj(own::scalar).toArray(Summary[]::new),
                paths,
                quantities,
                mesh),
            end.origin().columns().stream()
                .map(name -> end.noted(name).orElseThrow())
                .toArray(double[][]::new),
            kept(blocks[1], mesh.nodes(), keptBytes),
            () -> after));
  }

  private boolean endsAgree(DrawBlock block, int last) {
    double[][] ends = end.kept().ends();
    return IntStream.range(0, ends[0].length)
        .allMatch(
            i -> {
              double spread =
                  Summary.of(Arrays.stream(ends).mapToDouble(state -> state[i]).toArray()).sd();
              return IntStream.range(0, block.count())
                  .allMatch(
                      lane ->
                          Math.abs(block.states().get(last, i, lane) - ends[lane][i])
                              <= TOLERANCE * spread + Math.ulp((float) ends[lane][i]));
            });
  }

  private void summarise(Frame frame, DrawBlock[] blocks, int first, int last, Summary[] paths) {
    int quantities = frame.model().paths().size();
    List<Formulas.Runner> runners =
        Stream.of(blocks).map(block -> frame.stepper().paths().runner(block.scalars())).toList();
    Lanes values = Lanes.block(2 * quantities);
    double[][] pairs = new double[2][blocks[0].count()];
    for (int point = first; point < last; point++) {
      int node = frame.mesh().shown()[point];
      for (int side = 0; side < 2; side++) {
        runners
            .get(side)
            .at(frame.mesh(), node, blocks[side].states())
            .run(values.values(), side * quantities);
      }
      for (int i = 0; i < quantities; i++) {
        values.copySlot(i, pairs[0].length, pairs[0], 0);
        values.copySlot(quantities + i, pairs[1].length, pairs[1], 0);
        paths[point * quantities + i] =
            node < seam
                ? earlier.marginals().path(i, node).moved(pairs[0], pairs[1])
                : end.marginals().path(i, node - from);
      }
    }
  }

  private Kept kept(DrawBlock block, int nodes, long bytes) {
    int size = nodes * block.states().layout().dimension();
    double[][] paths =
        new double[(int) Math.max(1, Math.min(block.count(), bytes / Double.BYTES / size))][size];
    IntStream.range(0, paths.length)
        .forEach(lane -> block.states().copyLane(lane, 0, nodes, paths[lane], 0));
    return new Kept(end.kept().ends(), IntStream.range(0, paths.length).toArray(), paths);
  }
}
