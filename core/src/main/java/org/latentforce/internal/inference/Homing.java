package org.latentforce.internal.inference;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.path.PathPass;

/**
 * Takes a block of climbers to their peaks on a long problem. There a held reference is good only
 * for a tiny step, so the path settles at every trial and BFGS has the whole gradient.
 */
final class Homing {
  private static final int LANES = Backend.BLOCK;
  private static final int PASSES = 5;
  private static final int MOST_TRIALS = 60;

  /**
   * In nats. A lane that expects no more than this is within 0.7 standard deviations of its peak.
   */
  private static final double ARRIVED = 0.25;

  /** It stops once this many lanes have arrived, unless another is higher than they are. */
  private static final int MOST_LANES = LANES * 3 / 4;

  /** A lane is given up if this many times the gain that it expects would leave it far below. */
  private static final double OPTIMISM = 4;

  private final PathPass pass;
  private final PathSearch paths;
  private final Climber[] climbers;

  Homing(PathPass pass, PathSearch paths, Climber[] climbers) {
    this.pass = pass;
    this.paths = paths;
    this.climbers = climbers;
  }

  /** Begins with the pass at the climbers' positions, and leaves it at their last. */
  void run() {
    Lanes gradients = Lanes.over(pass.standardGradient());
    double[] values = paths.withWholeGradient();
    for (int lane = 0; lane < LANES; lane++) {
      climbers[lane].restart(values[lane], gradients.lane(lane));
    }
    for (int trial = 0; trial < MOST_TRIALS && !isDone(); trial++) {
      place(Climber::propose);
      values = paths.withWholeGradient();
      for (int lane = 0; lane < LANES; lane++) {
        climbers[lane].observeSlopes(values[lane], gradients.lane(lane));
      }
    }
    place(Climber::position);
  }

  /** No lane counts as there while one that is still climbing is the highest. */
  boolean hasArrived(int lane) {
    return isAtRest(climbers[lane])
        && Arrays.stream(climbers)
            .anyMatch(each -> isAtRest(each) && each.value() > highest() - MultiStart.SAME_HEIGHT);
  }

  private boolean isDone() {
    return IntStream.range(0, LANES).filter(this::hasArrived).count() >= MOST_LANES
        || Arrays.stream(climbers)
            .noneMatch(
                each ->
                    !isAtRest(each)
                        && each.value() + OPTIMISM * each.promise()
                            > highest() - MultiStart.WORTH_A_LOOK);
  }

  private void place(Function<Climber, double[]> where) {
    for (int lane = 0; lane < LANES; lane++) {
      Lanes.over(pass.standard()).setLane(lane, where.apply(climbers[lane]));
    }
    paths.relax(1, PASSES);
  }

  private double highest() {
    return Arrays.stream(climbers).mapToDouble(Climber::value).max().orElseThrow();
  }

  private static boolean isAtRest(Climber climber) {
    return climber.promise() < ARRIVED && Double.isFinite(climber.value());
  }
}
