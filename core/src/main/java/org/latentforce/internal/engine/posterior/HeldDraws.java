package org.latentforce.internal.engine.posterior;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.system.Workers;

/**
 * Draws that are held in memory.
 *
 * @param scalars {@code [scalar][draw]}, for all the draws that these were chosen from
 * @param numbers which of those each of these is
 * @param states the slots of each of these
 */
record HeldDraws(
    Frame frame, double[][] scalars, int[] numbers, PathLayout layout, double[][] states)
    implements Draws {
  @Override
  public int count() {
    return numbers.length;
  }

  @Override
  public Reader open(Workers workers) {
    @Nullable Lanes[] buffers = new Lanes[workers.threads()];
    return new Reader(
        workers,
        (block, worker) -> {
          Lanes slots =
              Objects.requireNonNullElseGet(buffers[worker], () -> Lanes.block(layout.size()));
          buffers[worker] = slots;
          return read(block, slots);
        });
  }

  private DrawBlock read(int block, Lanes slots) {
    int count = countIn(block);
    Lanes values = Lanes.block(scalars.length);
    for (int lane = 0; lane < Backend.BLOCK; lane++) {
      int draw = block * Backend.BLOCK + lane % count;
      slots.setLane(lane, states[draw]);
      for (int i = 0; i < scalars.length; i++) {
        values.set(i, lane, scalars[i][numbers[draw]]);
      }
    }
    return new DrawBlock(block, count, values, new JointPaths(layout, slots), Lanes.block(0));
  }

  @Override
  public Draws thinned(int most) {
    int[] chosen = Draws.evenly(count(), most);
    return new HeldDraws(
        frame,
        scalars,
        Arrays.stream(chosen).map(i -> numbers[i]).toArray(),
        layout,
        Arrays.stream(chosen).mapToObj(i -> states[i]).toArray(double[][]::new));
  }
}
