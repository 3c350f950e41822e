package org.latentforce.internal.model.language;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.latentforce.internal.model.language.tree.Family;
import org.latentforce.spi.Real;

/**
 * The coefficient of diffusion on a face between cells. Two materials are resistances in series, so
 * they take the harmonic mean. Within one material, a coefficient that varies with the states takes
 * the arithmetic mean, as the flux is its integral over them. The harmonic mean would let nothing
 * into a cell in which it is still zero.
 */
final class Faces {

  /** Keeps 0 / 0 from two walls. Its square is still a number, as derivatives need. */
  private static final double TINY = 1e-150;

  private final Context context;
  private final Map<Real, Cell> cells = new HashMap<>();

  /** A state, as a member of a family or a derivative of one. */
  private record Cell(Family family, int member, String primes) {}

  Faces(Context context) {
    this.context = context;
  }

  /** Takes note of where the states lie, once they have their symbols. */
  void locate(List<Family> states) {
    for (Family family : states) {
      for (int member = 0; member < family.members().size(); member++) {
        String name = family.members().get(member).name();
        for (String primes = ""; context.isState(name + primes); primes += "'") {
          cells.putIfAbsent(context.value(name + primes).real(), new Cell(family, member, primes));
        }
      }
    }
  }

  /** Between two cells along an axis, from the coefficient in each. */
  Real between(Real below, Real above, String axis) {
    if (context.identity(below) == context.identity(above)) {
      return below;
    }
    Set<Real> lower = context.statesIn(below);
    Set<Real> upper = context.statesIn(above);
    if (lower.equals(upper)) {
      return harmonic(below, above);
    }
    if (!cells.keySet().containsAll(Sets.symmetricDifference(lower, upper))) {
      // The material cannot be told from the state, and this mean converges for both.
      return mean(below, above);
    }
    return harmonic(mean(below, moved(below, axis, 1)), mean(moved(above, axis, -1), above));
  }

  /** Between a cell and a fixed end, where what diffuses is halfway between their two values. */
  Real atEnd(Real coefficient, Real inside, Real fixed) {
    return context.statesIn(coefficient).contains(inside)
        ? Replacement.in(
            coefficient, symbol -> symbol.equals(inside) ? mean(inside, fixed) : symbol)
        : coefficient;
  }

  /** One cell's coefficient, were it to hold the states of its neighbour. */
  private Real moved(Real coefficient, String axis, int by) {
    return Replacement.in(coefficient, symbol -> neighbour(symbol, axis, by));
  }

  private Real neighbour(Real state, String axis, int by) {
    Cell cell = cells.get(state);
    if (cell == null || !cell.family.axes().contains(axis)) {
      return state;
    }
    String name = cell.family.neighbour(cell.member, axis, by).name() + cell.primes;
    return context.isState(name) ? context.value(name).real() : state;
  }

  private static Real mean(Real a, Real b) {
    return a.plus(b).times(0.5);
  }

  private Real harmonic(Real a, Real b) {
    return context.identity(a) == context.identity(b)
        ? a
        : a.times(b.dividedBy(mean(a, b).plus(TINY)));
  }
}
