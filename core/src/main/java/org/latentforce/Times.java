package org.latentforce;

import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.model.data.Dataset;

/** The points at which paths are given. Each is a time within a series. */
public final class Times {
  private final Dataset dataset;
  private final int[] nodes;

  Times(Dataset dataset, int[] nodes) {
    this.dataset = dataset;
    this.nodes = nodes;
  }

  /** The nodes that a mesh shows. */
  static Times of(Dataset dataset) {
    return new Times(dataset, dataset.mesh().shown());
  }

  /** {@return the number of points} */
  public int size() {
    return nodes.length;
  }

  /** {@return the model's {@code t} at each point; for dates, the time since the origin} */
  public double[] values() {
    return Arrays.stream(nodes).mapToDouble(node -> dataset.mesh().times()[node]).toArray();
  }

  /** {@return each point's time in the data's own form, such as a date} */
  public List<String> labels() {
    return Arrays.stream(nodes).mapToObj(dataset::label).toList();
  }

  /** {@return each point's series; empty text if the model has no {@code data.series}} */
  public List<String> series() {
    return Arrays.stream(nodes)
        .mapToObj(node -> dataset.seriesNames().get(dataset.series(node)))
        .toList();
  }
}
