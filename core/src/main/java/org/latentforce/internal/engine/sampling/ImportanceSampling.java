package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.engine.statistics.WeightedSample;
import org.latentforce.internal.model.system.Seeds;

/**
 * Importance sampling of the parameters alone, by their {@link MarginalDensity}. Its draws are
 * independent, so nothing has to mix: neither a funnel nor a valley in the path can hide from it.
 */
public final class ImportanceSampling {
  private static final int LANES = Backend.BLOCK;

  /** With more, a ridge may run on where no draw reaches, and leave no trace in the weights. */
  private static final int MOST_PARAMETERS = 12;

  private static final int GROUPS = ModeChains.CHAINS;

  /** A round is a whole number of these, each of which has a block for every group. */
  private static final int BATCH = GROUPS * LANES;

  /** The worth that serves. The worst of many noisy measures of it is about half as much. */
  private static final double ENOUGH = 2 * Escalation.Attempt.ENOUGH;

  /** A round is made large enough for this, so that bad luck seldom costs another. */
  private static final double AIM = 1.5 * ENOUGH;

  /** A run whose end would be worth less gives way, although its proposal may still improve. */
  private static final double HOPELESS = Escalation.Attempt.ENOUGH / 2;

  /** A round in a run of the usual length has no more than this many times a pool's draws. */
  private static final int MOST_POOLS = 16;

  /**
   * More draws than are needed reach further into the tails, and may take this share of the effort.
   */
  private static final double IDLE_SHARE = 0.02;

  private final MarginalDensity density;
  private final Job job;
  private final int parameters;
  private int drawn;

  private ImportanceSampling(Trained trained, MarginalDensity density, Job job) {
    this.density = density;
    this.job = job;
    parameters = trained.family().problem().parameters();
  }

  /** Whether it can sample a family's parameters with one sweep for each. */
  public static boolean isExact(Family family, Start start) {
    return suits(family.problem(), start) && ExactMarginal.suits(family);
  }

  /** Whether a problem's parameters are few enough, and all their modes known. */
  private static boolean suits(Problem problem, Start start) {
    return problem.parameters() <= MOST_PARAMETERS
        && problem.unknowns() > 0
        && (start.complete() || problem.parameters() == 0)
        && Transport.priorResolves(start);
  }

  /** It takes the cheapest density that serves: one sweep, the approximation, or filters. */
  public static ExactSampler sampler() {
    return (trained, seeds, workers) -> {
      if (!suits(trained.family().problem(), trained.state().start())) {
        return Optional.empty();
      }
      if (ExactMarginal.suits(trained.family())) {
        return Optional.of(
            offer(
                "importance",
                "importance sampling",
                length -> new ExactMarginal(trained, workers),
                trained));
      }
      if (ReweightedApproximation.suits(
          trained, seeds.child(ReweightedApproximation.KEY), workers)) {
        return Optional.of(
            offer(
                ReweightedApproximation.KEY,
                "the reweighted approximation",
                length -> new ReweightedApproximation(trained, workers),
                trained));
      }
      return FilteredMarginal.tried(trained, seeds.child("particles"), workers)
          .map(
              filters ->
                  offer(
                      "particles",
                      "particle filters",
                      length -> filters.times(Math.sqrt(length)),
                      trained));
    };
  }

  /** A longer run may have a more precise density, and spends the rest on more draws. */
  private static ExactSampler.Offer offer(
      String key, String words, DoubleFunction<MarginalDensity> ofLength, Trained trained) {
    MarginalDensity usual = ofLength.apply(1);
    int parameters = trained.family().problem().parameters();
    // The first round of full size often falls short.
    double cost =
        usual.cost() * (2 * Pool.USUAL_SIZE + usual.proposal().trials() * trialSize(parameters));
    return new ExactSampler.Offer(
        key,
        words,
        ExactSampler.Nature.INDEPENDENT,
        cost,
        cost,
        usual.coordinates(),
        job -> {
          MarginalDensity density = ofLength.apply(job.length());
          return new ImportanceSampling(trained, density, job)
              .run(job.length() * usual.cost() / density.cost());
        });
  }

