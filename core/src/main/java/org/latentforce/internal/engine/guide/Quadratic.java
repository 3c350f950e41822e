package org.latentforce.internal.engine.guide;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/** {@code gᵀδ − ½ δᵀJδ}, packed as the lower triangle of J by rows, and then g. */
record Quadratic(Matrix precision, List<Real> slope) {
  static int size(int n) {
    return n * (n + 3) / 2;
  }

  static Quadratic unpack(List<Real> packed, int n) {
    Matrix precision =
        Matrix.of(
            n, n, (i, j) -> packed.get(Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j)));
    return new Quadratic(precision, packed.subList(packed.size() - n, packed.size()));
  }

  List<Real> pack() {
    List<Real> packed = new ArrayList<>();
    for (int i = 0; i < slope.size(); i++) {
      packed.addAll(precision.row(i).subList(0, i + 1));
    }
    packed.addAll(slope);
    return packed;
  }
}
