package org.latentforce.plugin.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.latentforce.spi.Check;
import org.latentforce.spi.Finding;
import org.latentforce.spi.Inspection;

/** Judges the trajectories of any sampler that notes them under Stan's names. */
final class TrajectoryCheck implements Check {
  /** Of the transitions. So few leave too little of the posterior unseen to move an interval. */
  private static final double MOST_DIVERGENT = 0.0025;

  /** Of the transitions. Fewer cost too little to be worth a word. */
  private static final double MOST_DEEP = 0.01;

  @Override
  public List<Finding> inspect(Inspection fit) {
    List<Finding> found = new ArrayList<>();
    long divergent = reaching(fit, Statistics.DIVERGENT, 1);
    String diverged = "%s of %s transitions diverged".formatted(divergent, fit.draws());
    if (divergent > MOST_DIVERGENT * fit.draws()) {
      found.add(
          new Finding.Fault(
              diverged
                  + ", so the chains may miss part of the posterior. Raise inference.target_acceptance towards 0.99, or narrow the priors."));
    } else if (divergent > 0) {
      found.add(
          new Finding.Note(
              diverged
                  + ". So few are unlikely to move an interval. To be sure, raise inference.target_acceptance."));
    }
    String limit = fit.settings().get(Nuts.MAX_DEPTH);
    long deepest = limit == null ? 0 : reaching(fit, Statistics.DEPTH, Double.parseDouble(limit));
    if (deepest > MOST_DEEP * fit.draws()) {
      found.add(
          new Finding.Note(
              "%s of %s transitions stopped at the greatest depth, which slows the chains but does not bias them. Raise inference.max_depth."
                  .formatted(deepest, fit.draws())));
    }
    return found;
  }

  private static long reaching(Inspection fit, String column, double least) {
    return fit.noted(column).stream()
        .flatMapToDouble(Arrays::stream)
        .filter(x -> x >= least)
        .count();
  }
}
