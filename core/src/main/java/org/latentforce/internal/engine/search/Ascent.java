package org.latentforce.internal.engine.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * Climbs from a block of independent starts, one in each lane. Rounds of BFGS on the parameters,
 * with the reference path held, alternate with Gauss-Newton steps on the path. Those are cheap, and
 * go on while they pay. The climb ends with steps at each of which the path settles.
 */
final class Ascent {
  /** A lane within this many nats of the highest counts among the leaders. */
  private static final double LEADING = 6;

  private static final int LANES = Backend.BLOCK;
  private static final int TRIALS = 8;
  private static final int MOST_ROUNDS = 30;

  /** While the data grow, each share of them gets these rounds, or twice as many full steps. */
  private static final int ROUNDS_PER_SHARE = 2;

  /** The share of the data that is asked, at the end, whether it agrees with the whole. */
  private static final double OPENING = 0.125;

  /** As in a trust region: a round that keeps less than this of the gain it foresaw has misled. */
  private static final double LEAST_KEPT = 0.25;

  /** Gauss-Newton steps on a path whose parameters have moved a little. */
  private static final int PASSES = 5;

  private static final int MOST_FULL_STEPS = 60;

  /**
   * In nats. A lane that expects no more than this is within 0.7 standard deviations of its peak.
   */
  private static final double ARRIVED = 0.25;

  /** A lane is given up if this many times the gain that it expects would leave it far below. */
  private static final double OPTIMISM = 4;

  private static final int START_PASSES = 15;
  private static final int REDRAWS = 4;
  private static final double MOST_DECADES = 5;

  /** In prior standard deviations. Each half of a block goes from near the centre to the tails. */
  private static final double NARROWEST = 0.5;

  private static final double WIDENING = 0.18;

  private static final double SETTLED = 0.1;

  private final PathPass pass;
  private final Problem problem;
  private final PathSearch paths;
  private final Bfgs[] climbers = new Bfgs[LANES];

  /** Whether rounds with the reference held have misled most lanes. */
  private boolean misled;

  Ascent(PathPass pass, Workers workers) {
    this.pass = pass;
    problem = pass.problem();
    paths = new PathSearch(pass, workers);
    pass.learnMargin();
  }

  /**
   * Climbs from fresh starts.
   *
   * @param growing whether to fit the first few observations, then twice as many, and so on. That
   *     keeps an oscillation in phase with the data, where a fit to all of it would skip cycles
   */
  Climbs run(Seeds seeds, boolean growing) {
    double horizon = growing ? firstHorizon() : 1;
    pass.setHorizon(horizon);
    start(seeds);
    double opening = 0;
    double openingHeight = Double.NaN;
    while (horizon < 1) {
      follow(ROUNDS_PER_SHARE);
      if (horizon <= OPENING) {
        opening = horizon;
        openingHeight = Arrays.stream(paths.evaluate()).max().orElseThrow();
      }
      horizon = Math.min(1, 2 * horizon);
      paths.extend(horizon);
      paths.relax(0, START_PASSES);
    }
    finish(MOST_ROUNDS);
    Climbs found = climbs(0, growing ? Climbs.Growth.UPHELD : Climbs.Growth.NONE);
    return opening > 0
            && Start.surprises(2 * (openingHeight - leaderOn(opening)), problem.parameters())
        ? new Climbs(
            found.peaks(), found.gradients(), found.lowestRest(), Climbs.Growth.CONTRADICTED)
        : found;
  }

  /** The height of the highest lane on a share of the data. It unsettles the paths. */
  private double leaderOn(double share) {
    pass.setHorizon(share);
    paths.relax(1, PASSES);
    double height = paths.evaluate()[leader()];
    pass.setHorizon(1);
    return height;
  }

  /** Climbs from draws of some Laplace approximations, which the lanes take in turn. */
  Climbs runAround(List<Approximation> modes, Seeds seeds) {
    ContinuousSampler normal = seeds.normal();
    for (int lane = 0; lane < LANES; lane++) {
      climbers[lane] = Bfgs.around(modes.get(lane % modes.size()), problem.parameters(), normal);
      Lanes.over(pass.standard()).setLane(lane, climbers[lane].position());
    }
    startPaths(normal);
    // Only a path that follows the parameters has steps of its own to end with.
    finish(problem.compiled().guided() ? 0 : MOST_ROUNDS);
    return climbs(0, Climbs.Growth.NONE);
  }

  /** Climbs from the pass's own parameters and reference. */
  void runFromHere() {
    Arrays.setAll(climbers, lane -> new Bfgs(Lanes.over(pass.standard()).lane(lane)));
    finish(MOST_ROUNDS);
  }

