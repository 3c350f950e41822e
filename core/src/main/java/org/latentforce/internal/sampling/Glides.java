package org.latentforce.internal.sampling;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.approximation.SamplePass;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.system.Seeds;
import org.latentforce.internal.system.Workers;

/**
 * Pairs of draws that show an approximation's error, whatever the length of the series.
 *
 * <p>Chains follow the exact posterior's Hamiltonian flow for a quarter turn at a time. Were the
 * approximation exact, each would end at the independent draw that its momentum stands for. So the
 * two differ by the approximation's error alone, and a few hundred pairs measure that as well as
 * thousands of unpaired draws would. No move is rejected: on a long series all would be, for an
 * error of integration that is negligible at each node.
 */
public final class Glides {
  /** They are short enough for a posterior a fifth as wide as the approximation. */
  private static final int STEPS = 4;

  /** Sees one block of pairs. */
  public interface Viewer {
    /** A block of the approximation's draws, in a pass that has been run forward. */
    void expected(SamplePass pass);

    /** Their partners. */
    void reached(SamplePass pass);
  }

  private Glides() {}

  /**
   * Runs one block of chains, which begin at draws from the pass's approximation.
   *
   * @param unseen the turns in which they first settle
   */
  public static void run(
      SamplePass pass, int unseen, int seen, Seeds seeds, Workers workers, Viewer viewer) {
    Hamiltonian chains = settled(pass, unseen, seeds, workers);
    for (int turn = unseen; turn < unseen + seen; turn++) {
      workers.checkCancelled();
      chains.expect(seeds.child(turn));
      viewer.expected(pass);
      chains.glide(STEPS, seeds.child(turn), viewer::reached);
    }
  }

  /**
   * The same for a viewer of the noise that the chains reach, and of its excess over their
   * partners'.
   */
  static void misses(
      SamplePass pass,
      int unseen,
      int seen,
      Seeds seeds,
      Workers workers,
      BiConsumer<Lanes, Lanes> viewer) {
    Hamiltonian chains = settled(pass, unseen, seeds, workers);
    for (int turn = unseen; turn < unseen + seen; turn++) {
      workers.checkCancelled();
      chains.glide(STEPS, seeds.child(turn), own -> {});
      viewer.accept(chains.positions(), chains.misses(seeds.child(turn)));
    }
  }

  private static Hamiltonian settled(SamplePass pass, int turns, Seeds seeds, Workers workers) {
    Problem problem = pass.path().problem();
    ContinuousSampler normal = seeds.normal();
    List<double[]> starts =
        Stream.generate(
                () ->
                    DoubleStream.generate(normal::sample)
                        .limit((long) problem.parameters() + problem.noise().size())
                        .toArray())
            .limit(Backend.BLOCK)
            .toList();
    Hamiltonian chains =
        new Hamiltonian(
            pass,
            new Hamiltonian.Aim(1, Scaling.identity(problem.parameters()), (path, lane) -> true),
            starts);
    for (int turn = 0; turn < turns; turn++) {
      workers.checkCancelled();
      chains.glide(STEPS, seeds.child(turn), own -> {});
    }
    return chains;
  }
}
