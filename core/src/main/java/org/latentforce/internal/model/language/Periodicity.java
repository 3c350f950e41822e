package org.latentforce.internal.model.language;

import com.google.common.graph.Traverser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.latentforce.spi.Real;

/**
 * Follows what becomes of formulas when some of their symbols grow by constants. It goes by their
 * structure, so what it finds unchanged is so for all values.
 */
final class Periodicity {

  /** Relative. People write a whole turn as 6.28. */
  private static final double WRITTEN_ROUNDING = 1e-3;

  /** Relative. It is what arithmetic leaves of terms that cancel. */
  private static final double ROUNDING = 1e-12;

  /** The shift of a formula that grows by an amount which is no constant, but does not change. */
  private static final double STEADY = Double.POSITIVE_INFINITY;

  /** A formula f becomes sign · f + shift. */
  private record Change(int sign, double shift) {
    static final Change NONE = new Change(1, 0);
    static final Change FLIP = new Change(-1, 0);
    static final Change UNKNOWN = new Change(1, Double.NaN);

    boolean isNone() {
      return sign == 1 && shift == 0;
    }
  }

  private final Context context;
  private final Map<Real, Double> grown = new HashMap<>();
  private final Map<Real, Change> changes = new HashMap<>();

  Periodicity(Context context) {
    this.context = context;
  }

  /** Lets a symbol grow. */
  void grow(Real symbol, double by) {
    if (by != grown.getOrDefault(symbol, 0.0)) {
      grown.put(symbol, by);
      changes.clear();
    }
  }

  /** By how much a formula grows, or NaN if that is no constant. */
  double growth(Real formula) {
    double shift = shift(formula);
    return Double.isInfinite(shift) ? Double.NaN : shift;
  }

  /** Whether a formula grows by as much with every turn, as a phase over a frequency does. */
  boolean growsSteadily(Real formula) {
    return !Double.isNaN(shift(formula));
  }

  private double shift(Real formula) {
    for (Real part :
        Traverser.<Real>forGraph(each -> changes.containsKey(each) ? List.of() : each.operands())
            .depthFirstPostOrder(formula)) {
      changes.computeIfAbsent(part, this::derive);
    }
    return of(formula).sign == 1 ? of(formula).shift : Double.NaN;
  }

  boolean keeps(Real formula) {
    return growth(formula) == 0;
  }

  boolean growsAlike(Real one, Real other) {
    return sum(growth(one), -growth(other)) == 0;
  }

  private Change of(Real known) {
    return changes.getOrDefault(known, Change.UNKNOWN);
  }

  private Change derive(Real formula) {
    if (formula.operands().stream().map(this::of).allMatch(Change::isNone)) {
      return new Change(1, grown.getOrDefault(formula, 0.0));
    }
    Real first = formula.operands().get(0);
    Real last = formula.operands().get(formula.operands().size() - 1);
    Change a = of(first);
    Change b = of(last);
    return switch (formula.operator()) {
      case ADD, SUBTRACT -> {
        double added = formula.operator() == Real.Operator.ADD ? b.shift : -b.shift;
        yield a.sign == b.sign ? new Change(a.sign, sum(a.shift, added)) : Change.UNKNOWN;
      }
      case MULTIPLY ->
          a.shift == 0 && b.shift != 0 ? scaled(b, a, first, 1) : scaled(a, b, last, 1);
      case DIVIDE -> scaled(a, b, last, -1);
      case POWER -> a.equals(Change.FLIP) && constant(last) % 2 == 0 ? Change.NONE : Change.UNKNOWN;
      case SIN, COS -> {
        double halves = whole(a.shift / Math.PI);
        boolean mirrored = a.sign < 0 && formula.operator() == Real.Operator.SIN;
        yield Double.isNaN(halves)
            ? Change.UNKNOWN
            : (halves % 2 != 0) == mirrored ? Change.NONE : Change.FLIP;
      }
      case FLOOR -> a.sign == 1 ? new Change(1, whole(a.shift)) : Change.UNKNOWN;
      case IF_POSITIVE ->
          a.isNone() && b.equals(of(formula.operands().get(1))) ? b : Change.UNKNOWN;
      default -> Change.UNKNOWN;
    };
  }

  /** For a formula times a factor to the power 1 or −1. */
  private Change scaled(Change own, Change ofFactor, Real factor, int power) {
    if (ofFactor.shift != 0) {
      return Change.UNKNOWN;
    }
    double by = Math.pow(constant(factor), power);
    return new Change(
        own.sign * ofFactor.sign,
        own.shift == 0 ? 0 : own.shift * (Double.isNaN(by) ? STEADY : by));
  }

  private double constant(Real formula) {
    return context.fold(formula).constant().orElse(Double.NaN);
  }

  private static double sum(double a, double b) {
    if (Double.isInfinite(a) && Double.isInfinite(b)) {
      return STEADY;
    }
    return Math.abs(a + b) < ROUNDING * Math.abs(a) || a == -b ? 0 : a + b;
  }

  /** The whole number that a number stands for, or NaN. */
  private static double whole(double number) {
    double whole = Math.rint(number);
    // However many turns there are, the gap must be small beside one.
    double allowed = WRITTEN_ROUNDING * Math.min(Math.abs(whole), 2 * Math.PI);
    return Math.abs(number - whole) <= allowed ? whole : Double.NaN;
  }
}
