package org.latentforce.internal.engine.posterior;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.statistics.PathSummaries;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.statistics.WeightedMoments;
import org.latentforce.internal.model.symbolic.Mesh;

/** The draws of each scalar, and the summary of each scalar and path. Nobody changes its arrays. */
public final class Marginals {
  private final double[][] scalarDraws;
  private final Summary[] scalars;
  private final Summary[] paths;
  private final int quantities;
  private final Mesh mesh;
  private final @Nullable PathSummaries pathDraws;
  private final @Nullable WeightedMoments weighted;

  /**
   * Takes results that hold no draws of the paths.
   *
   * @param paths by the nodes that the mesh shows, and then by the model's paths
   * @param quantities how many paths the model has
   */
  public Marginals(
      double[][] scalarDraws, Summary[] scalars, Summary[] paths, int quantities, Mesh mesh) {
    this(scalarDraws, scalars, paths, quantities, mesh, null, null);
  }

  /**
   * Takes the results of a sweep.
   *
   * @param pathDraws in the order of the paths; null unless all their draws are in memory
   * @param weighted what stands for those if they are not, and have weights
   */
  Marginals(
      double[][] scalarDraws,
      Summary[] scalars,
      Summary[] paths,
      int quantities,
      Mesh mesh,
      @Nullable PathSummaries pathDraws,
      @Nullable WeightedMoments weighted) {
    this.weighted = weighted;
    this.scalarDraws = scalarDraws;
    this.scalars = scalars;
    this.paths = paths;
    this.quantities = quantities;
    this.mesh = mesh;
    this.pathDraws = pathDraws;
  }

  /** The same without the paths' draws. */
  Marginals summarised() {
    return new Marginals(scalarDraws, scalars, paths, quantities, mesh);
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
    return paths[place(index, node)];
  }

  /** The summary, in one series, of a path that is level. */
  public Summary inSeries(int index, int series) {
    return path(index, mesh.lastNode(series));
  }

  /** Whether the paths' draws are in memory. If not, visit the draws for them. */
  public boolean keepsPathDraws() {
    return pathDraws != null;
  }

  /** The moments of the paths under the draws' weights, by {@link #place}, if those were summed. */
  public Optional<WeightedMoments> weighted() {
    return Optional.ofNullable(weighted);
  }

  /** The number of a path's point. */
  public int place(int index, int node) {
    return mesh.point(node) * quantities + index;
  }

  public double[] pathDraws(int index, int node) {
    return Objects.requireNonNull(pathDraws).draws(place(index, node));
  }
}
