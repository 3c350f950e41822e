package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Digits;

/**
 * How regular nodes are laid between the times that must be nodes.
 *
 * @param step as a difference of positions
 * @param filled which gaps get regular nodes
 */
record Spacing(BigDecimal step, Filled filled) {

  /** The gaps between rows that regular nodes divide. */
  enum Filled {
    ALL,
    /** Those that are longer than the step. */
    LONG,
    /** The step is then only the usual gap, by which forecasts go on. */
    NONE
  }

  /** The most nodes that a mesh may have. */
  static final int NODE_LIMIT = 5_000_000;

  /** The number of steps that draws a smooth path. */
  private static final int SMOOTH = 100;

  /**
   * The series of a population share about this many steps, or fewer if their rows are nearly that
   * close, but each has the next at least.
   */
  private static final int POPULATION = 400;

  private static final int FEWEST = 5;

  /** A difference of two doubles is sure to no more digits. */
  private static final MathContext GAP_DIGITS = new MathContext(13);

  /** Beyond this many gaps, the data's own times resolve the dynamics. */
  private static final int LONG_RECORD = 20_000;

  /**
   * The default for some series, each given by its distinct times in order. A typical series gets
   * about 100 steps, and with states a typical gap gets two, each within a budget of nodes.
   */
  static Spacing choose(TimeAxis axis, List<List<BigDecimal>> series, SymbolicModel model) {
    boolean hasStates = !model.states().isEmpty();
    double[] gaps = series.stream().flatMapToDouble(Spacing::gaps).sorted().toArray();
    if (gaps.length == 0) {
      return new Spacing(unit(axis), Filled.LONG);
    }
    double[] spans =
        series.stream().mapToDouble(Spacing::span).filter(s -> s > 0).sorted().toArray();
    double total = DoubleStream.of(spans).sum();
    double gap = gaps[(gaps.length - 1) / 2];
    double span = spans[(spans.length - 1) / 2];
    if (!model.effects().isEmpty()
        && model.forces().isEmpty()
        && model.states().stream().allMatch(state -> state.diffusion().isZero())) {
      // No noise needs resolving, and the engine divides a step where the equations need that.
      return new Spacing(
          axis.roundStep(
              Math.max(
                  span / SMOOTH, Math.min(span / FEWEST, Math.max(2 * gap, total / POPULATION)))),
          Filled.LONG);
    }
    double smooth = Math.max(span / SMOOTH, total / 10_000);
    double affordable = total / Math.max(1000, 4.0 * gaps.length);
    double resolved = Math.max(hasStates && gaps.length <= LONG_RECORD ? gap / 2 : gap, affordable);
    if (isRegular(gaps, gap) && affordable <= gap) {
      BigDecimal spacing = BigDecimal.valueOf(total / Math.rint(total / gap)).round(GAP_DIGITS);
      return new Spacing(divisor(axis, spacing, Math.min(smooth, resolved)), Filled.LONG);
    }
    double enough = hasStates ? 1.3 * resolved : Math.max(2 * resolved, total / 2000);
    return new Spacing(axis.roundStep(Math.min(1.1 * smooth, enough)), Filled.LONG);
  }

  /** For nodes at some series' own times alone. */
  static Spacing ofRows(TimeAxis axis, List<List<BigDecimal>> series) {
    double[] gaps = series.stream().flatMapToDouble(Spacing::gaps).sorted().toArray();
    return new Spacing(
        gaps.length == 0
            ? unit(axis)
            : BigDecimal.valueOf(gaps[(gaps.length - 1) / 2])
                .round(GAP_DIGITS)
                .stripTrailingZeros(),
        Filled.NONE);
  }

  private static BigDecimal unit(TimeAxis axis) {
    return axis.positionAt(1).subtract(axis.positionAt(0));
  }

  /** About how many regular nodes a length of time gets. */
  double nodesIn(double length) {
    return filled == Filled.NONE ? 0 : length / step.doubleValue();
  }

  /** Refuses a mesh that would be too large. */
  void checkSize(double nodes, TimeAxis axis, String place, String cure) {
    if (nodes > NODE_LIMIT) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: with a step of %s the mesh would have about %s nodes, and the limit is %,d. %s",
              place,
              Digits.significant(axis.duration(step), 6),
              Digits.significant(nodes, 3),
              NODE_LIMIT,
              cure));
    }
  }

  static double span(List<BigDecimal> times) {
    return Rounding.distance(times.get(0), times.get(times.size() - 1));
  }

  private static DoubleStream gaps(List<BigDecimal> times) {
    return IntStream.range(1, times.size())
        .mapToDouble(i -> Rounding.distance(times.get(i - 1), times.get(i)));
  }

  /** Whether every gap is a whole number of typical gaps. */
  private static boolean isRegular(double[] gaps, double typical) {
    return DoubleStream.of(gaps)
        .map(gap -> gap / typical)
        .allMatch(count -> count > 0.5 && Math.abs(count - Math.rint(count)) < 1e-7 * count);
  }

  /** A step near the target that divides the spacing: a round one, or else a round fraction. */
  private static BigDecimal divisor(TimeAxis axis, BigDecimal spacing, double target) {
    double limit = 1.1 * target;
    if (spacing.doubleValue() <= limit) {
      return spacing.stripTrailingZeros();
    }
    BigDecimal round = axis.roundStep(limit);
    if (spacing.remainder(round).signum() == 0 && round.doubleValue() > 0.6 * target) {
      return round;
    }
    BigDecimal share = TimeAxis.roundDecimal(limit / spacing.doubleValue());
    return spacing.multiply(share).stripTrailingZeros();
  }
}