  /** Climbs from some standard coordinates, which the lanes take in turn. */
  Climbs runFrom(List<double[]> places, Seeds seeds) {
    IntStream.range(0, LANES)
        .forEach(
            lane -> Lanes.over(pass.standard()).setLane(lane, places.get(lane % places.size())));
    startPaths(seeds.normal());
    runFromHere();
    return climbs(0, Climbs.Growth.NONE);
  }

  private void startPaths(ContinuousSampler normal) {
    pass.setHorizon(1);
    paths.start(new double[problem.noise().start(1) * LANES], normal);
    paths.relax(0, START_PASSES);
  }

  /** Climbs from other lanes' places, and from their paths as far as this model has them. */
  void takeOver(Ascent other) {
    PathLayout own = problem.path();
    Lanes reference = Lanes.over(pass.reference());
    Arrays.fill(pass.reference(), 0);
    for (int k = 0; k < problem.mesh().nodes() && reference.slots() > 0; k++) {
      int shared =
          problem.mesh().startsSeries(k) ? own.start(k + 1) - own.start(k) : own.dimension();
      reference.copy(
          own.start(k), Lanes.over(other.pass.reference()), other.problem.path().start(k), shared);
    }
    for (int lane = 0; lane < LANES; lane++) {
      climbers[lane] = other.climbers[lane];
      Lanes.over(pass.standard()).setLane(lane, climbers[lane].position());
    }
    pass.setHorizon(1);
    paths.relax(1, START_PASSES);
    finish(MOST_ROUNDS);
  }

  /** Settles the paths again, after the model's inputs have changed. */
  void settle() {
    paths.relax(1, START_PASSES);
  }

  /** Climbs a little further. */
  void follow(int rounds) {
    climb(rounds);
    if (misled) {
      stepInFull(2 * rounds);
    }
  }

  /** Where the lanes have come to, without those that failed, after some earlier gradients. */
  Climbs climbs(long earlier, Climbs.Growth growth) {
    return new Climbs(
        paths.peaks(null),
        earlier + evaluations(),
        Stream.of(climbers)
            .filter(Ascent::isAtRest)
            .mapToDouble(Bfgs::value)
            .filter(Double::isFinite)
            .min()
            .orElse(Double.POSITIVE_INFINITY),
        growth);
  }

  long evaluations() {
    return paths.evaluations();
  }

  private double firstHorizon() {
    double perSeries =
        (double) problem.mesh().readings().size()
            / problem.mesh().series()
            / problem.compiled().model().observations().size();
    double horizon = 1;
    while (horizon * perSeries >= 10) {
      horizon /= 2;
    }
    return horizon;
  }

  /** The first lane starts at the priors' centre. Lanes that fail are drawn again. */
  void start(Seeds seeds) {
    ContinuousSampler normal = seeds.normal();
    RandomGenerator random = seeds.child("decades").generator();
    double[] noise = new double[problem.noise().start(1) * LANES];
    double[] values = new double[LANES];
    Arrays.fill(values, Double.NEGATIVE_INFINITY);
    for (int attempt = 0;
        attempt < REDRAWS && Arrays.stream(values).filter(Double::isFinite).count() < LANES * 3 / 4;
        attempt++) {
      for (int lane = 0; lane < LANES; lane++) {
        if (!Double.isFinite(values[lane])) {
          double spread =
              lane + attempt == 0 ? 0 : NARROWEST * (1 + attempt) + WIDENING * (lane % (LANES / 2));
          for (int at = lane; at < noise.length; at += LANES) {
            noise[at] = spread * normal.sample();
          }
          double[] position = new double[problem.parameters()];
          Arrays.setAll(position, i -> spread * normal.sample());
          climbers[lane] = climber(position, lane + attempt * LANES / 4 >= LANES / 2, random);
          Lanes.over(pass.standard()).setLane(lane, position);
        }
      }
      paths.start(noise, normal);
      paths.relax(0, START_PASSES);
      values = paths.evaluate();
    }
  }

  /**
   * A vague prior's bulk may lie where the likelihood is level, as it is for a rate far too fast to
   * see. So some starts shrink such parameters, by about the same number of decades.
   */
  private Bfgs climber(double[] position, boolean shrunk, RandomGenerator random) {
    double[] scales = new double[position.length];
    Arrays.fill(scales, 1);
    if (shrunk) {
      double shared = MOST_DECADES * random.nextDouble();
      problem
          .compiled()
          .vague()
          .forEach(
              (i, vague) -> {
                double decades =
                    random.nextInt(3) == 0 ? MOST_DECADES * random.nextDouble() : shared;
                position[i] = vague.shrink(position[i], decades);
                scales[i] = vague.scale(decades);
              });
    }
    return new Bfgs(position, scales);
  }

