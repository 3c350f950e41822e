package org.latentforce.internal.engine.search;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.hipparchus.util.MathArrays;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * Climbs the Laplace marginal of the parameters by BFGS, from a block of starts, one in each lane.
 * At each step the path follows by Gauss-Newton steps, no more exactly than that step needs.
 */
final class Ascent {
  private static final int LANES = Backend.BLOCK;

  /**
   * BFGS learns about one direction in a step, and a curved valley has it learn them many times.
   */
  private static final int LEAST_STEPS = 60;

  private static final int STEPS_PER_PARAMETER = 15;

  /** A peak moves little when the data double, or when a diffusion shrinks. */
  private static final int FOLLOWING_STEPS = 10;

  /** The share of the data that is asked, at the end, whether it agrees with the whole. */
  private static final double OPENING = 0.125;

  /**
   * Of its prior's spread. The data then outweigh the prior 25 times, so more would hardly reshape
   * the surface.
   */
  private static final double FIXED = 0.2;

  /** All the data may move a peak that some of them have fixed by this many such spreads. */
  private static final double FORETOLD = 3;

  /** In nats. Chance alone leaves no peak of the whole so far down in some of its data. */
  private static final double OUT_OF_REACH = 2 * Start.WORTH_A_LOOK;

  /** The first share has fewer than this many readings of each series and column. */
  private static final int FIRST_READINGS = 10;

  /** Gauss-Newton steps on a path whose parameters have moved a little. */
  private static final int PASSES = 5;

  /** A path need settle only to this share of the nats that its lane still has to climb. */
  private static final double SLACK = 0.02;

  /** A lane is given up if this many times the gain that it hopes for would leave it far below. */
  private static final double OPTIMISM = 4;

  private final PathPass pass;
  private final Problem problem;
  private final PathSearch paths;
  private final Bfgs[] climbers = new Bfgs[LANES];

  /** The height of a peak that was found elsewhere. */
  private double known = Double.NEGATIVE_INFINITY;

