package org.latentforce.internal.inference;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.system.Seeds;

/**
 * A cheaper search that found one peak and no sign of another: on the opening of a long problem, or
 * under a coarser scheme. Starts from around that peak may then be enough.
 *
 * @param share of the data that it saw
 */
record Pilot(Start start, double share) {
  /** An opening has this share of the cells, so its spreads are about three times the whole's. */
  private static final double OPENING = 0.125;

  /** With fewer cells than this for each parameter, an opening says too little. */
  private static final int CELLS_PER_PARAMETER = 8;

  /** One that needs more of the cells, or of the nodes, than this would save nothing. */
  private static final double LONGEST_OPENING = 0.4;

  /** Beyond the usual distance of a draw, in its standard deviations. */
  private static final double SURPRISE = 4;

  /** A parameter whose spread is above this share of its prior's has hardly been seen. */
  private static final double INFORMED = 0.8;

  /** Searches the opening, if there is no coarser search. */
  static Optional<Pilot> of(
      Passes passes,
      int starts,
      long effort,
      Seeds seeds,
      Consumer<String> why,
      @Nullable Start coarser) {
    Problem whole = passes.family().problem();
    if (!whole.isLong() || whole.parameters() == 0 || !whole.compiled().guided()) {
      return Optional.empty();
    }
    if (coarser != null) {
      return Optional.of(new Pilot(coarser, 1)).filter(Pilot::isPlain);
    }
    int cells =
        Math.max(
            CELLS_PER_PARAMETER * whole.parameters(),
            (int) (OPENING * whole.mesh().readings().size()));
    if (cells > LONGEST_OPENING * whole.mesh().readings().size()) {
      return Optional.empty();
    }
    Mesh mesh = whole.mesh().upTo(whole.mesh().point(whole.mesh().readings().get(cells).node()));
    if (mesh.nodes() > LONGEST_OPENING * whole.mesh().nodes()) {
      return Optional.empty();
    }
    Passes own = new Passes(Family.bare(new Problem(whole.compiled(), mesh)), passes.workers());
    try {
      return Optional.of(
              new Pilot(
                  Explorer.find(own, starts, effort, seeds, why),
                  (double) mesh.readings().size() / whole.mesh().readings().size()))
          .filter(Pilot::isPlain)
          .filter(pilot -> pilot.informsAll(whole.parameters()));
    } catch (InferenceException e) {
      // The search of the whole will say why.
      return Optional.empty();
    }
  }

  /**
   * Whether its posterior makes a peak of the whole likely. If not, the rest of the data differ.
   */
  boolean foresaw(Peak peak) {
    return Math.sqrt(start.approximation().squaredDistance(peak.standard()))
        < Math.sqrt(peak.standard().length) + SURPRISE;
  }

  /** A parameter that acts only later may have modes of which the opening shows nothing. */
  private boolean informsAll(int parameters) {
    return Arrays.stream(start.approximation().root(parameters))
        .allMatch(row -> Climber.dot(row, row) < INFORMED * INFORMED);
  }

  private boolean isPlain() {
    return start.modes().size() == 1
        && start.rival() == null
        && start.starts() > 0
        && start.complete();
  }
}
