package org.latentforce.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.statistics.BridgeSampling;
import org.latentforce.internal.statistics.Logs;
import org.latentforce.internal.statistics.Summary;
import org.latentforce.internal.system.Seeds;

/**
 * Markov chains in lanes, on the noise of each mode's approximation and within its territory. The
 * modes are then weighed by bridge sampling between their chains and their approximations.
 */
public final class LaneChains {
  /** For each mode. Their agreement is the test of mixing, and is noisy with fewer. */
  static final int CHAINS = 2 * Backend.BLOCK;

  /** The moves in each part of the warm-up. The scaling is fitted after all but the last. */
  private static final int[] WINDOWS = {10, 10, 20, 10};

  /** A longer run aims higher, as sticking is a common reason why the one before fell short. */
  private static final double FIRST_ACCEPTANCE = 0.8;

  private static final double LATER_ACCEPTANCE = 0.9;

  /** In a trajectory of the usual length. */
  private static final int MOST_STEPS = 32;

  /** A chain of fewer draws than this is no use, even as the best that there is. */
  private static final int SHORTEST = 8;

  /** The independent draws on the other side of a bridge, among which the chains begin. */
  private static final int PROPOSALS = 1024;

  /** While most starts fail, the next are drawn this much nearer to the centre. */
  private static final double SHRINKAGE = 0.7;

  private final Mixture mixture;
  private final List<Outpost> outposts;
  private final Job job;
  private final Passes passes;
  private final int length;
  private final int thinning;
  private final Swarm.Gait gait;
  private final int moves;
  private int moved;
  private long gradients;

  /** One mode's chains, as {@code [chain][draw]}, with its evidence. */
  private record Trace(float[][][] positions, int length, BridgeSampling evidence) {}

  private LaneChains(Mixture mixture, List<Outpost> outposts, Job job) {
    this.outposts = outposts;
    this.mixture = mixture;
    this.job = job;
    passes = new Passes(mixture.family(), job.workers(), mixture.members().get(0));
    Problem problem = mixture.family().problem();
    int room = Pool.room((long) mixture.size() * (problem.parameters() + problem.noise().size()));
    length = Math.min(room, Math.max(Pool.USUAL_SIZE, job.draws()) + CHAINS - 1) / CHAINS;
    // Longer trajectories cross a wide posterior soonest, and more moves suit a rough one.
    thinning = (int) Math.round(Math.sqrt(job.length()));
    double longer = job.length() / thinning;
    gait = new Swarm.Gait(1, longer, (int) (MOST_STEPS * longer));
    moves = mixture.size() * (Arrays.stream(WINDOWS).sum() + length);
  }

  public static Job.Outcome run(Mixture mixture, List<Outpost> outposts, Job job) {
    LaneChains chains = new LaneChains(mixture, outposts, job);
    List<Trace> records = new ArrayList<>();
    for (int mode = 0; mode < mixture.size(); mode++) {
      Optional<Trace> record =
          chains.sample(mode, (job.gradients() - chains.gradients) / (mixture.size() - mode));
      if (record.isEmpty()) {
        return new Job.Outcome(Optional.empty(), chains.gradients);
      }
      records.add(record.get());
    }
    return new Job.Outcome(Optional.of(pool(records)), chains.gradients);
  }

  private Optional<Trace> sample(int mode, long allowance) {
    Seeds seeds = job.seeds().child(mode);
    Swarm swarm = begin(mode, seeds.child("start"));
    boolean warm =
        swarm.members().stream().allMatch(LaneChains::isAlive)
            && warmUp(swarm, allowance, seeds.child("warm-up"));
    float[][][] positions = new float[CHAINS][length][];
    double[][] logWeights = new double[CHAINS][length];
    int drawn = 0;
    for (; warm && drawn < length && swarm.gradients() < allowance; drawn++) {
      move(swarm, seeds.child(drawn));
      for (int chain = 0; chain < CHAINS; chain++) {
        Swarm.Member member = swarm.members().get(chain);
        positions[chain][drawn] = Swarm.rounded(member.position());
        logWeights[chain][drawn] = member.logWeight();
      }
    }
    gradients += swarm.gradients();
    if (drawn < SHORTEST) {
      return Optional.empty();
    }
    for (int chain = 0; chain < CHAINS; chain++) {
      logWeights[chain] = Arrays.copyOf(logWeights[chain], drawn);
    }
    double[] proposed =
        new IndependentDraws(mixture.only(mode), seeds.child("bridge"), PROPOSALS)
            .logWeights(job.workers());
    return Optional.of(new Trace(positions, drawn, BridgeSampling.of(proposed, logWeights)));
  }