  /**
   * Draws in rounds that grow, and learns from each, until one is worth enough. Only that one
   * serves: a proposal is too dense at the draws that it has learnt from, so a tail would weigh too
   * little.
   */
  private Job.Outcome run(double growth) {
    AdaptiveProposal proposal = density.proposal();
    int size =
        Math.min(
            Pool.room((long) MOST_POOLS * density.coordinates()),
            Math.max(Pool.USUAL_SIZE, job.draws()));
    double affordable = job.gradients() / density.cost();
    double most = Math.min(affordable / 2, growth * MOST_POOLS * size);
    double least =
        Math.min(most, Math.max(growth * size, Math.min(most / 2, IDLE_SHARE * affordable)));
    double efficiency = 1;
    for (int round = 0; ; round++) {
      double wanted = Math.min(most, Math.max(least, growth * AIM / efficiency));
      double count =
          proposal.isUntried()
              ? trialSize(parameters)
              : Math.min(wanted, Math.max(least, drawn / 2.0));
      boolean last = drawn + count >= 2 * most;
      Round drew =
          draw(proposal.current(), (int) Math.ceil(count / BATCH), job.seeds().child(round));
      double worth = drew.worth(parameters);
      if (worth > 0 && !proposal.isUntried() && (last || worth >= growth * ENOUGH)) {
        return density.bearsOut(drew.logWeights)
            ? Job.Outcome.of(pool(drew, size), spent())
            : Job.Outcome.none(spent(), "its weights have too long a tail");
      }
      // One heavy draw spoils a round, and is then learnt from.
      efficiency = Math.max(round == 0 ? 0 : efficiency, worth / drew.logWeights.length);
      if (last || (!proposal.isUntried() && efficiency * most < HOPELESS)) {
        return Job.Outcome.none(spent(), "its weights stayed too uneven");
      }
      proposal.learn(drew.values);
    }
  }

  /**
   * Enough for a covariance, and with more parameters for a bend, from weights that are still poor.
   */
  private static int trialSize(int parameters) {
    return Math.max(1, parameters / 2) * BATCH;
  }

  private long spent() {
    return (long) (density.cost() * drawn);
  }

  private record Round(List<MarginalDensity.Value> values, double[] logWeights) {
    /** The least over the parameters. */
    double worth(int parameters) {
      double[] weights = Mixture.sharesOf(logWeights);
      double overall = Resampling.effectiveSize(logWeights);
      return IntStream.range(0, overall > 0 ? parameters : 0)
          .mapToDouble(
              i ->
                  new WeightedSample(
                          values.stream().mapToDouble(value -> value.position()[i]).toArray(),
                          weights)
                      .worth())
          .reduce(overall, Math::min);
    }
  }

  private Round draw(Proposal proposal, int batches, Seeds seeds) {
    MarginalDensity.Value[] values = new MarginalDensity.Value[batches * BATCH];
    double[] logWeights = new double[values.length];
    for (int batch = 0; batch < batches; batch++) {
      int from = batch * GROUPS;
      density
          .workers()
          .run(
              GROUPS,
              (index, worker) -> {
                Seeds own = seeds.child(from + index);
                int at = (from + index) * LANES;
                Lanes standard = Lanes.block(parameters);
                double[] logProposals = proposal.draw(standard, own.child("parameters"));
                for (MarginalDensity.Value value : density.at(standard, own, worker)) {
                  values[at] = value;
                  logWeights[at] =
                      Double.isFinite(value.logJoint())
                          ? value.logJoint() - logProposals[at % LANES]
                          : Double.NEGATIVE_INFINITY;
                  at++;
                }
              });
      drawn += BATCH;
      job.progress()
          .accept(
              (double) drawn
                  / (drawn
                      + Math.max(Pool.USUAL_SIZE - values.length, (batches - batch - 1) * BATCH)));
    }
    return new Round(List.of(values), logWeights);
  }

  /** Each group is what is left of an equal share of the draws. */
  private Pool pool(Round round, int size) {
    int total = round.logWeights.length;
    int[] chosen =
        Resampling.systematic(
            round.logWeights, size, job.seeds().child("pool").uniform().nextDouble());
    ContinuousSampler normal = job.seeds().child("paths").normal();
    return new Pool(
        density.transport(),
        Arrays.stream(chosen).mapToObj(i -> begun(round.values.get(i).position(), normal)).toList(),
        new int[size],
        IntStream.rangeClosed(1, GROUPS)
            .map(
                group ->
                    (int) Arrays.stream(chosen).filter(i -> i < total / GROUPS * group).count())
            .toArray(),
        Logs.mean(round.logWeights),
        Resampling.errorOfLogMean(round.logWeights),
        0,
        0);
  }

  /** Each copy of some parameters begins a path of its own, if they came without one. */
  private float[] begun(float[] position, ContinuousSampler normal) {
    return position.length == density.coordinates()
        ? position
        : ReplayedDraws.named(position, normal);
  }
}
