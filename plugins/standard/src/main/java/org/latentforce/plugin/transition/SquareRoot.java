package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * The Cholesky factor of {@code M Mᵀ + a diagonal}, found from M by modified Gram-Schmidt on its
 * rows. Every pivot is a sum of squares, so none can cancel to zero or below.
 */
final class SquareRoot {
  /** Keeps every pivot positive, and its reciprocal's derivatives finite. */
  static final double FLOOR = 1e-100;

  private SquareRoot() {}

  /** What is added to the diagonal. */
  @FunctionalInterface
  interface Nugget {
    /** The addition to one component's variance. */
    Real at(int component, Real variance);
  }

  static Matrix of(int size, List<List<Real>> columns, Nugget nugget) {
    List<List<Real>> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      int row = i;
      List<Real> given = Vectors.of(columns.size(), j -> columns.get(j).get(row));
      Real extra = nugget.at(i, Matrix.dot(given, given));
      List<Real> own = Vectors.of(size, j -> j == row ? extra.sqrt() : Real.ZERO);
      rows.add(Stream.concat(given.stream(), own.stream()).toList());
    }
    Real[][] factor = new Real[size][size];
    for (int j = 0; j < size; j++) {
      factor[j][j] = Matrix.dot(rows.get(j), rows.get(j)).plus(FLOOR).sqrt();
      List<Real> unit = Vectors.times(rows.get(j), Real.ONE.dividedBy(factor[j][j]));
      for (int i = j + 1; i < size; i++) {
        factor[i][j] = Matrix.dot(rows.get(i), unit);
        rows.set(i, Vectors.along(rows.get(i), factor[i][j].negate(), unit));
      }
    }
    return Matrix.of(size, size, (i, j) -> j > i ? Real.ZERO : factor[i][j]);
  }
}
