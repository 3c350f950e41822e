package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/** Many chains that move under one tuning, a block at a time on each worker. */
final class Ensemble {
  private static final int LANES = Backend.BLOCK;

  /** A longer step would turn past an independent draw. */
  private static final double LONGEST_STEP = 1.2;

  /** Each move's step and length vary by this factor either way, so that none resonates. */
  private static final double JITTER = 1.5;

  /** How far the step's logarithm moves for an acceptance that is out by 1. */
  private static final double GAIN = 2;

  private static final int FEW_BLOCKS = 4;

  /** In nats. A bend must halve the volume that the chains have to cover. */
  private static final double WORTH_A_BEND = Math.log(2);

  /** In nats. A sound step's error in energy is a few, so one this large has left the surface. */
  private static final double DIVERGED = 20;

  /** In tuning, a divergence counts as this many rejections, which leaves one move in about 70. */
  private static final double PER_DIVERGENCE = 10;

  /** Where one chain is. Nobody changes its array. */
  record Member(double[] position, double logRatio, double logWeight) {}

  /** In a trajectory of a quarter turn. More would cost more than another sampler does. */
  private static final int MOST_STEPS = 32;

  /**
   * How to move.
   *
   * @param length of a trajectory, in quarter turns
   */
  record Gait(double heat, double length) {}

  private final Passes passes;
  private final Mixture mixture;
  private final int mode;
  private Member[] members;
  private Shape shape;
  private double step = LONGEST_STEP / 2;
  private long gradients;
  private long trajectories;
  private long divergences;

  /** Begins at some positions in a mode's territory, which fill whole blocks. */
  Ensemble(Mixture mixture, int mode, List<double[]> positions, Workers workers) {
    this.mixture = mixture;
    this.mode = mode;
    passes = mixture.passes(workers);
    members = positions.stream().map(position -> new Member(position, 0, 0)).toArray(Member[]::new);
    shape = Shape.identity(passes.family().problem().parameters());
    move(new Gait(1, 0), 0, new Seeds(0));
  }

  List<Member> members() {
    return List.of(members);
  }

  /** The parameters' part of each member's position. */
  List<double[]> parameters() {
    return Stream.of(members).map(member -> Arrays.copyOf(member.position, shape.size())).toList();
  }

  /** Puts other members, or copies of some, in the place of these. */
  void replace(List<Member> others) {
    members = others.toArray(Member[]::new);
  }

  long gradients() {
    return gradients;
  }

  /**
   * The share of the trajectories since the last call that diverged. They were heading for a part
   * of the posterior that is too narrow for their steps, and about that share of it goes unvisited.
   */
  double takeDiverged() {
    double share = (double) divergences / Math.max(1, trajectories);
    divergences = 0;
    trajectories = 0;
    return share;
  }

  /** How many steps a trajectory now takes. */
  int steps(Gait gait) {
    return steps(gait, step, 1);
  }

  private static int steps(Gait gait, double step, double jitter) {
    return (int)
        Math.ceil(
            Math.min(
                    (int) (MOST_STEPS * gait.length()),
                    gait.length() * Hamiltonian.QUARTER_TURN / step)
                * jitter);
  }

  void rescale(List<double[]> positions) {
    shape = shape.rescaled(positions, Mixture.sharesOf(new double[positions.size()]));
  }

  /**
   * Learns from the many parameters of an earlier run, and takes their bend if it is a real one.
   */
  void reshape(List<double[]> positions) {
    double[] weights = Mixture.sharesOf(new double[positions.size()]);
    Shape straight = shape.rescaled(positions, weights);
    Shape bent = shape.refitted(positions, weights);
    shape = straight.logVolume() - bent.logVolume() > WORTH_A_BEND ? bent : straight;
  }

  /** Changes the step by some share of what would bring an acceptance to its target. */
  void tune(double acceptance, double target, double share) {
    step = Math.min(LONGEST_STEP, step * Math.exp(share * GAIN * (acceptance - target)));
  }

  /**
   * Moves every chain some times, and returns the mean probability of acceptance. A shorter step
   * meets a wall just as often, so such moves are left out unless they are most of them.
   * Divergences count for more.
   */
  double move(Gait gait, int times, Seeds seeds) {
    int blocks = members.length / LANES;
    double[] accepted = new double[blocks];
    int[] counted = new int[blocks];
    long[] diverged = new long[blocks];
    long[] spent = new long[blocks];
    Member[] moved = new Member[members.length];
    // A few blocks share their jitter, or one would wait for another. Many average theirs.
    boolean together = blocks <= FEW_BLOCKS;
    passes
        .workers()
        .run(
            blocks,
            (block, worker) -> {
              List<double[]> positions =
                  Arrays.stream(members, block * LANES, (block + 1) * LANES)
                      .map(Member::position)
                      .toList();
              SamplePass pass = passes.pass(worker, mixture.members().get(mode));
              Hamiltonian chains =
                  new Hamiltonian(
                      mixture.target(mode, pass),
                      gait.heat(),
                      shape,
                      positions,
                      pass.path().helpers());
              UniformRandomProvider jitter =
                  (together ? seeds : seeds.child(block)).child("jitter").uniform();
              for (int i = 0; i < times; i++) {
                passes.workers().checkCancelled();
                double own = step * Math.pow(JITTER, jitter.nextDouble(-1, 1));
                int steps = steps(gait, own, Math.pow(JITTER, jitter.nextDouble(-1, 1)));
                double[] chances =
                    Arrays.stream(chains.move(own, steps, seeds.child(block).child(i)))
                        .filter(chance -> !Double.isNaN(chance))
                        .toArray();
                accepted[block] += Arrays.stream(chances).sum();
                counted[block] += chances.length;
                diverged[block] +=
                    Arrays.stream(chances).filter(chance -> chance < Math.exp(-DIVERGED)).count();
              }
              for (int lane = 0; lane < LANES; lane++) {
                moved[block * LANES + lane] =
                    new Member(
                        chains.position(lane), chains.logRatio(lane), chains.logWeight(lane));
              }
              spent[block] = chains.gradients();
            });
    members = moved;
    trajectories += (long) members.length * times;
    divergences += Arrays.stream(diverged).sum();
    gradients += Arrays.stream(spent).sum();
    double penalty = PER_DIVERGENCE * Arrays.stream(diverged).sum();
    return Math.max(0, Arrays.stream(accepted).sum() - penalty)
        / Math.max(Arrays.stream(counted).sum(), members.length * times / 2.0);
  }
}
