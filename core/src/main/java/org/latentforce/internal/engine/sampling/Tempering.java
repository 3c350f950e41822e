package org.latentforce.internal.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * Sequential Monte Carlo from a wide base to the posterior. Particles are reweighted, resampled and
 * moved as the heat rises, so they settle in every mode in proportion to its mass.
 *
 * <p>They live on islands that share their tuning but never their particles. So the islands'
 * agreement tests the result, and their evidences give its error.
 */
public final class Tempering {
  private static final int PARTICLES = Pool.USUAL_SIZE;

  private static final int ISLANDS = 16;
  private static final int ISLAND = PARTICLES / ISLANDS;

  /**
   * The relative variance of each stage's weights, in a run of the usual length. Shorter stages
   * lose less in all, and bring more moves, so a longer run only makes them shorter.
   */
  private static final double STAGE_VARIANCE = 0.25;

  private static final double ACCEPTANCE = 0.75;

  /** Short trajectories are repeated until a stage has taken this many steps. */
  private static final int LEAST_STEPS = 6;

  /** The copies that the last resampling makes need this many stages' moves to part. */
  private static final int LAST_STAGES = 3;

  /** The rise in heat is found by bisection of its logarithm, from this far below what is left. */
  private static final double DEEPEST = -690;

  private static final int BISECTIONS = 16;

  /** The gradients of a first run. Under the guide it takes half as many. */
  private static final double USUAL_COST = 1_000_000;

  /** Of the guide, in its worst stretch. It is an error of 5% in the spread of the innovations. */
  private static final double MOST_MISFIT = 0.01;

  /** No run has finished in fewer gradients. */
  private static final double LEAST_COST = 40 * PARTICLES;

  private final Transport coordinates;
  private final Job job;
  private final Ensemble swarm;
  private final double[] logEvidences = new double[ISLANDS];
  private double heat;
  private int stage;

  private Tempering(Transport coordinates, Mixture base, Job job) {
    this.coordinates = coordinates;
    this.job = job;
    Problem problem = base.family().problem();
    Seeds seeds = job.seeds().child("base");
    swarm =
        new Ensemble(
            base,
            0,
            IntStream.range(0, PARTICLES)
                .mapToObj(
                    i -> StudentBase.draw(problem.parameters(), problem.unknowns(), seeds.child(i)))
                .toList(),
            job.workers());
  }

  /** From the whole prior, with no guide. It crosses valleys in the path too. */
  public static ExactSampler ofEverything() {
    return (trained, seeds, workers) ->
        offer("tempering", "parameters and paths", USUAL_COST, Transport.PRIOR, trained);
  }

  /** From the parameters' prior, with the guide for the path. It crosses valleys in them. */
  public static ExactSampler ofParameters() {
    return (trained, seeds, workers) ->
        offer("guided_tempering", "parameters", USUAL_COST / 2, Transport.GUIDED_PRIOR, trained)
            .filter(any -> guideFits(trained, seeds.child("misfit"), workers));
  }

  /**
   * The guide holds the path to one of its modes, and where it misfits it hides parameters from the
   * particles too. They would then agree on a wrong answer.
   */
  private static boolean guideFits(Trained trained, Seeds seeds, Workers workers) {
    Problem problem = trained.family().problem();
    Start start = trained.state().start();
    return problem.compiled().guided()
        && problem.parameters() > 0
        && start.splits().isEmpty()
        && start.markers().stream().allMatch(marker -> marker.site().isParameter())
        && trained.mixture().members().stream()
            .map(member -> member.plain().withFlow(new double[0]))
            .allMatch(
                member ->
                    Misfit.measure(new Passes(trained.family(), workers), member, seeds).path()
                        <= MOST_MISFIT);
  }

  /** The particles must fit in a pool. They are doubles, and a move makes a copy. */
  private static Optional<ExactSampler.Offer> offer(
      String key, String what, double cost, Transport coordinates, Trained trained) {
    return Optional.of(
            new ExactSampler.Offer(
                key,
                "tempering of the " + what,
                ExactSampler.Nature.GLOBAL,
                cost,
                LEAST_COST,
                trained.family().problem().unknowns(),
                job -> run(coordinates, coordinates.of(trained), job)))
        .filter(any -> Transport.priorResolves(trained.state().start()))
        .filter(any -> Pool.room(4L * trained.family().problem().unknowns()) >= PARTICLES);
  }

  private static Job.Outcome run(Transport coordinates, Mixture base, Job job) {
    Tempering tempering = new Tempering(coordinates, base, job);
    int room = Pool.room(base.family().problem().unknowns());
    if (!tempering.rise()) {
      long spent = tempering.swarm.gradients();
      return Job.Outcome.none(
          spent, spent >= job.gradients() ? Job.Outcome.NO_EFFORT : Job.Outcome.NO_START);
    }
    return Job.Outcome.of(tempering.finish(room), tempering.swarm.gradients());
  }

