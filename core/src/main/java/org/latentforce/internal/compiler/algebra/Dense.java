package org.latentforce.internal.compiler.algebra;

import static org.latentforce.internal.compiler.algebra.Products.RUN;
import static org.latentforce.internal.compiler.algebra.Products.TILE;

import java.util.Arrays;
import org.latentforce.internal.compiler.kernel.Backend;

/**
 * A matrix, stored by rows. It is a view: changes go to the array, and most methods change it and
 * return it. A product may also overwrite the columns that follow its target's, up to a whole run.
 *
 * @param at the place of the first entry
 * @param stride from one row to the next
 */
public record Dense(double[] values, int at, int rows, int columns, int stride) {
  static final Products FASTEST =
      Backend.fastest(Backend.BLOCK) == Backend.VECTOR ? VectorProducts.create() : new Products();

  /** Memory for one matrix at a time, which grows to what it is asked to hold. */
  public static final class Room {
    private double[] values = {};

    public Dense zeros(int rows, int columns) {
      int stride = Math.max(1, (columns + RUN - 1) / RUN) * RUN;
      int size = Math.multiplyExact(rows, stride);
      if (values.length < size) {
        values = new double[size];
      } else {
        Arrays.fill(values, 0, size, 0);
      }
      return new Dense(values, 0, rows, columns, stride);
    }

    public Dense copyOf(Dense other) {
      return zeros(other.rows, other.columns).set(other);
    }

    public Dense transposeOf(Dense other) {
      Dense result = zeros(other.columns, other.rows);
      for (int i = 0; i < other.rows; i++) {
        for (int j = 0, from = other.start(i), to = i; j < other.columns; j++) {
          values[to] = other.values[from + j];
          to += result.stride;
        }
      }
      return result;
    }

    public Dense product(Dense left, Dense right) {
      return zeros(left.rows, right.columns).addProduct(1, left, right);
    }

    /** The upper triangle of {@code leftᵀ right}. Entries below it mean nothing. */
    public Dense upperOfTransposedProduct(Dense left, Dense right) {
      Dense result = zeros(left.columns, right.columns);
      for (int first = 0; first < result.rows; first += RUN) {
        result
            .rows(first, Math.min(first + RUN, result.rows))
            .columns(first, result.columns)
            .add(
                1,
                left.values,
                left.at + first,
                1,
                left.stride,
                right.columns(first, right.columns));
      }
      return result;
    }

    public long bytes() {
      return (long) values.length * Double.BYTES;
    }
  }

  /** The place of a row's first entry. */
  int start(int row) {
    return at + row * stride;
  }

  public double get(int row, int column) {
    return values[start(row) + column];
  }

  public void set(int row, int column, double value) {
    values[start(row) + column] = value;
  }

  /** Copies another matrix into its first rows and columns. */
  public Dense set(Dense other) {
    for (int i = 0; i < other.rows; i++) {
      System.arraycopy(other.values, other.start(i), values, start(i), other.columns);
    }
    return this;
  }

  public Dense rows(int from, int to) {
    return new Dense(values, start(from), to - from, columns, stride);
  }

  /** Some columns, which products take only if the first begins a run. */
  public Dense columns(int from, int to) {
    return new Dense(values, at + from, rows, to - from, stride);
  }

  /** A copy of one column. */
  public double[] column(int column) {
    double[] own = new double[rows];
    for (int i = 0; i < rows; i++) {
      own[i] = get(i, column);
    }
    return own;
  }

  public void setColumn(int column, double[] own) {
    for (int i = 0; i < rows; i++) {
      set(i, column, own[i]);
    }
  }

  public Dense addIdentity() {
    for (int i = 0; i < rows; i++) {
      values[start(i) + i]++;
    }
    return this;
  }

  /** Adds {@code sign · left · right}. */
  public Dense addProduct(double sign, Dense left, Dense right) {
    return add(sign, left.values, left.at, left.stride, 1, right);
  }

  /** Adds {@code sign · leftᵀ · right}. */
  public Dense addTransposedProduct(double sign, Dense left, Dense right) {
    return add(sign, left.values, left.at, 1, left.stride, right);
  }

  private Dense add(double sign, double[] left, int first, int down, int along, Dense right) {
    int row = 0;
    for (; row + TILE <= rows; row += TILE) {
      FASTEST.tile(sign, left, first + row * down, down, along, right, this, row);
    }
    for (; row < rows; row++) {
      FASTEST.row(sign, left, first + row * down, along, right, this, row);
    }
    return this;
  }

  /** Adds {@code sign · left · rightᵀ}. */
  public Dense addOuter(double sign, double[] left, double[] right) {
    for (int i = 0; i < rows; i++) {
      FASTEST.addScaled(sign * left[i], right, 0, values, start(i), columns);
    }
    return this;
  }

  /** Adds a multiple of another matrix's row to one of its own. */
  public void addRow(int row, double factor, Dense other, int otherRow) {
    FASTEST.addScaled(factor, other.values, other.start(otherRow), values, start(row), columns);
  }

  void scaleRow(int row, double factor) {
    for (int i = start(row), end = i + columns; i < end; i++) {
      values[i] *= factor;
    }
  }

  double squaredLength(int row) {
    return FASTEST.dot(values, start(row), values, start(row), columns);
  }

  public double[] times(double[] vector) {
    double[] result = new double[rows];
    for (int i = 0; i < rows; i++) {
      result[i] = FASTEST.dot(values, start(i), vector, 0, columns);
    }
    return result;
  }

  public double[] transposeTimes(double[] vector) {
    Dense result = new Room().zeros(1, columns);
    FASTEST.row(1, vector, 0, 1, this, result, 0);
    return Arrays.copyOf(result.values, columns);
  }
}
