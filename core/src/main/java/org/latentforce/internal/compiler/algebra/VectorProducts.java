package org.latentforce.internal.compiler.algebra;

import static org.latentforce.internal.compiler.algebra.Schedule.ALONE;
import static org.latentforce.internal.compiler.algebra.Schedule.HEAD;
import static org.latentforce.internal.compiler.kernel.VectorLoops.WIDTH;
import static org.latentforce.internal.compiler.kernel.VectorLoops.all;
import static org.latentforce.internal.compiler.kernel.VectorLoops.at;

import jdk.incubator.vector.DoubleVector;

/** The same loops on the Vector API. They are loaded only where the module is present. */
final class VectorProducts extends Products {
  private VectorProducts() {}

  /** Its type lets a caller be verified without loading this class. */
  static Products create() {
    return new VectorProducts();
  }

  @Override
  void tile(
      double sign, double[] left, int at, int down, int along, Dense right, Dense target, int row) {
    double[] source = right.values();
    double[] sums = target.values();
    int step = right.stride();
    for (int column = 0; column < target.columns(); column += 4 * WIDTH) {
      int upper = target.start(row) + column;
      int lower = upper + target.stride();
      DoubleVector a0 = at(sums, upper);
      DoubleVector a1 = at(sums, upper + WIDTH);
      DoubleVector a2 = at(sums, upper + 2 * WIDTH);
      DoubleVector a3 = at(sums, upper + 3 * WIDTH);
      DoubleVector b0 = at(sums, lower);
      DoubleVector b1 = at(sums, lower + WIDTH);
      DoubleVector b2 = at(sums, lower + 2 * WIDTH);
      DoubleVector b3 = at(sums, lower + 3 * WIDTH);
      int end = right.start(right.rows()) + column;
      for (int from = right.start(0) + column, k = at; from != end; from += step, k += along) {
        DoubleVector a = all(sign * left[k]);
        DoubleVector b = all(sign * left[k + down]);
        DoubleVector part = at(source, from);
        a0 = part.fma(a, a0);
        b0 = part.fma(b, b0);
        part = at(source, from + WIDTH);
        a1 = part.fma(a, a1);
        b1 = part.fma(b, b1);
        part = at(source, from + 2 * WIDTH);
        a2 = part.fma(a, a2);
        b2 = part.fma(b, b2);
        part = at(source, from + 3 * WIDTH);
        a3 = part.fma(a, a3);
        b3 = part.fma(b, b3);
      }
      a0.intoArray(sums, upper);
      a1.intoArray(sums, upper + WIDTH);
      a2.intoArray(sums, upper + 2 * WIDTH);
      a3.intoArray(sums, upper + 3 * WIDTH);
      b0.intoArray(sums, lower);
      b1.intoArray(sums, lower + WIDTH);
      b2.intoArray(sums, lower + 2 * WIDTH);
      b3.intoArray(sums, lower + 3 * WIDTH);
    }
  }

  @Override
  void row(double sign, double[] left, int at, int along, Dense right, Dense target, int row) {
    double[] source = right.values();
    double[] sums = target.values();
    int step = right.stride();
    for (int column = 0; column < target.columns(); column += 4 * WIDTH) {
      int to = target.start(row) + column;
      DoubleVector sum0 = at(sums, to);
      DoubleVector sum1 = at(sums, to + WIDTH);
      DoubleVector sum2 = at(sums, to + 2 * WIDTH);
      DoubleVector sum3 = at(sums, to + 3 * WIDTH);
      int end = right.start(right.rows()) + column;
      for (int from = right.start(0) + column, k = at; from != end; from += step, k += along) {
        DoubleVector factor = all(sign * left[k]);
        sum0 = at(source, from).fma(factor, sum0);
        sum1 = at(source, from + WIDTH).fma(factor, sum1);
        sum2 = at(source, from + 2 * WIDTH).fma(factor, sum2);
        sum3 = at(source, from + 3 * WIDTH).fma(factor, sum3);
      }
      sum0.intoArray(sums, to);
      sum1.intoArray(sums, to + WIDTH);
      sum2.intoArray(sums, to + 2 * WIDTH);
      sum3.intoArray(sums, to + 3 * WIDTH);
    }
  }

