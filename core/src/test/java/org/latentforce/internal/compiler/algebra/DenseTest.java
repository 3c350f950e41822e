package org.latentforce.internal.compiler.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the loops against a library's algebra, at sizes on both sides of a run and a tile. */
class DenseTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 15, 16, 17, 35})
  void productsAndSolvesMatchALibrarys(int size) {
    Dense tall = normals(size + 3, size);
    Dense wide = normals(size, 19);
    RealMatrix square =
        plain(tall)
            .transpose()
            .multiply(plain(tall))
            .add(MatrixUtils.createRealIdentityMatrix(size));
    RealMatrix inverse = MatrixUtils.inverse(new CholeskyDecomposition(square).getL());

    Cholesky factor =
        Cholesky.of(new Dense.Room().upperOfTransposedProduct(tall, tall).addIdentity());

    assertSame(new Dense.Room().product(tall, wide), plain(tall).multiply(plain(wide)));
    assertSame(factor.solve(0, new Dense.Room().copyOf(wide)), inverse.multiply(plain(wide)));
    assertSame(
        factor.solveTransposed(new Dense.Room().copyOf(wide)),
        inverse.transpose().multiply(plain(wide)));
  }

  @Test
  void aRowSpaceKeepsEveryRowWhateverItsUnits() {
    Dense matrix = new Dense.Room().product(normals(40, 7), normals(7, 25));
    matrix.set(normals(1, 25)).scaleRow(0, 1e-30);
    matrix.scaleRow(1, 1e30);
    matrix.scaleRow(2, 0);

    RealMatrix span = plain(new RowSpace().of(matrix));

    assertThat(span.getColumnDimension()).isEqualTo(8);
    RealMatrix kept = plain(matrix).multiply(span).multiply(span.transpose());
    for (int i = 0; i < matrix.rows(); i++) {
      assertThat(kept.getRowVector(i).getDistance(plain(matrix).getRowVector(i)))
          .isLessThanOrEqualTo(1e-10 * plain(matrix).getRowVector(i).getNorm());
    }
  }

  /** They serve where there is no Vector API. */
  @Test
  void thePlainLoopsMatchTheFastest() {
    Dense left = normals(2, 5);
    Dense right = normals(5, 21);
    Dense panel = normals(4, Products.RUN);
    int[] code = Schedule.plain(List.of(sum(2, Map.of(0, 0, 1, 1)), sum(3, Map.of(2, 1, 0, 2))));
    Dense[] results = new Dense[2];
    for (int i = 0; i < 2; i++) {
      Products loops = i == 0 ? new Products() : Dense.FASTEST;
      results[i] = new Dense.Room().zeros(7, 21);
      loops.tile(-1, left.values(), 0, left.stride(), 1, right, results[i], 0);
      Dense combined = new Dense.Room().copyOf(panel);
      loops.combine(code, new double[] {0.5, -2, 3}, combined.values());
      results[i].rows(2, 6).set(combined);
      double[] parts = new double[3 * Products.PARTS];
      loops.correlate(code, combined.values(), panel.values(), parts);
      for (int at = 0; at < parts.length; at++) {
        int weight = at / Products.PARTS;
        results[i].set(6, weight, results[i].get(6, weight) + parts[at]);
      }
    }
    assertSame(results[0], plain(results[1]));
  }

  @Test
  void aQuickScheduleGivesThePlainOnesSums() {
    int inputs = 12;
    double[] weights = {0, 0.5, -0.3, 0.2};
    List<Schedule.Sum> sums = new ArrayList<>();
    for (int row = inputs; row < 60; row++) {
      // Some use most of the inputs, and the others a few of any earlier rows.
      Map<Integer, Integer> terms = new HashMap<>();
      boolean wide = random.nextBoolean();
      for (int i = 0; i < (wide ? 30 : 2); i++) {
        terms.put(random.nextInt(wide ? inputs : row), 1 + random.nextInt(3));
      }
      sums.add(sum(row, terms));
    }
    Dense expected = normals(60, Products.RUN);
    int[] quick = Schedule.quick(sums, 0);
    Dense start = new Dense.Room().copyOf(expected);
    new Products().combine(Schedule.plain(sums), weights, expected.values());

    assertThat(quick.length).isLessThan(Schedule.plain(sums).length);
    for (Products loops : List.of(new Products(), Dense.FASTEST)) {
      Dense found = new Dense.Room().copyOf(start);
      loops.combine(quick, weights, found.values());
      assertSame(found, plain(expected));
    }
  }

  private static Schedule.Sum sum(int row, Map<Integer, Integer> terms) {
    return new Schedule.Sum(row, new TreeMap<>(terms));
  }

  private Dense normals(int rows, int columns) {
    Dense matrix = new Dense.Room().zeros(rows, columns);
    for (int at = 0; at < rows * columns; at++) {
      matrix.set(at / columns, at % columns, random.nextGaussian());
    }
    return matrix;
  }

  private static RealMatrix plain(Dense matrix) {
    RealMatrix copy = MatrixUtils.createRealMatrix(matrix.rows(), matrix.columns());
    for (int j = 0; j < matrix.columns(); j++) {
      copy.setColumn(j, matrix.column(j));
    }
    return copy;
  }

  private static void assertSame(Dense found, RealMatrix expected) {
    assertThat(plain(found).subtract(expected).getFrobeniusNorm()).isLessThan(1e-11);
  }
}
