package org.latentforce.internal.engine.refinement;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.search.ConditionalPaths;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.system.Seeds;

/** The reported paths of draws around some peaks that have been settled. */
final class GuidedDraws implements PathDraws {
  private final ConditionalPaths paths;
  private final Problem problem;
  private final Seeds seeds;
  private final Lanes scalars;
  private final double[] noise;
  private int drawn = -1;

  GuidedDraws(ConditionalPaths paths, Seeds seeds) {
    this.paths = paths;
    this.seeds = seeds;
    problem = paths.problem();
    scalars = paths.scalars();
    noise = new double[problem.noise().size() * Backend.BLOCK];
  }

  /** The joint states of one of a pair, until the next draw. */
  JointPaths states(int pair, int sign) {
    if (pair != drawn) {
      ContinuousSampler normal = seeds.child(pair).normal();
      Arrays.setAll(noise, at -> normal.sample());
      drawn = pair;
    }
    return paths.draw(noise, sign);
  }

  @Override
  public void draw(int pair, int sign, Lanes values) {
    problem.compiled().stepper().report(problem.mesh(), scalars, states(pair, sign), values, 0);
    PathDraws.mark(values, paths::isLost);
  }

  @Override
  public boolean isRandom() {
    return noise.length > 0;
  }
}