  private void climb(int rounds) {
    double[] earlier = new double[LANES];
    Arrays.fill(earlier, Double.NEGATIVE_INFINITY);
    double[] foreseen = earlier.clone();
    for (int round = 0; round < rounds && !misled; round++) {
      double[] values = withGradients();
      for (int lane = 0; lane < LANES; lane++) {
        climbers[lane].restart(values[lane], Lanes.over(pass.standardGradient()).lane(lane));
      }
      misled =
          IntStream.range(0, LANES)
                  .filter(lane -> foreseen[lane] > earlier[lane] + MultiStart.SAME_HEIGHT)
                  .filter(
                      lane ->
                          values[lane] - earlier[lane]
                              < LEAST_KEPT * (foreseen[lane] - earlier[lane]))
                  .count()
              > LANES / 2;
      if (misled || hasSettled(earlier)) {
        return;
      }
      Arrays.setAll(earlier, lane -> climbers[lane].value());
      takeRound();
      Arrays.setAll(foreseen, lane -> climbers[lane].value());
    }
  }

  /** Some steps of BFGS with the reference held, and then a new reference. */
  private void takeRound() {
    for (int trial = 0;
        trial < TRIALS
            && Arrays.stream(climbers).anyMatch(climber -> climber.promise() > SETTLED / 10);
        trial++) {
      place(Bfgs::propose);
      double[] values = withGradients();
      for (int lane = 0; lane < LANES; lane++) {
        climbers[lane].observe(values[lane], Lanes.over(pass.standardGradient()).lane(lane));
      }
    }
    place(Bfgs::position);
    paths.relax(1, PASSES);
  }

  /**
   * Climbs to the peaks. With the reference held, a round leaves out that the guide's volume
   * changes as the reference follows the parameters. Where a force multiplies a parameter, or the
   * series is long, that stops a lane many nats short. So the last steps have the whole gradient.
   */
  private void finish(int rounds) {
    climb(rounds);
    if (problem.compiled().guided() && problem.parameters() > 0) {
      stepInFull(MOST_FULL_STEPS);
    }
  }

  private void stepInFull(int most) {
    Lanes gradients = Lanes.over(pass.standardGradient());
    double[] values = paths.withWholeGradient();
    for (int lane = 0; lane < LANES; lane++) {
      climbers[lane].restart(values[lane], gradients.lane(lane));
    }
    int steps = 0;
    for (; steps < most && !haveArrived(); steps++) {
      place(Bfgs::propose);
      paths.relax(1, PASSES);
      values = paths.withWholeGradient();
      for (int lane = 0; lane < LANES; lane++) {
        climbers[lane].observeSlopes(values[lane], gradients.lane(lane));
      }
    }
    if (steps > 0) {
      place(Bfgs::position);
      paths.relax(1, PASSES);
    }
  }

  /**
   * Whether no lane is still climbing that could come near the highest. Once most are at rest, only
   * those that are near already are waited for, as they would pass for peaks.
   */
  private boolean haveArrived() {
    List<Bfgs> climbing = Stream.of(climbers).filter(each -> !isAtRest(each)).toList();
    double optimism = climbing.size() > LANES / 4 ? OPTIMISM : 0;
    return climbing.stream()
        .noneMatch(
            each -> each.value() + optimism * each.promise() > highest() - MultiStart.WORTH_A_LOOK);
  }

  /** One at a cusp or a wall still expects much, but its steps have shrunk to nothing. */
  private static boolean isAtRest(Bfgs climber) {
    return climber.promise() < ARRIVED || climber.expected() < SETTLED / 10;
  }

  private void place(Function<Bfgs, double[]> where) {
    for (int lane = 0; lane < LANES; lane++) {
      Lanes.over(pass.standard()).setLane(lane, where.apply(climbers[lane]));
    }
  }

  private int leader() {
    return IntStream.range(0, LANES)
        .boxed()
        .max(Comparator.comparingDouble(lane -> climbers[lane].value()))
        .orElseThrow();
  }

  private double highest() {
    return climbers[leader()].value();
  }

  /**
   * Whether the leaders have stopped rising. A lane that is still far below them is given up once
   * half the lanes have stopped, or if its pace would not close the gap.
   */
  private boolean hasSettled(double[] earlier) {
    double best = highest();
    int stopped = 0;
    int rising = 0;
    for (int lane = 0; lane < LANES; lane++) {
      double value = climbers[lane].value();
      double pace = value - earlier[lane];
      if (pace > SETTLED && value > best - SETTLED) {
        return false;
      }
      rising += pace > SETTLED && value + 10 * pace > best ? 1 : 0;
      stopped += pace <= SETTLED && value > best - LEADING ? 1 : 0;
    }
    return rising == 0 || stopped >= LANES / 2;
  }

  private double[] withGradients() {
    double[] values = paths.evaluate();
    if (problem.parameters() > 0) {
      pass.reverse();
    }
    return values;
  }
}
