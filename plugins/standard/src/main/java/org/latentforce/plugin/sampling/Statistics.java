package org.latentforce.plugin.sampling;

import java.util.List;

/**
 * What Stan reports of one transition, in the order of its columns.
 *
 * @param logDensity {@code lp__}: the log density at the new position
 * @param acceptance {@code accept_stat__}: the mean Metropolis probability over the trajectory
 * @param stepSize {@code stepsize__}: the leapfrog step
 * @param treeDepth {@code treedepth__}: how often the trajectory doubled
 * @param leapfrogs {@code n_leapfrog__}: how many gradients it took
 * @param divergent {@code divergent__}: whether the integrator broke down
 * @param energy {@code energy__}: the Hamiltonian at the new position
 */
record Statistics(
    double logDensity,
    double acceptance,
    double stepSize,
    int treeDepth,
    int leapfrogs,
    boolean divergent,
    double energy) {
  static final String DIVERGENT = "divergent__";
  static final String DEPTH = "treedepth__";

  /** Stan's names for all but the density, which the engine notes. */
  static final List<String> COLUMNS =
      List.of("accept_stat__", "stepsize__", DEPTH, "n_leapfrog__", DIVERGENT, "energy__");

  /** The values of those columns. */
  double[] toArray() {
    return new double[] {acceptance, stepSize, treeDepth, leapfrogs, divergent ? 1 : 0, energy};
  }
}