  /**
   * Whether the lanes began at known places, so that one which joins another has no more to show.
   */
  private boolean following;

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
      // The next share will move the peak by about as much as is left.
      climb(FOLLOWING_STEPS, horizon <= OPENING ? Bfgs.ARRIVED : paths.size());
      if (horizon <= OPENING) {
        opening = horizon;
        openingHeight = highest();
      }
      horizon = Math.min(1, 2 * horizon);
      paths.extend(horizon);
      paths.relaxRoughly();
      Stream.of(climbers).forEach(climber -> climber.sharpen(2));
    }
    Climbs found = finish();
    return opening > 0
            && Start.surprises(2 * (openingHeight - leaderOn(opening)), problem.parameters())
        ? new Climbs(found.peaks(), found.gradients(), found.rests(), true)
        : found;
  }

  /**
   * Climbs from fresh starts, and returns whether all that end near the highest are at one peak,
   * where every parameter is fixed.
   */
  boolean runToAgreement(Seeds seeds) {
    start(seeds);
    climb(mostSteps(), Bfgs.ARRIVED);
    List<Bfgs> high =
        Stream.of(climbers).filter(each -> each.value() > highest() - OUT_OF_REACH).toList();
    return high.stream()
            .allMatch(
                each ->
                    each.value() > highest() - MultiStart.SAME_HEIGHT
                        && MathArrays.distanceInf(each.position(), climbers[leader()].position())
                            < FIXED)
        && 2 * high.stream().filter(each -> each.width() < FIXED).count() > high.size();
  }

  /**
   * What its climbs on a share of the data stand for, if their highest is a peak of the whole, in
   * place and in height. It unsettles the paths.
   */
  Optional<Climbs> standingFor(Peak whole, double share) {
    if (MathArrays.distanceInf(whole.standard(), climbers[leader()].position()) >= FORETOLD * FIXED
        || Start.surprises(
            2 * Math.abs(highest() - heightAt(any -> whole.standard())), problem.parameters())) {
      return Optional.empty();
    }
    List<Peak> peaks =
        Stream.of(climbers)
            .filter(each -> Double.isFinite(each.value()))
            .map(
                each ->
                    each.value() > highest() - OUT_OF_REACH
                        ? whole
                        : new Peak(
                            whole.logDensity() - (highest() - each.value()) / share,
                            each.position(),
                            new double[0]))
            .toList();
    return Optional.of(
        new Climbs(peaks, 0, peaks.stream().mapToDouble(Peak::logDensity).toArray(), false));
  }

  /** The height of the highest lane, once the lanes are put at some places. */
  private double heightAt(Function<Bfgs, double[]> where) {
    place(where);
    paths.relax(1, PASSES);
    return paths.evaluate()[leader()];
  }

  private int leader() {
    return Doubles.indexOf(Stream.of(climbers).mapToDouble(Bfgs::value).toArray(), highest());
  }

  private int mostSteps() {
    return LEAST_STEPS + STEPS_PER_PARAMETER * paths.size();
  }

  /** The height of the highest lane on a share of the data. It unsettles the paths. */
  private double leaderOn(double share) {
    pass.setHorizon(share);
    double height = heightAt(Bfgs::position);
    pass.setHorizon(1);
    return height;
  }

  /** Climbs from draws of some Laplace approximations, which the lanes take in turn. */
  Climbs runAround(List<Approximation> modes, Seeds seeds) {
    ContinuousSampler normal = seeds.normal();
    return runFrom(
        lane -> Bfgs.around(modes.get(lane % modes.size()), problem.parameters(), normal), normal);
  }

  /** Climbs from some standard coordinates, which the lanes take in turn. */
  Climbs runFrom(List<double[]> places, Seeds seeds) {
    return runFrom(lane -> new Bfgs(places.get(lane % places.size())), seeds.normal());
  }

  private Climbs runFrom(IntFunction<Bfgs> starts, ContinuousSampler normal) {
    following = true;
    Arrays.setAll(climbers, starts);
    place(Bfgs::position);
    pass.setHorizon(1);
    paths.start(new double[problem.noise().start(1) * LANES], normal);
    paths.relaxRoughly();
    return finish();
  }

  /**
   * Climbs from the pass's own parameters and reference, while a lane may come near some height.
   */
  void runFromHere(double known) {
    this.known = known;
    Arrays.setAll(climbers, lane -> new Bfgs(Lanes.over(pass.standard()).lane(lane)));
    finish();
  }

  /** Climbs from other lanes' places, and from their paths as far as this model has them. */
  Climbs takeOver(Ascent other) {
    PathLayout own = problem.path();
    Lanes reference = Lanes.over(pass.reference());
    Arrays.fill(pass.reference(), 0);
    for (int k = 0; k < problem.mesh().nodes() && reference.slots() > 0; k++) {
      int shared =
          problem.mesh().startsSeries(k) ? own.start(k + 1) - own.start(k) : own.dimension();
      reference.copy(
          own.start(k), Lanes.over(other.pass.reference()), other.problem.path().start(k), shared);
    }
    System.arraycopy(other.climbers, 0, climbers, 0, LANES);
    place(Bfgs::position);
    pass.setHorizon(1);
    paths.relax(1, PathSearch.FROM_AFAR);
    Climbs found = finish(FOLLOWING_STEPS, mostSteps());
    return new Climbs(
        found.peaks(), found.gradients() + other.paths.evaluations(), found.rests(), false);
  }

  /**
   * Finishes the climbs that another made without the guide, in the parameters and the noise at
   * once.
   */
  Climbs finish(Ascent unguided, Climbs reached) {
    Arrays.setAll(climbers, lane -> unguided.climbers[lane].first(problem.parameters()));
    place(Bfgs::position);
    pass.setHorizon(1);
    unguided.place(Bfgs::position);
    paths.startFrom(unguided.pass.noise());
    paths.relaxRoughly();
    Climbs found = finish(FOLLOWING_STEPS, FOLLOWING_STEPS);
    return new Climbs(
        found.peaks(),
        found.gradients() + reached.gradients() / 2,
        found.rests(),
        reached.contradicted());
  }

  void start(Seeds seeds) {
    System.arraycopy(new PriorStarts(pass, paths).draw(seeds), 0, climbers, 0, LANES);
  }

  /** Follows the peaks, after the model's inputs have changed. */
  void follow() {
    paths.relax(1, PathSearch.FROM_AFAR);
    climb(FOLLOWING_STEPS, Bfgs.ARRIVED);
  }

  private double firstHorizon() {
    double perSeries =
        (double) problem.mesh().readings().size()
            / problem.mesh().series()
            / problem.compiled().model().observations().size();
    double horizon = 1;
    while (horizon * perSeries >= FIRST_READINGS) {
      horizon /= 2;
    }
    return horizon;
  }

  /** Climbs to the peaks, and returns them without the lanes that failed. */
  private Climbs finish() {
    return finish(mostSteps(), mostSteps());
  }

  private Climbs finish(int patience, int most) {
    climb(patience, most, Bfgs.ARRIVED);
    if (problem.compiled().needsReference()) {
      paths.relax(1, PathSearch.FROM_AFAR, slack());
    }
    return new Climbs(
        paths.peaks(null),
        paths.evaluations(),
        Stream.of(climbers)
            .filter(each -> each.isAtRest() && each.promise() < Bfgs.ARRIVED)
            .mapToDouble(Bfgs::value)
            .filter(Double::isFinite)
            .toArray(),
        false);
  }

  /** Takes steps until the lanes that matter are within some nats of their peaks. */
  private void climb(int most, double nats) {
    climb(most, most, nats);
  }

  /** The same, where only lanes that are near the highest go on after some steps. */
  private void climb(int patience, int most, double nats) {
    place(Bfgs::position);
    double[] values = paths.withGradient(0, lane -> 0);
    for (int lane = 0; lane < LANES; lane++) {
      climbers[lane].restart(values[lane], paths.gradient(lane));
    }
    double[] kept = new double[problem.compiled().needsReference() ? pass.reference().length : 0];
    for (int step = 0; step < most && !haveArrived(nats, step < patience); step++) {
      System.arraycopy(pass.reference(), 0, kept, 0, kept.length);
      IntToDoubleFunction slack = slack();
      place(Bfgs::propose);
      values = paths.withGradient(PASSES, slack);
      for (int lane = 0; lane < LANES; lane++) {
        if (!climbers[lane].observe(
            values[lane], paths.error(slack.applyAsDouble(lane)), paths.gradient(lane))) {
          for (int at = lane; at < kept.length; at += LANES) {
            pass.reference()[at] = kept[at];
          }
        }
      }
    }
    place(Bfgs::position);
  }

  private IntToDoubleFunction slack() {
    double top = Math.max(known, highest());
    double[] left =
        Stream.of(climbers)
            .mapToDouble(each -> Math.max(each.promise(), top - each.value()))
            .toArray();
    return lane -> Math.max(PathSearch.TOLERANCE, SLACK * left[lane]);
  }

  /**
   * Whether no lane is still climbing that could come near the highest. Once most are at rest, only
   * those that are near already are waited for, as they would pass for peaks.
   */
  private boolean haveArrived(double nats, boolean patient) {
    List<Bfgs> resting = Stream.of(climbers).filter(each -> following && each.isAtRest()).toList();
    List<Bfgs> climbing =
        Stream.of(climbers)
            .filter(each -> !each.isWithin(nats) && resting.stream().noneMatch(each::hasJoined))
            .toList();
    double optimism = patient && climbing.size() > LANES / 4 ? OPTIMISM : 0;
    return climbing.stream()
        .noneMatch(
            each ->
                each.value() + optimism * each.hope()
                    > Math.max(known, highest()) - Start.WORTH_A_LOOK);
  }

  private void place(Function<Bfgs, double[]> where) {
    for (int lane = 0; lane < LANES; lane++) {
      paths.place(lane, where.apply(climbers[lane]));
    }
  }

  private double highest() {
    return Stream.of(climbers).mapToDouble(Bfgs::value).max().orElseThrow();
  }
}
