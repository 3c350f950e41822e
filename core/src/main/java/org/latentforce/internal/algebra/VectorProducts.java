package org.latentforce.internal.algebra;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The same loops on the Vector API. They are loaded only where the module is present.
 *
 * <p>Unlike the kernels' loops they are bound by arithmetic, so they take the widest vectors.
 */
final class VectorProducts extends Products {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  private VectorProducts() {}

  static Products create() {
    return new VectorProducts();
  }

  private static DoubleVector at(double[] values, int place) {
    return DoubleVector.fromArray(SPECIES, values, place);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  @Override
  void tile(
      double sign, double[] left, int at, int down, int along, Dense right, Dense target, int row) {
    double[] source = right.values();
    double[] sums = target.values();
    int step = right.stride();
    int gap = target.stride();
    for (int column = 0; column < target.columns(); column += 2 * WIDTH) {
      DoubleVector a0 = all(0);
      DoubleVector a1 = a0;
      DoubleVector b0 = a0;
      DoubleVector b1 = a0;
      DoubleVector c0 = a0;
      DoubleVector c1 = a0;
      DoubleVector d0 = a0;
      DoubleVector d1 = a0;
      int end = right.start(right.rows()) + column;
      for (int from = right.start(0) + column, k = at; from != end; from += step, k += along) {
        DoubleVector first = at(source, from);
        DoubleVector second = at(source, from + WIDTH);
        DoubleVector factor = all(left[k]);
        a0 = first.fma(factor, a0);
        a1 = second.fma(factor, a1);
        factor = all(left[k + down]);
        b0 = first.fma(factor, b0);
        b1 = second.fma(factor, b1);
        factor = all(left[k + 2 * down]);
        c0 = first.fma(factor, c0);
        c1 = second.fma(factor, c1);
        factor = all(left[k + 3 * down]);
        d0 = first.fma(factor, d0);
        d1 = second.fma(factor, d1);
      }
      DoubleVector scale = all(sign);
      int to = target.start(row) + column;
      a0.fma(scale, at(sums, to)).intoArray(sums, to);
      a1.fma(scale, at(sums, to + WIDTH)).intoArray(sums, to + WIDTH);
      to += gap;
      b0.fma(scale, at(sums, to)).intoArray(sums, to);
      b1.fma(scale, at(sums, to + WIDTH)).intoArray(sums, to + WIDTH);
      to += gap;
      c0.fma(scale, at(sums, to)).intoArray(sums, to);
      c1.fma(scale, at(sums, to + WIDTH)).intoArray(sums, to + WIDTH);
      to += gap;
      d0.fma(scale, at(sums, to)).intoArray(sums, to);
      d1.fma(scale, at(sums, to + WIDTH)).intoArray(sums, to + WIDTH);
    }
  }

  @Override
  void row(double sign, double[] left, int at, int along, Dense right, Dense target, int row) {
    double[] source = right.values();
    double[] sums = target.values();
    int step = right.stride();
    for (int column = 0; column < target.columns(); column += 2 * WIDTH) {
      int to = target.start(row) + column;
      DoubleVector sum0 = at(sums, to);
      DoubleVector sum1 = at(sums, to + WIDTH);
      int end = right.start(right.rows()) + column;
      for (int from = right.start(0) + column, k = at; from != end; from += step, k += along) {
        DoubleVector factor = all(sign * left[k]);
        sum0 = at(source, from).fma(factor, sum0);
        sum1 = at(source, from + WIDTH).fma(factor, sum1);
      }
      sum0.intoArray(sums, to);
      sum1.intoArray(sums, to + WIDTH);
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
    double sum = 0;
    for (double part : parts.toArray()) {
      sum += part;
    }
    for (; i != length; i++) {
      sum += one[from + i] * other[otherFrom + i];
    }
    return sum;
  }

  @Override
  void combine(int[] code, double[] weights, double[] panel, int width) {
    for (int column = 0; column < width; column += 4 * WIDTH) {
      int k = 0;
      while (k != code.length) {
        int target = code[k] + column;
        int end = code[k + 1];
        DoubleVector sum0 = all(0);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (k += 2; k != end; k += 2) {
          int from = code[k] + column;
          DoubleVector weight = all(weights[code[k + 1]]);
          sum0 = at(panel, from).fma(weight, sum0);
          sum1 = at(panel, from + WIDTH).fma(weight, sum1);
          sum2 = at(panel, from + 2 * WIDTH).fma(weight, sum2);
          sum3 = at(panel, from + 3 * WIDTH).fma(weight, sum3);
        }
        sum0.intoArray(panel, target);
        sum1.intoArray(panel, target + WIDTH);
        sum2.intoArray(panel, target + 2 * WIDTH);
        sum3.intoArray(panel, target + 3 * WIDTH);
      }
    }
  }

  @Override
  void correlate(int[] code, double[] one, double[] other, double[] sums, int width) {
    for (int column = 0; column < width; column += 4 * WIDTH) {
      for (int k = 0; k != code.length; k += 3) {
        int a = code[k] + column;
        int b = code[k + 1] + column;
        int to = code[k + 2] * PARTS;
        DoubleVector sum = at(one, a).mul(at(other, b));
        sum = at(one, a + WIDTH).fma(at(other, b + WIDTH), sum);
        sum = at(one, a + 2 * WIDTH).fma(at(other, b + 2 * WIDTH), sum);
        sum = at(one, a + 3 * WIDTH).fma(at(other, b + 3 * WIDTH), sum);
        sum.add(at(sums, to)).intoArray(sums, to);
      }
    }
  }
}