  /** Returns whether the heat reached 1. */
  private boolean rise() {
    double first = Double.NaN;
    while (heat < 1) {
      double[] logRatios =
          swarm.members().stream().mapToDouble(Ensemble.Member::logRatio).toArray();
      if (swarm.gradients() >= job.gradients()
          || Arrays.stream(logRatios).noneMatch(Double::isFinite)) {
        return false;
      }
      double rise = nextRise(logRatios);
      heat = rise >= 1 - heat ? 1 : heat + rise;
      resample(Arrays.stream(logRatios).map(ratio -> rise * ratio).toArray());
      move();
      // The heat rises about geometrically.
      first = Double.isNaN(first) ? Math.log(heat) - 1 : first;
      job.progress().accept(job.share(1 - Math.log(heat) / first, swarm.gradients()));
    }
    return true;
  }

  private double nextRise(double[] logRatios) {
    double allowed = STAGE_VARIANCE / (job.length() * job.length());
    double low = DEEPEST;
    double high = 0;
    if (variance(logRatios, 1 - heat) <= allowed) {
      return 1 - heat;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (variance(logRatios, (1 - heat) * Math.exp(middle)) > allowed) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return (1 - heat) * Math.exp(low);
  }

  /** The relative variance of the weights of a rise, over the particles that have any. */
  private static double variance(double[] logRatios, double rise) {
    double greatest = Arrays.stream(logRatios).max().orElseThrow();
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (double logRatio : logRatios) {
      if (Double.isFinite(logRatio)) {
        double weight = Math.exp(rise * (logRatio - greatest));
        count++;
        sum += weight;
        squares += weight * weight;
      }
    }
    return count * squares / (sum * sum) - 1;
  }

  /** An island whose particles all have no weight has no evidence, and keeps those of another. */
  private void resample(double[] logWeights) {
    List<Ensemble.Member> old = swarm.members();
    List<Ensemble.Member> chosen = new ArrayList<>();
    UniformRandomProvider random = job.seeds().child("resampling").child(stage).uniform();
    for (int island = 0; island < ISLANDS; island++) {
      double[] own = Arrays.copyOfRange(logWeights, island * ISLAND, (island + 1) * ISLAND);
      logEvidences[island] += Logs.mean(own);
      boolean lost = !Double.isFinite(Logs.mean(own));
      for (int index :
          Resampling.systematic(lost ? logWeights : own, ISLAND, random.nextDouble())) {
        chosen.add(old.get(lost ? index : island * ISLAND + index));
      }
    }
    swarm.replace(chosen);
  }

  private void move() {
    swarm.rescale(swarm.parameters());
    Ensemble.Gait gait = new Ensemble.Gait(heat, 1);
    int times = (LEAST_STEPS + swarm.steps(gait) - 1) / swarm.steps(gait);
    swarm.tune(swarm.move(gait, times, job.seeds().child(stage++)), ACCEPTANCE, 1);
  }

  /**
   * Gives each island its share of the particles, and moves them on for as many draws as are
   * wanted.
   */
  private Pool finish(int room) {
    swarm.takeDiverged();
    double[] logWeights = new double[PARTICLES];
    Arrays.setAll(logWeights, i -> logEvidences[i / ISLAND]);
    int[] chosen =
        Resampling.systematic(
            logWeights, PARTICLES, job.seeds().child("islands").uniform().nextDouble());
    swarm.replace(Arrays.stream(chosen).mapToObj(swarm.members()::get).toList());
    for (int i = 1; i < LAST_STAGES; i++) {
      move();
    }
    int each = Math.min(room, job.draws() + PARTICLES - 1) / PARTICLES;
    float[][] positions = new float[PARTICLES * each][];
    for (int round = 0; round < each; round++) {
      move();
      List<Ensemble.Member> members = swarm.members();
      for (int i = 0; i < PARTICLES; i++) {
        positions[i * each + round] = Pool.rounded(members.get(i).position());
      }
    }
    int[] ends =
        IntStream.rangeClosed(1, ISLANDS)
            .map(
                island ->
                    each * (int) Arrays.stream(chosen).filter(i -> i < island * ISLAND).count())
            .toArray();
    double error = Summary.of(Mixture.sharesOf(logEvidences)).sd() * Math.sqrt(ISLANDS);
    return new Pool(
        coordinates,
        List.of(positions),
        new int[positions.length],
        ends,
        Logs.mean(logEvidences),
        error,
        0,
        swarm.takeDiverged());
  }
}
