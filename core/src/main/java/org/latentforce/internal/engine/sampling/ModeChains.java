package org.latentforce.internal.engine.sampling;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.statistics.BridgeSampling;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.engine.statistics.Vectors;
import org.latentforce.internal.engine.training.Training;
import org.latentforce.internal.model.system.Seeds;

/**
 * Markov chains on the noise of each mode's approximation, within its territory. The modes are then
 * weighed by bridge sampling between their chains and their approximations.
 */
final class ModeChains {
  /** For each mode. Their agreement is the test of mixing, and is noisy with fewer. */
  static final int CHAINS = 2 * Backend.BLOCK;

  /** A chain of fewer draws than this is no use, even as the best that there is. */
  private static final int SHORTEST = 8;

  /** The independent draws on the other side of a bridge. */
  private static final int PROPOSALS = 1024;

  /** Where shares depend on it, a bridge has one more for so many of the chains' gradients. */
  private static final int GRADIENTS_PER_PROPOSAL = 8;

  /**
   * No sound approximation's ELBO is this many nats, and one for each noise, below the evidence.
   */
  private static final double LOST = 50;

  /** How the chains of one mode move. */
  @FunctionalInterface
  interface Kernel {
    /** Runs a job whose draws are those wanted of each chain. It may end with fewer. */
    Trace run(Mixture mixture, int mode, Beginning beginning, Job job);
  }

  /**
   * Where one mode's chains begin.
   *
   * @param earlier the parameters' noise in the run that they go on from; empty if they begin
   *     afresh
   */
  record Beginning(List<double[]> starts, List<double[]> earlier) {}

  /**
   * One mode's draws and their log importance weights, as {@code [chain][draw]}.
   *
   * @param diverged the share of its moves that broke down, if it can tell
   */
  record Trace(float[][][] positions, double[][] logWeights, long gradients, double diverged) {}

  private ModeChains() {}

  /** An offer of chains that cost some gradients for each mode. */
  static ExactSampler.Offer offer(
      String key, String words, double cost, Kernel kernel, Trained trained) {
    return new ExactSampler.Offer(
        key,
        words,
        ExactSampler.Nature.LOCAL,
        cost * trained.state().trainings().size(),
        0,
        trained.family().problem().unknowns(),
        job -> run(trained, kernel, job));
  }

  /** Where training has lost its mode, as on a chaotic system's sharp ridge, it is left aside. */
  private static Job.Outcome run(Trained trained, Kernel kernel, Job job) {
    Problem problem = trained.family().problem();
    double[] floors = trained.mixture().floors();
    List<Integer> lost = new ArrayList<>();
    for (int mode = 0; mode < floors.length && !problem.compiled().onStates(); mode++) {
      Training training = trained.state().trainings().get(mode);
      double least =
          trained.state().start().modes().get(mode).logEvidence() - LOST - problem.noise().size();
      if (training.lastElbo() < least) {
        lost.add(mode);
        floors[mode] = least;
      } else if (training.approximation().flowWeights().length > 0) {
        floors[mode] = Double.NEGATIVE_INFINITY;
      }
    }
    Transport coordinates = new Transport(Transport.Base.MODES, List.copyOf(lost));
    Optional<Pool> earlier =
        Optional.ofNullable(trained.state().escalation())
            .flatMap(Escalation::soundPool)
            .filter(pool -> pool.coordinates().equals(coordinates));
    return run(coordinates, coordinates.of(trained).withFloors(floors), earlier, kernel, job);
  }

