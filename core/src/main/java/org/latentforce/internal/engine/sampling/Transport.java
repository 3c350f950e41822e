package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.search.Start;

/**
 * Which map turns a sampler's noise into parameters and paths. A saved fit keeps this, so its draws
 * do not depend on how a later release would choose.
 *
 * @param untrained the modes that keep their Laplace approximation, under {@link Base#MODES}
 */
public record Transport(Base base, List<Integer> untrained) {
  public static final Transport TRAINED = new Transport(Base.TRAINED, List.of());
  public static final Transport GUIDED_PRIOR = new Transport(Base.GUIDED_PRIOR, List.of());
  public static final Transport PRIOR = new Transport(Base.PRIOR, List.of());

  /** Of a standard deviation. Rounding to this moves no quantile that anyone would see. */
  private static final double FINEST = 0.01;

  /** What standard normal noise would give. */
  public enum Base {
    /** Each mode's approximation. Under the guide it has no path flow, which chains do not need. */
    MODES,
    /** The same with any path flow. */
    TRAINED,
    /** The parameters' prior, and the guide for the path. */
    GUIDED_PRIOR,
    /** The whole prior. */
    PRIOR
  }

  /**
   * Whether floats in the priors' coordinates are fine enough for every mode. They are not where
   * the data fix a parameter to seven digits, as they may a place on a map.
   */
  static boolean priorResolves(Start start) {
    return start.modes().stream()
        .map(Start.Mode::approximation)
        .allMatch(
            mode -> {
              double[] centre = mode.centre();
              double[][] root = mode.root();
              return IntStream.range(0, centre.length)
                  .allMatch(i -> Math.ulp((float) centre[i]) < FINEST * root[i][i]);
            });
  }

  /** The maps themselves. Those of the modes have no floors. */
  public Mixture of(Trained trained) {
    return isOfModes() ? modes(trained) : prior(trained);
  }

  /** Whether each draw is the noise of one mode's approximation. */
  boolean isOfModes() {
    return base == Base.MODES || base == Base.TRAINED;
  }

  /** Whether the draws pass through a trained path flow, under the guide or without it. */
  public boolean keepsFlow(boolean onStates) {
    return base == Base.TRAINED || (base == Base.MODES && onStates);
  }

  private Mixture modes(Trained trained) {
    Mixture all = trained.mixture();
    boolean keepsFlow = keepsFlow(trained.family().problem().compiled().onStates());
    List<Approximation> members =
        IntStream.range(0, all.size())
            .mapToObj(
                mode ->
                    untrained.contains(mode)
                        ? trained.state().start().modes().get(mode).approximation()
                        : all.members().get(mode))
            .map(member -> keepsFlow ? member : member.withFlow(new double[0]))
            .toList();
    double[] floors = new double[all.size()];
    Arrays.fill(floors, Double.NEGATIVE_INFINITY);
    return new Mixture(all.family(), members, all.shares(), floors, all.territories());
  }

  private Mixture prior(Trained trained) {
    Problem own = trained.family().problem();
    Problem problem = base == Base.GUIDED_PRIOR ? own : own.unguided();
    Family bare = Family.bare(problem);
    Approximation prior = Approximation.atPrior(bare);
    // A reference that followed the parameters would be carried far beyond where it holds.
    for (int at = 0; at < prior.reference().length; at += problem.parameters() + 1) {
      prior.reference()[at] = trained.approximation().reference()[at];
    }
    return Mixture.of(bare, prior);
  }
}
