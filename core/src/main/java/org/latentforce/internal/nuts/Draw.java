package org.latentforce.internal.nuts;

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
public record Draw(
    double logDensity,
    double acceptance,
    double stepSize,
    int treeDepth,
    int leapfrogs,
    boolean divergent,
    double energy) {
  /** Stan's names for them. */
  public static final List<String> COLUMNS =
      List.of(
          "lp__",
          "accept_stat__",
          "stepsize__",
          "treedepth__",
          "n_leapfrog__",
          "divergent__",
          "energy__");

  /** Returns the seven values as numbers, in order. */
  public double[] toArray() {
    return new double[] {
      logDensity, acceptance, stepSize, treeDepth, leapfrogs, divergent ? 1 : 0, energy
    };
  }
}
