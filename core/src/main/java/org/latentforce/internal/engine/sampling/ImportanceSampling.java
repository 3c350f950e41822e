package org.latentforce.internal.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Timetable;
import org.latentforce.internal.model.system.Workers;

/**
 * Importance sampling of the parameters, with a {@link ParticleFilter} for each draw's path (Tran
 * and others, 2013). Its draws are independent, so nothing has to mix: neither a funnel nor a
 * valley in the path can hide from it. It suits a model with few parameters and a short or noisy
 * series.
 */
public final class ImportanceSampling {
  private static final int LANES = Backend.BLOCK;

  /** With more, a proposal's weights are too uneven. */
  private static final int MOST_PARAMETERS = 8;

  /** Of the noise of all the particles of one filter, which is kept for each lane. */
  private static final int MOST_VALUES = 1 << 20;

  /**
   * The variance of a filter's log likelihood, which falls as 1 / particles. This much costs a
   * third of the draws' worth.
   */
  private static final double VARIANCE = 0.4;

  /** Above this, a variance says too little of the particles that are needed. */
  private static final double TELLING_VARIANCE = 2;

  /** The particles of each trial, which is made unless the one before has left no hope. */
  private static final int[] TRIALS = {32, 128, 512, 2048};

  private static final double[] HOPELESS_VARIANCES = {5000, 200, 8, 0};
  private static final int TRIAL_BLOCKS = 2;

  /** The proposal is fitted this many times, each to this many blocks. */
  private static final int ROUNDS = 2;

  private static final int ROUND_BLOCKS = 32;

  /**
   * The effective size of the weights to aim at. The worst of many quantities has about half as
   * much.
   */
  private static final double AIM = 3 * Escalation.Attempt.ENOUGH;

  /** It makes no more than this many times the usual number of draws. */
  private static final int MOST_POOLS = 4;

  /**
   * Without a filter it makes this many times the draws, which then cost a tenth of what chains do.
   */
  private static final int UNFILTERED = 8;

  /** A path without the guide or a gradient costs about this share of a gradient. */
  private static final double PATH_COST = 1.0 / 8;

  private final Problem problem;
  private final ParticleFilter filter;
  private final Trained trained;
  private final int particles;

  private record Weighted(List<float[]> positions, double[] logWeights) {}

  private ImportanceSampling(
      Problem problem, ParticleFilter filter, Trained trained, int particles) {
    this.problem = problem;
    this.filter = filter;
    this.trained = trained;
    this.particles = particles;
  }

  /** It serves where some trial filters at the heaviest mode show that it can. */
  public static ExactSampler sampler() {
    return (trained, seeds, workers) ->
        prepare(trained, seeds.child("particles"), workers).map(ImportanceSampling::offer);
  }

  private static Optional<ImportanceSampling> prepare(
      Trained trained, Seeds seeds, Workers workers) {
    Problem own = trained.family().problem();
    Start start = trained.state().start();
    if (own.parameters() > MOST_PARAMETERS
        || own.unknowns() == 0
        || (own.noise().size() > 0 && most(own) < TRIALS[0])
        || own.compiled().stepper().system().timetable().filter(Timetable::isPerSeries).isPresent()
        || !(start.complete() || own.parameters() == 0)) {
      return Optional.empty();
    }
    Problem problem = Transport.PRIOR.of(trained).family().problem();
    ParticleFilter filter = new ParticleFilter(problem);
    if (problem.noise().size() == 0) {
      return Optional.of(new ImportanceSampling(problem, filter, trained, 1));
    }
    Lanes centre = Lanes.block(problem.parameters());
    IntStream.range(0, LANES)
        .forEach(lane -> centre.setLane(lane, start.approximation().centre(problem.parameters())));
    int most = most(problem);
    for (int trial = 0; trial < TRIALS.length && TRIALS[trial] <= most; trial++) {
      int count = TRIALS[trial];
      double[] estimates = new double[TRIAL_BLOCKS * LANES];
      workers.run(
          TRIAL_BLOCKS,
          (block, worker) ->
              System.arraycopy(
                  filter.sweep(count).run(centre, seeds.child(count).child(block), workers).stream()
                      .mapToDouble(ParticleFilter.Run::logJoint)
                      .toArray(),
                  0,
                  estimates,
                  block * LANES,
                  LANES));
      double variance = Math.pow(Summary.of(estimates).sd(), 2);
      if (variance < TELLING_VARIANCE) {
        return Optional.of(
            new ImportanceSampling(
                problem,
                filter,
                trained,
                Math.min(most, Math.max(TRIALS[0], (int) (count * variance / VARIANCE)))));
      }
      if (variance > HOPELESS_VARIANCES[trial]) {
        break;
      }
    }
    return Optional.empty();
  }

  /** A path without noise needs one particle. */
  private static int most(Problem problem) {
    return problem.noise().size() == 0 ? 1 : MOST_VALUES / problem.noise().size();
  }

  private boolean filters() {
    return problem.noise().size() > 0;
  }

