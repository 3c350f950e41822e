package org.latentforce.internal.compiler.expression;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.spi.Real;

/** Lists of formulas as vectors. */
public final class Lists {
  private Lists() {}

  @SafeVarargs
  public static List<Real> join(List<Real>... parts) {
    List<Real> all = new ArrayList<>();
    for (List<Real> part : parts) {
      all.addAll(part);
    }
    return all;
  }

  public static List<Real> minus(List<Real> left, List<Real> right) {
    List<Real> difference = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      difference.add(left.get(i).minus(right.get(i)));
    }
    return difference;
  }
}
