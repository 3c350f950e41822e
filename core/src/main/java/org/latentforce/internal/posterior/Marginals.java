package org.latentforce.internal.posterior;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.statistics.PathSummaries;
import org.latentforce.internal.statistics.Summary;

/** The draws of each scalar, and the summary of each scalar and path. Nobody changes its arrays. */
public final class Marginals {
  private final double[][] scalarDraws;
  private final Summary[] scalars;
  private final Summary[] paths;
  private final int quantities;
  private final Mesh mesh;
  private final @Nullable PathSummaries pathDraws;

  /**
   * Takes the results of a sweep, or those that were saved.
   *
   * @param paths by the nodes that the mesh shows, and then by the model's paths
   * @param quantities how many paths the model has
   * @param pathDraws in the same order; null unless all draws of the paths are in memory
   */
  public Marginals(
      double[][] scalarDraws,
      Summary[] scalars,
      Summary[] paths,
      int quantities,
      Mesh mesh,
      @Nullable PathSummaries pathDraws) {
    this.scalarDraws = scalarDraws;
    this.scalars = scalars;
    this.paths = paths;
    this.quantities = quantities;
    this.mesh = mesh;
    this.pathDraws = pathDraws;
  }

  /** The summary of one of the model's scalars. */
  public Summary scalar(int index) {
    return scalars[index];
  }

  public double[] scalarDraws(int index) {
    return scalarDraws[index];
  }

  /** The summary of one of the model's paths at a node, or at the next one that is shown. */
  public Summary path(int index, int node) {
    return paths[mesh.point(node) * quantities + index];
  }

  /** The summary, in one series, of a path that is level. */
  public Summary inSeries(int index, int series) {
    return path(index, mesh.lastNode(series));
  }

  /** Whether the paths' draws are in memory. If not, visit the draws for them. */
  public boolean keepsPathDraws() {
    return pathDraws != null;
  }

  public double[] pathDraws(int index, int node) {
    return Objects.requireNonNull(pathDraws).draws(mesh.point(node) * quantities + index);
  }
}
