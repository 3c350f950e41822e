package org.latentforce.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.path.PathPass;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.stepper.PathLayout;
import org.latentforce.internal.system.Seeds;
import org.latentforce.internal.system.Workers;

/**
 * Climbs from a block of independent starts, one in each lane. Rounds of BFGS on the parameters,
 * with the reference path held, alternate with Gauss-Newton steps on the path.
 */
final class Ascent {
  /** A lane within this many nats of the highest counts among the leaders. */
  private static final double LEADING = 6;

  private static final int LANES = Backend.BLOCK;
  private static final int TRIALS = 8;
  private static final int MOST_ROUNDS = 30;
  private static final int POLISHING_ROUNDS = 8;

  /**
   * These take the first long strides, which a held reference makes cheap, and learn the scales.
   */
  private static final int ROUNDS_BEFORE_HOMING = 4;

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
  private final Climber[] climbers = new Climber[LANES];

  Ascent(PathPass pass, Workers workers) {
    this.pass = pass;
    problem = pass.problem();
    paths = new PathSearch(pass, workers);
  }

  /**
   * Climbs from fresh starts.
   *
   * @param growing whether to fit the first few observations, then twice as many, and so on. That
   *     keeps an oscillation in phase with the data, where a fit to all of it would skip cycles
   */
  void run(Seeds seeds, boolean growing) {
    double horizon = growing ? firstHorizon() : 1;
    pass.setHorizon(horizon);
    start(seeds);
    while (horizon < 1) {
      climb(2);
      horizon = Math.min(1, 2 * horizon);
      paths.extend(horizon);
      paths.relax(0, START_PASSES);
    }
    finish();
  }

  /** Climbs from draws of some Laplace approximations, which the lanes take in turn. */
  void runAround(List<Approximation> modes, Seeds seeds) {
    ContinuousSampler normal = seeds.normal();
    for (int lane = 0; lane < LANES; lane++) {
      climbers[lane] = Climber.around(modes.get(lane % modes.size()), problem.parameters(), normal);
      Lanes.over(pass.standard()).setLane(lane, climbers[lane].position());
    }
    pass.setMargin(modes.get(0).margin());
    pass.setHorizon(1);
    paths.start(new double[problem.noise().start(1) * LANES], normal);
    paths.relax(0, START_PASSES);
    finish();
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
    finish();
  }

  /** Climbs a little further, after the model's inputs have changed. */
  void follow(int rounds) {
    paths.relax(1, START_PASSES);
    climb(rounds);
  }

  /** Where the lanes have come to, without those that failed. */
  List<Peak> peaks() {
    return paths.peaks();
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
  private Climber climber(double[] position, boolean shrunk, RandomGenerator random) {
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
    return new Climber(position, scales);
  }

  private void climb(int rounds) {
    double[] earlier = new double[LANES];
    Arrays.fill(earlier, Double.NEGATIVE_INFINITY);
    for (int round = 0; round < rounds; round++) {
      double[] values = withGradients();
      for (int lane = 0; lane < LANES; lane++) {
        climbers[lane].restart(values[lane], Lanes.over(pass.standardGradient()).lane(lane));
      }
      if (hasSettled(earlier)) {
        return;
      }
      Arrays.setAll(earlier, lane -> climbers[lane].value());
      takeRound(Lanes.block(problem.parameters()));
    }
  }

  /**
   * Climbs to the peaks. With the reference held, a round leaves out that the guide's volume
   * changes as the reference follows the parameters. Where a force multiplies a parameter, that can
   * stop a lane many nats short. So the last rounds add that slope, and each lane keeps its best.
   */
  private void finish() {
    if (problem.isLong() && problem.compiled().guided() && problem.parameters() > 0) {
      climb(ROUNDS_BEFORE_HOMING);
      new Homing(pass, paths, climbers).run();
      return;
    }
    climb(MOST_ROUNDS);
    if (!problem.compiled().guided() || problem.parameters() == 0) {
      return;
    }
    Lanes reference = Lanes.over(pass.reference());
    Lanes standard = Lanes.over(pass.standard());
    @Nullable Peak[] best = new Peak[LANES];
    boolean rising = true;
    for (int round = 0; rising; round++) {
      double[] values = withGradients();
      double highest = Arrays.stream(values).max().orElseThrow();
      Lanes tilt = tilt();
      rising = false;
      for (int lane = 0; lane < LANES; lane++) {
        Peak known = best[lane];
        climbers[lane].restart(values[lane], Lanes.over(pass.standardGradient()).lane(lane));
        if (known == null || values[lane] > known.logDensity()) {
          best[lane] = new Peak(values[lane], standard.lane(lane), reference.lane(lane));
          rising |=
              round < POLISHING_ROUNDS
                  && climbers[lane].promise() > SETTLED
                  && values[lane] > highest - 2 * LEADING
                  && (known == null || values[lane] > known.logDensity() + SETTLED);
        }
      }
      if (rising) {
        takeRound(tilt);
      }
    }
    for (int lane = 0; lane < LANES; lane++) {
      Peak peak = Objects.requireNonNull(best[lane]);
      standard.setLane(lane, peak.standard());
      reference.setLane(lane, peak.path());
    }
  }

  /**
   * After a gradient with the reference held, takes the whole gradient, and returns what that adds.
   */
  private Lanes tilt() {
    double[] held = pass.standardGradient().clone();
    paths.followReference();
    Arrays.setAll(held, at -> pass.standardGradient()[at] - held[at]);
    return Lanes.over(held);
  }

  /**
   * Some steps of BFGS with the reference held, on the density plus a slope, and then a new
   * reference.
   */
  private void takeRound(Lanes tilt) {
    Lanes standard = Lanes.over(pass.standard());
    double[] level = new double[LANES];
    Arrays.setAll(level, lane -> Climber.dot(tilt.lane(lane), climbers[lane].position()));
    for (int trial = 0;
        trial < TRIALS
            && Arrays.stream(climbers).anyMatch(climber -> climber.promise() > SETTLED / 10);
        trial++) {
      for (int lane = 0; lane < LANES; lane++) {
        standard.setLane(lane, climbers[lane].propose());
      }
      double[] values = withGradients();
      for (int lane = 0; lane < LANES; lane++) {
        double[] slope = tilt.lane(lane);
        double[] gradient = Lanes.over(pass.standardGradient()).lane(lane);
        Arrays.setAll(gradient, i -> gradient[i] + slope[i]);
        climbers[lane].observe(
            values[lane] + Climber.dot(slope, standard.lane(lane)) - level[lane], gradient);
      }
    }
    for (int lane = 0; lane < LANES; lane++) {
      standard.setLane(lane, climbers[lane].position());
    }
    paths.relax(1, 5);
  }

  /**
   * Whether the leaders have stopped rising. A lane that is still far below them is given up once
   * half the lanes have stopped, or if its pace would not close the gap.
   */
  private boolean hasSettled(double[] earlier) {
    double best = Arrays.stream(climbers).mapToDouble(Climber::value).max().orElseThrow();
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
