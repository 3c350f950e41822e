package org.latentforce.internal.model.data;

import java.util.List;
import java.util.stream.Stream;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.table.Table;

/**
 * A dataset with further times, for prediction and for scoring held-out data.
 *
 * @param dataset has every old node and the new ones. Its mesh's readings are still the old cells
 * @param oldNodes for each old node, its number in the new mesh
 * @param requested the nodes that the extra rows fall on, in order, each once
 * @param given the extra rows, with any of another arm or group
 * @param readings a cell for each extra row and observation, whose value is NaN unless the row
 *     gives one. A cell without a value is left out if it lacks a covariate, or its window begins
 *     before the series. Rows count in {@link #table}
 * @param lacking for each observation, how many times have rows for it but no cell
 * @param requests one for each extra row and each series that it goes to, by series and then time
 */
public record Extension(
    Dataset dataset,
    int[] oldNodes,
    int[] requested,
    Table given,
    List<Reading> readings,
    int[] lacking,
    List<Request> requests,
    List<String> warnings) {
  /** Whether some of the given rows are of another arm or group. */
  boolean leavesRowsOut() {
    return dataset.newest().table().rows() < given.rows();
  }

  /** The given rows that are the fit's own. */
  public Table table() {
    return leavesRowsOut() ? dataset.newest().table() : given;
  }

  /** The same with no cells to predict. */
  public Extension pathsAlone() {
    return new Extension(
        dataset, oldNodes, requested, given, List.of(), lacking, requests, warnings);
  }

  /** The same with one more warning. */
  public Extension warning(String text) {
    return new Extension(
        dataset,
        oldNodes,
        requested,
        given,
        readings,
        lacking,
        requests,
        Stream.concat(warnings.stream(), Stream.of(text)).toList());
  }

  /** An extra row, and a node that it falls on. */
  public record Request(int row, int node) {}
}
