package org.latentforce.internal.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.search.Territories;
import org.latentforce.internal.engine.training.Training;
import org.latentforce.internal.model.system.Seeds;

/** What a fit has learnt, with the family in which that has a meaning. */
public record Trained(Family family, FitState state) {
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
    return new IndependentDraws(mixture(), seeds, count, state.stream());
  }

  /** The fit's own draws: those of a sampler if one has run, and else so many independent ones. */
  public Draws draws(Seeds seeds, int count) {
    if (!state.chains().isEmpty()) {
      return ReplayedDraws.of(mixture(), seeds, state.chains());
    }
    return state
        .pool()
        .map(pool -> pool.draws(this, seeds).thinned(count))
        .orElseGet(() -> independent(seeds, count));
  }

  /** The standard coordinates of some of the best exact draws so far, if there are any. */
  List<double[]> visited(int most) {
    Escalation escalation = state.escalation();
    Pool pool = escalation == null ? null : escalation.best();
    if (pool == null) {
      return List.of();
    }
    Mixture maps = pool.coordinates().of(this);
    SamplePass pass = new SamplePass(maps.family(), maps.members().get(0), 1, Backend.LOOPS);
    List<double[]> places = new ArrayList<>();
    for (int draw : Draws.evenly(pool.modes().length, most)) {
      pass.load(maps.members().get(pool.modes()[draw]));
      places.add(
          pass.standardOf(Pool.widened(pool.positions().get(draw), family.problem().parameters())));
    }
    return places;
  }

  /**
   * The modes' shares by the best measure that there is. They are NaN for modes of the path, unless
   * the draws kept those apart.
   */
  public double[] shares() {
    if (state.pool().isEmpty()) {
      return state.shares();
    }
    Pool pool = state.pool().get();
    boolean apart = pool.coordinates().isOfModes();
    double[] counted = new double[state.shares().length];
    if (!apart && !state.start().splits().isEmpty()) {
      Arrays.fill(counted, Double.NaN);
      return counted;
    }
    Territories territories = state.start().territories(family.problem());
    double[] standard = new double[family.problem().parameters()];
    for (int draw = 0; draw < pool.modes().length; draw++) {
      float[] position = pool.positions().get(draw);
      Arrays.setAll(standard, i -> position[i]);
      counted[apart ? pool.modes()[draw] : territories.owner(standard)]++;
    }
    return Arrays.stream(counted).map(count -> count / pool.modes().length).toArray();
  }
}
