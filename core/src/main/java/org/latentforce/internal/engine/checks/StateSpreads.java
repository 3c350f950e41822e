package org.latentforce.internal.engine.checks;

import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;

/** The unit in which each state's error is measured: its posterior spread, with a floor. */
public final class StateSpreads {
  /** Of a state's mean spread. Next to a known start, the spread itself is nearly nothing. */
  private static final double FLOOR = 0.1;

  /** Of a state's range, if nothing uncertain reaches it. */
  private static final double CERTAIN = 0.01;

  private final Marginals marginals;
  private final int[] paths;
  private final double[] floors;

  /** No unit is less than {@code negligible} times its state's greatest size. */
  public StateSpreads(SymbolicModel model, Marginals marginals, int[] nodes, double negligible) {
    this.marginals = marginals;
    List<String> names = model.paths().stream().map(Quantity::name).toList();
    paths = model.states().stream().mapToInt(state -> names.indexOf(state.name())).toArray();
    floors =
        Arrays.stream(paths)
            .mapToDouble(path -> path < 0 ? 0 : floor(path, nodes, negligible))
            .toArray();
  }

  /**
   * It is infinite for a state that is not reported, whose error counts where it reaches others.
   */
  public double of(int state, int node) {
    return paths[state] < 0
        ? Double.POSITIVE_INFINITY
        : Math.max(floors[state], spread(marginals.path(paths[state], node)));
  }

  public static double spread(Summary summary) {
    return (summary.q95() - summary.q05()) / Reweighting.SPAN;
  }

  private double floor(int path, int[] nodes, double negligible) {
    double mean =
        Arrays.stream(nodes)
            .mapToDouble(node -> spread(marginals.path(path, node)))
            .average()
            .orElse(0);
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int node : nodes) {
      least = Math.min(least, marginals.path(path, node).q50());
      greatest = Math.max(greatest, marginals.path(path, node).q50());
    }
    double size = Math.max(-least, greatest);
    return Math.max(
        negligible * size + Double.MIN_NORMAL,
        mean > 1e-12 * size ? FLOOR * mean : CERTAIN * (greatest - least));
  }
}