  /**
   * Starts at the outposts and the approximation's draws, and draws again for those that have no
   * probability. A chain that never comes back from its outpost disagrees with the rest.
   */
  private Swarm begin(int mode, Seeds seeds) {
    Problem problem = mixture.family().problem();
    ContinuousSampler normal = seeds.normal();
    int size = problem.parameters() + problem.noise().size();
    List<double[]> alive =
        outposts.stream()
            .filter(outpost -> outpost.mode() == mode)
            .map(outpost -> Arrays.copyOf(outpost.noise(), size))
            .toList();
    Swarm swarm;
    int tried = 0;
    double scale = 1;
    do {
      double own = scale;
      List<double[]> positions = new ArrayList<>(alive);
      while (positions.size() < CHAINS) {
        positions.add(DoubleStream.generate(() -> own * normal.sample()).limit(size).toArray());
      }
      swarm =
          new Swarm(
              passes,
              mixture.members().get(mode),
              (pass, lane) -> mixture.territories().holds(mode, pass, lane),
              positions);
      alive =
          swarm.members().stream()
              .filter(member -> member.logWeight() > mixture.floors()[mode])
              .map(Swarm.Member::position)
              .toList();
      tried += CHAINS;
      scale *= alive.size() < CHAINS / 2 ? SHRINKAGE : 1;
    } while (alive.size() < CHAINS && tried < PROPOSALS);
    replaceStragglers(swarm, member -> !isAlive(member));
    return swarm;
  }

  private boolean warmUp(Swarm swarm, long allowance, Seeds seeds) {
    double target = job.length() > 1 ? LATER_ACCEPTANCE : FIRST_ACCEPTANCE;
    int parameters = mixture.family().problem().parameters();
    for (int window = 0; window < WINDOWS.length; window++) {
      List<Swarm.Member> before = swarm.members();
      List<double[]> visited = new ArrayList<>();
      for (int i = 0; i < WINDOWS[window]; i++) {
        if (swarm.gradients() >= allowance) {
          return false;
        }
        swarm.tune(
            move(swarm, seeds.child(window).child(i)),
            target,
            window == 0 ? 1 : 1 / Math.sqrt(1 + i));
        swarm
            .members()
            .forEach(member -> visited.add(Arrays.copyOf(member.position(), parameters)));
      }
      if (window < WINDOWS.length - 1) {
        // A start from far out in the approximation's tails may be too steep ever to leave.
        Set<Double> unmoved =
            before.stream()
                .map(member -> (double) (float) member.logWeight())
                .collect(Collectors.toSet());
        double median =
            Summary.of(swarm.members().stream().mapToDouble(Swarm.Member::logWeight).toArray())
                .q50();
        replaceStragglers(
            swarm,
            member ->
                member.logWeight() < median
                    && unmoved.contains((double) (float) member.logWeight()));
        swarm.rescale(visited);
      }
    }
    return true;
  }

  private double move(Swarm swarm, Seeds seeds) {
    double acceptance = swarm.move(gait, thinning, seeds);
    job.progress().accept((double) ++moved / moves);
    return acceptance;
  }

  private static boolean isAlive(Swarm.Member member) {
    return Double.isFinite(member.logWeight());
  }

  /** Puts copies of the other chains in the place of some, if there are others. */
  private static void replaceStragglers(Swarm swarm, Predicate<Swarm.Member> straggles) {
    List<Swarm.Member> sound = swarm.members().stream().filter(straggles.negate()).toList();
    if (!sound.isEmpty()) {
      swarm.replace(IntStream.range(0, CHAINS).mapToObj(i -> sound.get(i % sound.size())).toList());
    }
  }

  /** Each group is one chain of every mode, taken in proportion to the modes' evidence. */
  private static Pool pool(List<Trace> records) {
    double[] logEvidences =
        records.stream().mapToDouble(each -> each.evidence().logEvidence()).toArray();
    double[] shares = Mixture.sharesOf(logEvidences);
    int length = records.stream().mapToInt(Trace::length).min().orElseThrow();
    int[] modes = Mixture.allot(shares, CHAINS * length);
    List<float[]> positions =
        IntStream.range(0, modes.length)
            .mapToObj(i -> records.get(modes[i]).positions()[i / length][i % length])
            .toList();
    double[] errors = new double[shares.length];
    Arrays.setAll(errors, mode -> records.get(mode).evidence().standardError());
    return new Pool(
        Way.CHAINS,
        positions,
        modes,
        IntStream.rangeClosed(1, CHAINS).map(chain -> chain * length).toArray(),
        Logs.sum(logEvidences),
        Math.sqrt(
            IntStream.range(0, shares.length)
                .mapToDouble(mode -> Math.pow(shares[mode] * errors[mode], 2))
                .sum()),
        Mixture.shareError(shares, errors));
  }
}
