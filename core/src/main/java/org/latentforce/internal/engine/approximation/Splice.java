package org.latentforce.internal.engine.approximation;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.latentforce.internal.engine.guide.Problem;

/**
 * Joins an approximation of a series to one of the end of a longer series. The earlier serves up to
 * a node, and the later from there on.
 *
 * @param from the node of the whole at which the end begins
 * @param seam the first that the later approximation serves
 */
public record Splice(Problem whole, Problem end, int from, int seam) {
  /**
   * Both need a table and a shift, or neither.
   *
   * @param lead either of the two, whose distribution of the parameters it takes
   */
  public Approximation of(Approximation earlier, Approximation later, Approximation lead) {
    int parameters = whole.parameters();
    Rows rows = new Rows(change(earlier, lead), change(later, lead));
    double[] shift = earlier.shift();
    if (shift.length > 0) {
      shift =
          Doubles.concat(
              Arrays.copyOf(lead.shift(), parameters),
              Arrays.copyOfRange(
                  earlier.shift(), parameters, parameters + whole.noise().start(seam)),
              Arrays.copyOfRange(
                  later.shift(),
                  parameters + end.noise().start(seam - from),
                  later.shift().length));
    }
    return new Approximation(
        lead.whitening(),
        rows.join(
            earlier.reference(),
            whole.path().start(seam),
            later.reference(),
            end.path().start(seam - from)),
        earlier.positive().stream()
            .filter(
                own -> later.positive().stream().anyMatch(other -> other.index() == own.index()))
            .toList(),
        lead.parameterWeights(),
        lead.flowWeights(),
        new Adjustments(
            earlier.table().length == 0
                ? earlier.table()
                : rows.join(
                    earlier.table(),
                    whole.tableRow(seam),
                    later.table(),
                    end.tableRow(seam - from)),
            shift,
            lead.stretch(),
            earlier.margin(),
            // The end's own draws then have the same noise as the whole's.
            whole.noise().start(from + 1)));
  }

  /**
   * The matrix that takes (1, u) in the lead's whitened coordinates to (1, u) in an approximation's
   * own.
   */
  private double[][] change(Approximation own, Approximation lead) {
    return new LUDecomposition(affine(own), 0).getSolver().solve(affine(lead)).getData();
  }

  private RealMatrix affine(Approximation approximation) {
    int columns = whole.parameters() + 1;
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(columns);
    for (int i = 1; i < columns; i++) {
      matrix.setRow(
          i, Arrays.copyOfRange(approximation.whitening(), (i - 1) * columns, i * columns));
    }
    return matrix;
  }

  /** Rewrites rows that multiply (1, u). */
  private record Rows(double[][] ofEarlier, double[][] ofLater) {
    /** Some first rows of one matrix, and those of another from a row on. */
    double[] join(double[] earlier, int count, double[] later, int first) {
      int columns = ofEarlier.length;
      double[] joined =
          Doubles.concat(
              Arrays.copyOf(earlier, count * columns),
              Arrays.copyOfRange(later, first * columns, later.length));
      double[] row = new double[columns];
      for (int at = 0; at < joined.length; at += columns) {
        double[][] change = at < count * columns ? ofEarlier : ofLater;
        Arrays.fill(row, 0);
        for (int i = 0; i < columns; i++) {
          for (int j = 0; j < columns; j++) {
            row[j] += joined[at + i] * change[i][j];
          }
        }
        System.arraycopy(row, 0, joined, at, columns);
      }
      return joined;
    }
  }
}
