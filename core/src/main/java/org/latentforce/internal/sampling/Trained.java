package org.latentforce.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.inference.Territories;
import org.latentforce.internal.inference.Training;
import org.latentforce.internal.path.CompiledModel;
import org.latentforce.internal.path.Drive;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.system.Seeds;

/** What a fit has learnt, with the family in which that has a meaning. */
public record Trained(Family family, FitState state) {
  /**
   * No sound approximation's ELBO is this many nats, and one for each noise, below the evidence.
   */
  private static final double LOST = 50;

  /** That of the heaviest mode. */
  public Approximation approximation() {
    return state.training().approximation();
  }

  /** The trained approximations. Until they are weighed, the heaviest stands for all. */
  public Mixture mixture() {
    List<Training> all = state.trainings();
    Mixture mixture =
        new Mixture(
            family,
            all.stream().map(Training::approximation).toList(),
            state.shares(),
            all.stream().mapToDouble(Training::negligibleWeight).toArray(),
            state.start().territories(family.problem()));
    return state.shares().length == 0 ? mixture.only(0) : mixture;
  }

  /** Independent draws from the approximation, whatever the method was. */
  public IndependentDraws independent(Seeds seeds, int count) {
    return new IndependentDraws(mixture(), seeds, count);
  }

  /** The map from noise to draws that a way of sampling moves on. */
  public Mixture coordinates(Way way) {
    if (way == Way.CHAINS) {
      return family.problem().compiled().onStates() ? mixture() : forChains();
    }
    Problem own = family.problem();
    Problem problem =
        way == Way.GUIDED_TEMPERING
            ? own
            : new Problem(new CompiledModel(own.compiled().stepper(), Drive.PLAIN), own.mesh());
    Family bare = Family.bare(problem);
    Approximation prior = Approximation.atPrior(bare);
    // A reference that followed the parameters would be carried far beyond where it holds.
    for (int at = 0; at < prior.reference().length; at += problem.parameters() + 1) {
      prior.reference()[at] = approximation().reference()[at];
    }
    return Mixture.of(bare, prior);
  }

  /**
   * Without the path flow a gradient costs a fraction, and chains mix as well. Where training has
   * lost its mode, as it does on a chaotic system's sharp and curved ridge, they go back to the
   * start.
   */
  private Mixture forChains() {
    Mixture trained = mixture();
    List<Approximation> members = new ArrayList<>();
    double[] floors = trained.floors().clone();
    for (int mode = 0; mode < floors.length; mode++) {
      Start.Mode found = state.start().modes().get(mode);
      Training training = state.trainings().get(mode);
      double least = found.logEvidence() - LOST - family.problem().noise().size();
      boolean lost = training.lastElbo() < least;
      members.add(
          (lost ? found.approximation() : training.approximation()).withFlow(new double[0]));
      if (lost || training.approximation().flowWeights().length > 0) {
        floors[mode] = lost ? least : Double.NEGATIVE_INFINITY;
      }
    }
    return new Mixture(family, members, trained.shares(), floors, trained.territories());
  }

  /**
   * The modes' shares by the best measure that there is. They are NaN for modes of the path, unless
   * the draws kept those apart.
   */
  public double[] shares() {
    Escalation escalation = state.escalation();
    Pool pool = escalation == null ? null : escalation.best();
    if (pool == null) {
      return state.shares();
    }
    double[] counted = new double[state.shares().length];
    if (pool.way() != Way.CHAINS && !state.start().splits().isEmpty()) {
      Arrays.fill(counted, Double.NaN);
      return counted;
    }
    Territories territories = state.start().territories(family.problem());
    double[] standard = new double[family.problem().parameters()];
    for (int draw = 0; draw < pool.modes().length; draw++) {
      float[] position = pool.positions().get(draw);
      Arrays.setAll(standard, i -> position[i]);
      counted[pool.way() == Way.CHAINS ? pool.modes()[draw] : territories.owner(standard)]++;
    }
    return Arrays.stream(counted).map(count -> count / pool.modes().length).toArray();
  }
}