  @Override
  void addScaled(double factor, double[] source, int from, double[] target, int to, int length) {
    DoubleVector scale = all(factor);
    int whole = length & -WIDTH;
    int i = 0;
    for (; i != whole; i += WIDTH) {
      at(source, from + i).fma(scale, at(target, to + i)).intoArray(target, to + i);
    }
    for (; i != length; i++) {
      target[to + i] += factor * source[from + i];
    }
  }

  @Override
  double dot(double[] one, int from, double[] other, int otherFrom, int length) {
    DoubleVector parts = all(0);
    int whole = length & -WIDTH;
    int i = 0;
    for (; i != whole; i += WIDTH) {
      parts = at(one, from + i).fma(at(other, otherFrom + i), parts);
    }
    // The API's own reduction does not fix the order of its additions.
    double sum = parts.lane(0) + parts.lane(1);
    if (WIDTH == PARTS) {
      sum += parts.lane(2) + parts.lane(3);
    }
    for (; i != length; i++) {
      sum += one[from + i] * other[otherFrom + i];
    }
    return sum;
  }

  @Override
  void combine(int[] code, double[] weights, double[] panel) {
    for (int column = 0; column != RUN; column += 4 * WIDTH) {
      int k = 0;
      while (k != code.length) {
        int target = code[k] + column;
        int twin = code[k + 1];
        int end = code[k + 2];
        DoubleVector a0 = all(0);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector a3 = a0;
        if (twin == ALONE) {
          for (k += HEAD; k != end; k += 2) {
            int from = code[k] + column;
            DoubleVector a = all(weights[code[k + 1]]);
            a0 = at(panel, from).fma(a, a0);
            a1 = at(panel, from + WIDTH).fma(a, a1);
            a2 = at(panel, from + 2 * WIDTH).fma(a, a2);
            a3 = at(panel, from + 3 * WIDTH).fma(a, a3);
          }
        } else {
          DoubleVector b0 = a0;
          DoubleVector b1 = a0;
          DoubleVector b2 = a0;
          DoubleVector b3 = a0;
          for (k += HEAD; k != end; k += 3) {
            int from = code[k] + column;
            DoubleVector a = all(weights[code[k + 1]]);
            DoubleVector b = all(weights[code[k + 2]]);
            DoubleVector part = at(panel, from);
            a0 = part.fma(a, a0);
            b0 = part.fma(b, b0);
            part = at(panel, from + WIDTH);
            a1 = part.fma(a, a1);
            b1 = part.fma(b, b1);
            part = at(panel, from + 2 * WIDTH);
            a2 = part.fma(a, a2);
            b2 = part.fma(b, b2);
            part = at(panel, from + 3 * WIDTH);
            a3 = part.fma(a, a3);
            b3 = part.fma(b, b3);
          }
          b0.intoArray(panel, twin + column);
          b1.intoArray(panel, twin + column + WIDTH);
          b2.intoArray(panel, twin + column + 2 * WIDTH);
          b3.intoArray(panel, twin + column + 3 * WIDTH);
        }
        a0.intoArray(panel, target);
        a1.intoArray(panel, target + WIDTH);
        a2.intoArray(panel, target + 2 * WIDTH);
        a3.intoArray(panel, target + 3 * WIDTH);
      }
    }
  }

  @Override
  void correlate(int[] code, double[] panel, double[] ofSums, double[] ofWeights) {
    for (int column = 0; column != RUN; column += 4 * WIDTH) {
      int k = 0;
      while (k != code.length) {
        int target = code[k] + column;
        int end = code[k + 2];
        DoubleVector part0 = at(ofSums, target);
        DoubleVector part1 = at(ofSums, target + WIDTH);
        DoubleVector part2 = at(ofSums, target + 2 * WIDTH);
        DoubleVector part3 = at(ofSums, target + 3 * WIDTH);
        for (k += HEAD; k != end; k += 2) {
          int from = code[k] + column;
          int to = code[k + 1] * PARTS;
          DoubleVector sum = at(panel, from).mul(part0);
          sum = at(panel, from + WIDTH).fma(part1, sum);
          sum = at(panel, from + 2 * WIDTH).fma(part2, sum);
          sum = at(panel, from + 3 * WIDTH).fma(part3, sum);
          at(ofWeights, to).add(sum).intoArray(ofWeights, to);
        }
      }
    }
  }
}
