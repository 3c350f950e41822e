package org.latentforce.internal.engine.guide;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.model.symbolic.Mesh.Reading;

/** The updates of the numeric guide's backward information filter, and about what they take. */
final class FilterUpdates {
  /**
   * The cost of an update grows with the square of its columns, so it takes no more cells at once.
   */
  private static final int MOST_COLUMNS = 256;

  /** In a system that forgets, about this many times' readings differ from one another. */
  private static final int DISTINCT_TIMES = 6;

  /** Products of dense matrices do this many operations in the time of a kernel's one operand. */
  private static final int DENSE_SPEED = 2;

  /**
   * Some cells of a node. The first update of a node also has the move that arrives there.
   *
   * @param columns how many the cells add to the root
   */
  record Update(int node, int firstCell, int endCell, int columns, boolean moves) {}

  final List<Update> all = new ArrayList<>();

  /** By node. The number of nodes gives the end. */
  final int[] first;

  /** How many lie between checkpoints. As many checkpoints as that take the least memory. */
  final int spacing;

  private final long rank;
  private final long dimension;
  private final long innovations;
  private final long edges;

  /** Lays out some cells, given the first of each node. */
  FilterUpdates(CompiledModel model, Reading[] readings, int[] firstReading) {
    first = new int[firstReading.length];
    for (int node = 0; node + 1 < first.length; node++) {
      int cell = firstReading[node];
      do {
        int from = cell;
        int columns = 0;
        for (; cell < firstReading[node + 1] && columns < MOST_COLUMNS; cell++) {
          columns += model.cells.get(readings[cell].observation()).pattern().columns();
        }
        all.add(new Update(node, from, cell, columns, all.size() == first[node]));
      } while (cell < firstReading[node + 1]);
      first[node + 1] = all.size();
    }
    spacing = (int) Math.ceil(Math.sqrt(all.size()));
    MoveKernels flow = model.moves.flow();
    dimension = model.dimension();
    innovations = flow.noise().size();
    edges = flow.slopes().map().edges();
    int widest = all.stream().mapToInt(Update::columns).max().orElseThrow();
    rank = widest + Math.min(dimension, (long) DISTINCT_TIMES * widest);
  }

  /** About how many values one sample's gain has. */
  int values() {
    return (int) ((dimension + innovations + rank) * rank + innovations * innovations);
  }

  /** The same for all the gains of one sample. */
  long valuesOfAll() {
    return (long) all.size() * values();
  }

  /** The same for the checkpoints, and the gains between two of them. */
  long leastValues() {
    return spacing * (values() + dimension * rank);
  }

  /** About what one sample's update costs, in a kernel's operands. */
  long operands() {
    return (edges + 2L * values()) * rank / DENSE_SPEED;
  }
}
