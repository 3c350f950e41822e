package org.latentforce.internal.analysis.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.model.data.Extension;
import org.latentforce.internal.model.stepper.Bridge;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Memory;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * A fit's draws on a mesh with further nodes. Each keeps its values at the ends of the old steps,
 * is bridged between them, and goes on under the prior after the last. A series that the fit lacks
 * is drawn from the prior, given each draw's parameters. One sweep runs at a time.
 */
public final class ExtendedDraws {
  private static final int LANES = Backend.BLOCK;

  /** Computes something from a block of draws. */
  @FunctionalInterface
  public interface Reader {
    /**
     * Is called from several threads. A draw that has broken down has states that are infinite or
     * NaN.
     */
    void read(DrawBlock block, Lanes values);
  }

  private final Draws source;
  private final Extension extension;
  private final Mesh mesh;
  private final Ranges ranges;
  private final int dimension;
  private final Stepper stepper;
  private final boolean bridged;

  /** The first node of the series that the fit lacks, which come last. */
  private final int fresh;

  /** For each draw that broke down, what happened. */
  private final @Nullable String[] losses;

  public ExtendedDraws(Draws draws, Extension extension) {
    this.extension = extension;
    mesh = extension.dataset().mesh();
    stepper = draws.frame().stepper();
    ranges = new Ranges(stepper.model());
    dimension = stepper.dimension();
    int[] old = extension.oldNodes();
    bridged =
        IntStream.range(1, old.length)
            .anyMatch(k -> old[k] > old[k - 1] + 1 && !mesh.startsSeries(old[k]));
    Mesh fitted = draws.frame().mesh();
    fresh = mesh.seriesStarts()[fitted.series()];
    boolean ahead =
        IntStream.concat(
                Arrays.stream(extension.requested()),
                extension.readings().stream()
                    .flatMapToInt(
                        cell ->
                            IntStream.concat(
                                IntStream.of(cell.node()), Arrays.stream(cell.windows()))))
            .allMatch(
                node ->
                    node >= fresh
                        || node >= old[fitted.lastNode(extension.dataset().series(node))]);
    source = ahead ? draws.atEnds() : draws;
    losses = new String[source.count()];
    if ((long) mesh.nodes() * dimension * LANES
        > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 4 / Double.BYTES)) {
      throw Memory.shortage(
          "%s: reaching these times takes %s mesh nodes, which do not fit in memory. Ask for fewer or nearer times, or give Java more memory with -Xmx."
              .formatted(extension.table().source(), mesh.nodes()));
    }
  }

  /** The draws that are extended. A forecast needs only their ends. */
  public Draws source() {
    return source;
  }

  /**
   * Makes every draw, and passes on some slots of values for each block.
   *
   * @param sink takes the blocks in order, on the calling thread
   * @param progress is told how many draws are done
   */
  public void sweep(
      Workers workers,
      int slots,
      Reader reader,
      Consumer<Draws.Filled> sink,
      IntConsumer progress) {
    Map<Integer, JointPaths> buffers = new ConcurrentHashMap<>();
    source.sweep(
        workers,
        slots,
        (block, worker, values) -> {
          JointPaths states =
              buffers.computeIfAbsent(
                  worker, key -> JointPaths.dense(mesh.nodes(), dimension, LANES));
          extend(block, states);
          reader.read(
              new DrawBlock(block.index(), block.count(), block.scalars(), states, block.notes()),
              values);
        },
        round -> round.forEach(sink),
        progress);
  }

  /** After a sweep, how many draws broke down and what happened to the first, if any did. */
  public Optional<String> losses() {
    List<String> lost = Arrays.stream(losses).filter(Objects::nonNull).toList();
    return lost.stream()
        .findFirst()
        .map(
            first ->
                "%s of %s draws break down at the new times. For example, %s."
                    .formatted(lost.size(), losses.length, first));
  }

  private void extend(DrawBlock block, JointPaths states) {
    int[] old = extension.oldNodes();
    for (int k = 0; k < old.length; k++) {
      states.put(old[k], block.states(), k);
    }
    Seeds seeds = source.frame().seeds().child("prediction").child(block.index());
    Stepper.Walker walker = stepper.walker(block.scalars());
    Bridge.Solver solver = bridged ? stepper.bridge().solver(block.scalars()) : null;
    for (int k = 0, end; k < old.length; k = end) {
      end = k + 1;
      while (end < old.length && mesh.divides(old[end])) {
        end++;
      }
      int next = end < old.length ? old[end] : fresh;
      if (next - old[k] == end - k) {
        continue;
      }
      ContinuousSampler normal = seeds.child(k).normal();
      boolean forward = next == fresh || mesh.startsSeries(next);
      if (solver == null || forward) {
        for (int node = old[k] + 1; node < next; node++) {
          walker.advance(mesh, node, states, normal);
        }
      } else {
        Lanes known = states.at(next);
        for (int part = k; part < end; part++) {
          solver.cross(mesh, old[part], old[part + 1], states, normal);
        }
        join(solver, old[k], next, known, states);
      }
      for (int lane = 0; lane < block.count(); lane++) {
        markIfBroken(block, lane, old[k] + 1, next, forward, states);
      }
    }
    for (int series = source.frame().mesh().series(); series < mesh.series(); series++) {
      walker.drawSeries(mesh, series, states, seeds.child("series"), node -> {});
      for (int lane = 0; lane < block.count(); lane++) {
        markIfBroken(
            block,
            lane,
            mesh.seriesStarts()[series],
            mesh.seriesStarts()[series + 1],
            true,
            states);
      }
    }
  }

  /**
   * Leaves no state of a lane finite from the first of some nodes at which it has broken down. The
   * forces do not follow the states, and go on.
   *
   * @param forward false for a bridge, whose ends are finite, so that it cannot have run away
   */
  private void markIfBroken(
      DrawBlock block, int lane, int from, int to, boolean forward, JointPaths states) {
    int node = from;
    while (node < to && ranges.broken(states, node, lane) < 0) {
      node++;
    }
    if (node == to) {
      return;
    }
    if (losses[block.first() + lane] == null) {
      losses[block.first() + lane] =
          ranges.complaint(states, node, lane)
              + " "
              + Whereabouts.of(
                  stepper.model(), extension.dataset(), node, block.scalars().lane(lane));
    }
    for (int i = 0; i < stepper.model().states().size(); i++) {
      if (forward) {
        Runaway.mark(states, i, lane, from, node, to);
      } else {
        for (int later = node; later < to; later++) {
          states.set(later, i, lane, Double.NaN);
        }
      }
    }
  }

  /**
   * Spreads what a bridge misses its known end by along it, so that each path is continuous. Where
   * that would cross a bound, all the states stay as they are, and so keep any conserved total.
   */
  private void join(Bridge.Solver solver, int from, int to, Lanes known, JointPaths states) {
    double length = Arrays.stream(mesh.steps(), from + 1, to + 1).sum();
    double elapsed = 0;
    for (int node = from + 1; node < to; node++) {
      elapsed += mesh.steps()[node];
      Lanes drawn = states.at(node);
      Lanes before = solver.sides(mesh, node, states);
      for (int i = 0; i < dimension; i++) {
        for (int lane = 0; lane < LANES; lane++) {
          double miss = known.get(i, lane) - states.get(to, i, lane);
          states.set(node, i, lane, drawn.get(i, lane) + miss * elapsed / length);
        }
      }
      Lanes after = solver.sides(mesh, node, states);
      for (int lane = 0; lane < LANES; lane++) {
        if (ranges.broken(states, node, lane) >= 0
            || !Arrays.equals(before.lane(lane), after.lane(lane))) {
          for (int i = 0; i < stepper.model().states().size(); i++) {
            states.set(node, i, lane, drawn.get(i, lane));
          }
        }
      }
    }
    states.put(to, known);
  }
}
