package org.latentforce.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.path.PathPass;
import org.latentforce.internal.system.Seeds;
import org.latentforce.internal.system.Workers;

/**
 * Climbs from a block of draws of a pilot's posterior. Its curvature starts each lane's BFGS, and
 * the path settles at every trial, so a few trials reach the peak.
 */
final class Homing {
  private static final int LANES = Backend.BLOCK;
  private static final int FIRST_PASSES = 15;
  private static final int LATER_PASSES = 5;
  private static final int MOST_TRIALS = 25;

  /**
   * In nats. A lane that expects no more than this is within 0.7 standard deviations of its peak.
   */
  private static final double ARRIVED = 0.25;

  /** It stops once this many lanes have arrived, unless another is higher than they are. */
  private static final int MOST_LANES = LANES * 3 / 4;

  private final PathPass pass;
  private final PathSearch paths;
  private final Climber[] climbers = new Climber[LANES];

  Homing(PathPass pass, Workers workers) {
    this.pass = pass;
    paths = new PathSearch(pass, workers);
  }

  /** The peaks of the lanes that arrive; none if a lane that is still climbing is the highest. */
  Haul run(Pilot pilot, Seeds seeds) {
    Lanes standard = Lanes.over(pass.standard());
    ContinuousSampler normal = seeds.normal();
    for (int lane = 0; lane < LANES; lane++) {
      climbers[lane] =
          Climber.around(
              pilot.start().approximation().whitening(), standard.slots(), pilot.share(), normal);
      standard.setLane(lane, climbers[lane].position());
    }
    pass.setHorizon(1);
    paths.start(new double[pass.problem().noise().start(1) * LANES], normal);
    paths.relax(0, FIRST_PASSES);
    double[] values = paths.withWholeGradient();
    for (int lane = 0; lane < LANES; lane++) {
      climbers[lane].restart(values[lane], Lanes.over(pass.standardGradient()).lane(lane));
    }
    for (int trial = 0; trial < MOST_TRIALS && arrivals().count() < MOST_LANES; trial++) {
      place(Climber::propose);
      values = paths.withWholeGradient();
      for (int lane = 0; lane < LANES; lane++) {
        climbers[lane].observeSlopes(values[lane], Lanes.over(pass.standardGradient()).lane(lane));
      }
    }
    place(Climber::position);
    List<Integer> arrived = arrivals().boxed().toList();
    return new Haul(paths.peaks(arrived::contains), paths.evaluations());
  }

  private void place(Function<Climber, double[]> where) {
    for (int lane = 0; lane < LANES; lane++) {
      Lanes.over(pass.standard()).setLane(lane, where.apply(climbers[lane]));
    }
    paths.relax(1, LATER_PASSES);
  }

  private IntStream arrivals() {
    double highest = Arrays.stream(climbers).mapToDouble(Climber::value).max().orElseThrow();
    boolean led =
        Arrays.stream(climbers)
            .anyMatch(
                each -> each.promise() < ARRIVED && each.value() > highest - Explorer.SAME_HEIGHT);
    return IntStream.range(0, led ? LANES : 0)
        .filter(
            lane -> climbers[lane].promise() < ARRIVED && Double.isFinite(climbers[lane].value()));
  }
}
