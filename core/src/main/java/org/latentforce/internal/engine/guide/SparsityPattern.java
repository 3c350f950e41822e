package org.latentforce.internal.engine.guide;

import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.algebra.Dense;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.spi.Real;

/**
 * Where the entries that a cell adds to a {@link BackwardMessage} belong. Most cells see few
 * states, so only the entries that may not be zero are listed.
 *
 * @param columns how many it adds to the root. The slope counts as the one after them
 * @param places for each entry, its column times the size of the joint state, plus its row
 */
record SparsityPattern(int columns, int[] places) {
  static final SparsityPattern NONE = new SparsityPattern(0, new int[0]);

  /** From all the entries, a column at a time. */
  static SparsityPattern of(List<Real> entries, int dimension) {
    return new SparsityPattern(
        entries.size() / dimension - 1,
        IntStream.range(0, entries.size()).filter(i -> !entries.get(i).isZero()).toArray());
  }

  /** Adds one lane's entries to a matrix whose last column is the slope, from some column on. */
  void addTo(Dense known, int first, Lanes entries, int lane) {
    for (int i = 0; i < places.length; i++) {
      int row = places[i] % known.rows();
      int column = column(known, first, i);
      known.set(row, column, known.get(row, column) + entries.get(i, lane));
    }
  }

  /** The twin of that. */
  void takeFrom(Dense adjoints, int first, Lanes entries, int lane) {
    for (int i = 0; i < places.length; i++) {
      entries.set(i, lane, adjoints.get(places[i] % adjoints.rows(), column(adjoints, first, i)));
    }
  }

  private int column(Dense known, int first, int entry) {
    int own = places[entry] / known.rows();
    return own < columns ? first + own : known.columns() - 1;
  }
}
