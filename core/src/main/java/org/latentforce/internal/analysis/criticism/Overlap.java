package org.latentforce.internal.analysis.criticism;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;

/**
 * The parameters, and the forces and states at nodes, that two studies share. They are matched by
 * name, series and time. Definitions add nothing, as they follow from these.
 */
record Overlap(Coordinates first, Coordinates second) {
  /** Beyond about this many values of paths, an even spread of nodes stands for the rest. */
  private static final int MOST_VALUES = 600;

  private static final int FEWEST_NODES = 20;

  static Overlap of(Study first, Study second) {
    int[][] scalars = match(names(first.model().scalars()), names(second.model().scalars()));
    int[][] paths = match(names(first.model().paths()), names(second.model().paths()));
    int[][] nodes = match(times(first.dataset()), times(second.dataset()));
    int shared = nodes[0].length;
    int kept = Math.min(shared, Math.max(FEWEST_NODES, MOST_VALUES / Math.max(1, paths[0].length)));
    IntFunction<Coordinates> side =
        which ->
            new Coordinates(
                scalars[which],
                paths[which],
                IntStream.range(0, kept)
                    .map(i -> nodes[which][(int) (i * (shared - 1L) / Math.max(1, kept - 1))])
                    .toArray());
    Overlap overlap = new Overlap(side.apply(0), side.apply(1));
    if (overlap.first.size() == 0) {
      throw new InputException(
          "the two fits share no parameter, and no force or state at any one time. Compare fits of the same model and data.");
    }
    return overlap;
  }

  private static Map<String, Integer> names(List<Quantity> quantities) {
    Map<String, Integer> indices = new LinkedHashMap<>();
    for (int i = 0; i < quantities.size(); i++) {
      if (quantities.get(i).kind() != Quantity.Kind.DEFINITION) {
        indices.put(quantities.get(i).name(), i);
      }
    }
    return indices;
  }

  private static Map<String, Integer> times(Dataset dataset) {
    Map<String, Integer> nodes = new LinkedHashMap<>();
    for (int node : dataset.mesh().shown()) {
      nodes.put(dataset.seriesNames().get(dataset.series(node)) + "\n" + dataset.label(node), node);
    }
    return nodes;
  }

  /** The indices, on each side, of the keys that both have. */
  private static int[][] match(Map<String, Integer> first, Map<String, Integer> second) {
    List<String> shared = first.keySet().stream().filter(second::containsKey).toList();
    return Stream.of(first, second)
        .map(side -> shared.stream().mapToInt(key -> side.getOrDefault(key, -1)).toArray())
        .toArray(int[][]::new);
  }
}
