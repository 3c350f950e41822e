package org.latentforce.internal.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.sampling.ExactSampler.Offer;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/** Hamiltonian chains in lanes, which share their tuning while they warm up. */
public final class HamiltonianChains implements ExactSampler {
  /** The gradients of a first run, for each mode. */
  private static final double USUAL_COST = 40_000;

  /** The moves in each part of the warm-up. The scaling is fitted after all but the last. */
  private static final int[] WINDOWS = {10, 10, 20, 10};

  /** Chains that go on from an earlier run have their places and their scaling from it. */
  private static final int[] TUNING_ALONE = {16};

  /** A longer run aims higher, as sticking is a common reason why the one before fell short. */
  private static final double FIRST_ACCEPTANCE = 0.8;

  private static final double LATER_ACCEPTANCE = 0.9;

  @Override
  public Optional<Offer> offer(Trained trained, Seeds seeds, Workers workers) {
    return Optional.of(
        ModeChains.offer("chains", "Markov chains", USUAL_COST, HamiltonianChains::run, trained));
  }

  private static ModeChains.Trace run(
      Mixture mixture, int mode, ModeChains.Beginning beginning, Job job) {
    List<double[]> starts = beginning.starts();
    Ensemble swarm = new Ensemble(mixture, mode, starts, job.workers());
    int thinning = thinning(job);
    Ensemble.Gait gait = new Ensemble.Gait(1, job.length() / thinning);
    boolean goesOn = !beginning.earlier().isEmpty();
    if (goesOn) {
      swarm.reshape(beginning.earlier());
    }
    int[] windows = goesOn ? TUNING_ALONE : WINDOWS;
    int moves = Arrays.stream(windows).sum() + job.draws();
    int[] moved = {0};
    Runnable told =
        () -> job.progress().accept(job.share((double) ++moved[0] / moves, swarm.gradients()));
    warmUp(swarm, windows, goesOn, gait, job, told);
    swarm.takeDiverged();
    float[][][] positions = new float[starts.size()][job.draws()][];
    double[][] logWeights = new double[starts.size()][job.draws()];
    int drawn = 0;
    for (; drawn < job.draws() && swarm.gradients() < job.gradients(); drawn++) {
      swarm.move(gait, thinning, job.seeds().child(drawn));
      told.run();
      for (int chain = 0; chain < starts.size(); chain++) {
        Ensemble.Member member = swarm.members().get(chain);
        positions[chain][drawn] = Pool.rounded(member.position());
        logWeights[chain][drawn] = member.logWeight();
      }
    }
    int length = drawn;
    Arrays.setAll(logWeights, chain -> Arrays.copyOf(logWeights[chain], length));
    return new ModeChains.Trace(positions, logWeights, swarm.gradients(), swarm.takeDiverged());
  }

  /** Longer trajectories cross a wide posterior soonest, and more moves suit a rough one. */
  private static int thinning(Job job) {
    return (int) Math.round(Math.sqrt(job.length()));
  }

  /** It leaves at least half the gradients for draws. */
  private static void warmUp(
      Ensemble swarm, int[] windows, boolean goesOn, Ensemble.Gait gait, Job job, Runnable told) {
    double target = job.length() > 1 ? LATER_ACCEPTANCE : FIRST_ACCEPTANCE;
    for (int window = 0; window < windows.length; window++) {
      List<Ensemble.Member> before = swarm.members();
      List<double[]> visited = new ArrayList<>();
      for (int i = 0; i < windows[window]; i++) {
        if (swarm.gradients() >= job.gradients() / 2) {
          return;
        }
        swarm.tune(
            swarm.move(gait, thinning(job), job.seeds().child("warm-up").child(window).child(i)),
            target,
            window == 0 && !goesOn ? 1 : 1 / Math.sqrt(1 + i));
        told.run();
        visited.addAll(swarm.parameters());
      }
      if (window < windows.length - 1) {
        replaceStragglers(swarm, before);
        swarm.rescale(visited);
      }
    }
  }

  /** A start from far out in the approximation's tails may be too steep ever to leave. */
  private static void replaceStragglers(Ensemble swarm, List<Ensemble.Member> before) {
    Set<Float> unmoved =
        before.stream().map(member -> (float) member.logWeight()).collect(Collectors.toSet());
    double median =
        Summary.of(swarm.members().stream().mapToDouble(Ensemble.Member::logWeight).toArray())
            .q50();
    List<Ensemble.Member> sound =
        swarm.members().stream()
            .filter(
                member ->
                    !(member.logWeight() < median && unmoved.contains((float) member.logWeight())))
            .toList();
    swarm.replace(
        IntStream.range(0, before.size()).mapToObj(i -> sound.get(i % sound.size())).toList());
  }
}