  private ExactSampler.Offer offer() {
    double cost =
        PATH_COST
            * (filters() ? particles : UNFILTERED)
            * (Pool.USUAL_SIZE + ROUNDS * ROUND_BLOCKS * LANES);
    return new ExactSampler.Offer(
        filters() ? "particles" : "importance",
        filters() ? "particle filters" : "importance sampling",
        ExactSampler.Nature.INDEPENDENT,
        cost,
        cost,
        this::run);
  }

  /** A longer run has more draws, and more particles for each. */
  private Job.Outcome run(Job job) {
    int count = Math.min(most(problem), (int) (Math.sqrt(job.length()) * particles));
    double growth = filters() ? Math.sqrt(job.length()) : UNFILTERED * job.length();
    Map<Integer, ParticleFilter.Sweep> sweeps = new ConcurrentHashMap<>();
    IntFunction<ParticleFilter.Sweep> sweep =
        worker -> sweeps.computeIfAbsent(worker, key -> filter.sweep(count));
    Workers workers =
        job.workers()
            .atMost(
                (int)
                    (Runtime.getRuntime().maxMemory()
                        / 4
                        / ((1 + (long) count * problem.noise().size()) * LANES * Float.BYTES)));
    List<Scaling> shapes =
        trained.state().start().modes().stream()
            .map(mode -> Proposal.shapeOf(mode.approximation(), problem.parameters()))
            .collect(Collectors.toCollection(ArrayList::new));
    Proposal proposal = Proposal.around(shapes, trained.state().shares());
    double efficiency = 1;
    int blocks = 0;
    for (int round = 0;
        round < ROUNDS && problem.parameters() > 0;
        round++, blocks += ROUND_BLOCKS) {
      Weighted pilot =
          weigh(proposal, ROUND_BLOCKS, sweep, job.seeds().child(round), workers, done -> {});
      efficiency = Resampling.effectiveSize(pilot.logWeights) / pilot.logWeights.length;
      double[] masses =
          Proposal.refit(
              shapes,
              pilot.positions.stream().map(this::parameters).toList(),
              pilot.logWeights,
              job.seeds().child("proposal").child(round));
      proposal = Proposal.around(shapes, masses);
    }
    int size =
        Math.min(
            Pool.room(MOST_POOLS * (long) problem.unknowns()),
            Math.max(Pool.USUAL_SIZE, job.draws()));
    double affordable = job.gradients() / (PATH_COST * count * LANES) - blocks;
    int wanted =
        (int)
            Math.min(
                affordable,
                growth
                    * Math.max(size, Math.min(MOST_POOLS * Pool.USUAL_SIZE, AIM / efficiency))
                    / LANES);
    Optional<Pool> pool =
        wanted < ModeChains.CHAINS
            ? Optional.empty()
            : pool(
                weigh(proposal, wanted, sweep, job.seeds().child("draws"), workers, job.progress()),
                size,
                job.seeds());
    return new Job.Outcome(
        pool,
        wanted < ModeChains.CHAINS
            ? job.gradients()
            : (long) (PATH_COST * count * LANES * (blocks + wanted)));
  }

  private Weighted weigh(
      Proposal proposal,
      int blocks,
      IntFunction<ParticleFilter.Sweep> sweep,
      Seeds seeds,
      Workers workers,
      DoubleConsumer progress) {
    float[][] positions = new float[blocks * LANES][];
    double[] logWeights = new double[positions.length];
    for (int done = 0; done < blocks; done += ROUND_BLOCKS) {
      int from = done;
      workers.run(
          Math.min(ROUND_BLOCKS, blocks - from),
          (index, worker) -> {
            Seeds own = seeds.child(from + index);
            int at = (from + index) * LANES;
            Lanes drawn = Lanes.block(problem.parameters());
            double[] logProposals = proposal.draw(drawn, own.child("parameters"));
            for (ParticleFilter.Run run : sweep.apply(worker).run(drawn, own, workers)) {
              positions[at] = run.position();
              logWeights[at] = run.logJoint() - logProposals[at % LANES];
              at++;
            }
          });
      progress.accept((double) done / blocks);
    }
    return new Weighted(List.of(positions), logWeights);
  }

  private double[] parameters(float[] position) {
    return IntStream.range(0, problem.parameters()).mapToDouble(i -> position[i]).toArray();
  }

  /** Each group is what is left of an equal share of the filters. */
  private Optional<Pool> pool(Weighted drawn, int size, Seeds seeds) {
    int total = drawn.logWeights.length;
    double effective = Resampling.effectiveSize(drawn.logWeights);
    if (effective == 0) {
      return Optional.empty();
    }
    int[] chosen =
        Resampling.systematic(drawn.logWeights, size, seeds.child("pool").uniform().nextDouble());
    int[] ends =
        IntStream.rangeClosed(1, ModeChains.CHAINS)
            .map(
                group ->
                    (int)
                        Arrays.stream(chosen)
                            .filter(i -> i < (long) group * total / ModeChains.CHAINS)
                            .count())
            .toArray();
    return Optional.of(
        new Pool(
            Transport.PRIOR,
            Arrays.stream(chosen).mapToObj(drawn.positions::get).toList(),
            new int[size],
            ends,
            Logs.mean(drawn.logWeights),
            Math.sqrt(Math.max(0, 1 / effective - 1.0 / total)),
            0));
  }
}
