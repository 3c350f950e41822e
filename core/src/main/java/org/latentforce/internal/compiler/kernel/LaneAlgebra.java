package org.latentforce.internal.compiler.kernel;

/**
 * Products of a shared matrix with a block of lanes. The matrix is stored by rows; {@code inputs}
 * has a slot for each column, and {@code outputs} has one for each row. Threads may share it.
 */
public class LaneAlgebra {
  private final int lanes;

  LaneAlgebra(int lanes) {
    this.lanes = lanes;
  }

  /** outputs = matrix · inputs, in every lane. */
  public void multiply(
      double[] matrix, int at, int rows, double[] inputs, double[] outputs, int to) {
    int columns = inputs.length / lanes;
    for (int row = 0; row < rows; row++) {
      for (int lane = 0; lane < lanes; lane++) {
        double sum = 0;
        for (int column = 0; column < columns; column++) {
          sum += matrix[at + row * columns + column] * inputs[column * lanes + lane];
        }
        outputs[to + row * lanes + lane] = sum;
      }
    }
  }

  /** inputs += matrixᵀ · outputs, in every lane. */
  public void addTransposed(
      double[] matrix, int at, int rows, double[] inputs, double[] outputs, int from) {
    int columns = inputs.length / lanes;
    for (int column = 0; column < columns; column++) {
      for (int lane = 0; lane < lanes; lane++) {
        double sum = inputs[column * lanes + lane];
        for (int row = 0; row < rows; row++) {
          sum += matrix[at + row * columns + column] * outputs[from + row * lanes + lane];
        }
        inputs[column * lanes + lane] = sum;
      }
    }
  }

  /** matrix = outputs · inputsᵀ, summed over the lanes. */
  public void outer(
      double[] matrix, int at, int rows, double[] inputs, double[] outputs, int from) {
    int columns = inputs.length / lanes;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        double sum = 0;
        for (int lane = 0; lane < lanes; lane++) {
          sum += outputs[from + row * lanes + lane] * inputs[column * lanes + lane];
        }
        matrix[at + row * columns + column] = sum;
      }
    }
  }
}