  private static Job.Outcome run(
      Transport coordinates, Mixture mixture, Optional<Pool> earlier, Kernel kernel, Job job) {
    int room = Pool.room((long) mixture.size() * mixture.family().problem().unknowns());
    int length = Math.min(room, Math.max(Pool.USUAL_SIZE, job.draws()) + CHAINS - 1) / CHAINS;
    List<Trace> traces = new ArrayList<>();
    List<BridgeSampling> evidences = new ArrayList<>();
    long spent = 0;
    for (int mode = 0; mode < mixture.size(); mode++) {
      int done = mode;
      Seeds seeds = job.seeds().child(mode);
      Beginning beginning =
          earlier
              .flatMap(pool -> after(pool, done, mixture))
              .orElseGet(() -> afresh(mixture, done, job, seeds));
      if (beginning.starts.isEmpty()) {
        return Job.Outcome.none(spent, Job.Outcome.NO_START);
      }
      Trace trace =
          kernel.run(
              mixture,
              mode,
              beginning,
              new Job(
                  job.length(),
                  length,
                  (job.gradients() - spent) / (mixture.size() - mode),
                  List.of(),
                  seeds,
                  job.workers(),
                  share -> job.progress().accept((done + share) / mixture.size())));
      spent += trace.gradients();
      if (trace.logWeights()[0].length < SHORTEST) {
        return Job.Outcome.none(spent, Job.Outcome.NO_EFFORT);
      }
      traces.add(trace);
      evidences.add(
          BridgeSampling.of(
              new IndependentDraws(
                      mixture.only(mode),
                      seeds.child("bridge"),
                      mixture.size() == 1
                          ? PROPOSALS
                          : Ints.saturatedCast(
                              PROPOSALS + trace.gradients() / GRADIENTS_PER_PROPOSAL))
                  .logWeights(job.workers()),
              trace.logWeights()));
    }
    return Job.Outcome.of(pool(coordinates, traces, evidences), spent);
  }

  /** A chain that never comes back from a point in the tail disagrees with the rest. */
  private static Beginning afresh(Mixture mixture, int mode, Job job, Seeds seeds) {
    List<double[]> tails =
        job.tails().stream().filter(tail -> tail.mode() == mode).map(TailPoint::noise).toList();
    return new Beginning(
        InitialPoints.draw(
            mixture, mode, tails, CHAINS, seeds.child("start"), mixture.passes(job.workers())),
        List.of());
  }

  /** Each chain goes on from its own last draw in a mode, if every one has some there. */
  private static Optional<Beginning> after(Pool pool, int mode, Mixture mixture) {
    Problem problem = mixture.family().problem();
    List<double[]> starts = new ArrayList<>();
    List<double[]> visited = new ArrayList<>();
    for (int group = 0; group < pool.groupEnds().length; group++) {
      List<float[]> own =
          IntStream.range(pool.start(group), pool.groupEnds()[group])
              .filter(draw -> pool.modes()[draw] == mode)
              .mapToObj(pool.positions()::get)
              .toList();
      own.forEach(position -> visited.add(Pool.widened(position, problem.parameters())));
      if (!own.isEmpty()) {
        starts.add(Pool.widened(own.get(own.size() - 1), problem.unknowns()));
      }
    }
    return Optional.of(new Beginning(starts, visited)).filter(any -> starts.size() == CHAINS);
  }

  /** Each group is one chain of every mode, taken in proportion to the modes' evidence. */
  private static Pool pool(
      Transport coordinates, List<Trace> traces, List<BridgeSampling> evidences) {
    double[] logEvidences = evidences.stream().mapToDouble(BridgeSampling::logEvidence).toArray();
    double[] errors = evidences.stream().mapToDouble(BridgeSampling::standardError).toArray();
    double[] shares = Mixture.sharesOf(logEvidences);
    int length = traces.stream().mapToInt(each -> each.logWeights()[0].length).min().orElseThrow();
    int[] modes = Mixture.allot(shares, CHAINS * length);
    return new Pool(
        coordinates,
        IntStream.range(0, modes.length)
            .mapToObj(i -> traces.get(modes[i]).positions()[i / length][i % length])
            .toList(),
        modes,
        IntStream.rangeClosed(1, CHAINS).map(chain -> chain * length).toArray(),
        Logs.sum(logEvidences),
        MathArrays.safeNorm(MathArrays.ebeMultiply(shares, errors)),
        Mixture.shareError(shares, errors),
        Vectors.dot(shares, traces.stream().mapToDouble(Trace::diverged).toArray()));
  }
}
