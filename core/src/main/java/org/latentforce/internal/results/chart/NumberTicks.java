package org.latentforce.internal.results.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.results.chart.Ticks.Tick;

/** Ticks at round numbers. They are decimals throughout, so no label shows a rounding error. */
final class NumberTicks {
  private static final int[] ROUND = {1, 2, 5};
  private static final int[][] WITHIN_DECADE = {ROUND, {1, 3}, {1}};

  /** Labels with more digits than this give their common part to the axis's label. */
  private static final int MOST_DIGITS = 6;

  private NumberTicks() {}

  static Ticks linear(Scale scale, boolean horizontal) {
    return evenly(scale, scale.lower(), scale.upper(), horizontal);
  }

  static Ticks log(Scale scale, boolean horizontal) {
    double decades = scale.upper() - scale.lower();
    if (decades < 0.9) {
      return evenly(scale, Math.pow(10, scale.lower()), Math.pow(10, scale.upper()), horizontal);
    }
    for (int i = decades > 4 ? 2 : 0; ; i++) {
      Ticks ticks = powers(scale, WITHIN_DECADE[Math.min(i, 2)], Math.max(1, i - 1));
      if (ticks.fit(horizontal)) {
        return ticks;
      }
    }
  }

  private static Ticks powers(Scale scale, int[] multiples, int stride) {
    List<Tick> ticks = new ArrayList<>();
    boolean plain = scale.lower() > -4 && scale.upper() < 5;
    for (int power = (int) Math.floor(scale.lower()); power <= scale.upper(); power++) {
      for (int multiple : multiples) {
        double at = power + Math.log10(multiple);
        if (power % stride == 0 && at >= scale.lower() && at <= scale.upper()) {
          String label =
              plain
                  ? BigDecimal.valueOf(multiple, -power).toPlainString()
                  : (multiple == 1 ? "" : multiple + "×") + Text.powerOfTen(power);
          ticks.add(new Tick(scale.pixel(Math.pow(10, at)), label));
        }
      }
    }
    return new Ticks(ticks, "");
  }

  /** The finest of the steps 1, 2, 5, 10 and so on whose labels have room. */
  private static Ticks evenly(Scale scale, double lower, double upper, boolean horizontal) {
    double apart = horizontal ? Math.max(34, scale.length() / 13) : 22;
    double finest = (upper - lower) * apart / Math.max(scale.length(), 60);
    for (int power = (int) Math.floor(Math.log10(finest)); ; power++) {
      for (int multiple : ROUND) {
        if (multiple * Math.pow(10, power) >= finest) {
          Ticks ticks = stepping(scale, lower, upper, BigDecimal.valueOf(multiple, -power));
          if (ticks.fit(horizontal)) {
            return ticks.all().size() > 1 ? ticks : ends(scale, lower, upper, ticks);
          }
        }
      }
    }
  }

  /** One label gives no sense of scale, so take the outermost two of a finer step. */
  private static Ticks ends(Scale scale, double lower, double upper, Ticks single) {
    int power = (int) Math.floor(Math.log10((upper - lower) / 3));
    Ticks fine = stepping(scale, lower, upper, BigDecimal.valueOf(1, -power));
    List<Tick> all = fine.all();
    int inset = all.size() / 6;
    return all.size() < 2
        ? single
        : new Ticks(List.of(all.get(inset), all.get(all.size() - 1 - inset)), fine.suffix());
  }

  private static Ticks stepping(Scale scale, double lower, double upper, BigDecimal step) {
    BigDecimal origin = scale.axis().origin();
    BigDecimal first = multiple(origin.add(BigDecimal.valueOf(lower)), step, RoundingMode.CEILING);
    BigDecimal last = multiple(origin.add(BigDecimal.valueOf(upper)), step, RoundingMode.FLOOR);
    BigDecimal offset = BigDecimal.ZERO;
    if (exponent(first.abs().max(last.abs())) - exponent(step) >= MOST_DIGITS) {
      BigDecimal unit = BigDecimal.valueOf(1, -exponent(step) - 2);
      offset = multiple(last, unit, RoundingMode.FLOOR);
      offset = offset.compareTo(first) <= 0 ? offset : roundest(offset, offset.subtract(unit));
    }
    int size = exponent(first.subtract(offset).abs().max(last.subtract(offset).abs()));
    int power = size >= 6 || size <= -4 ? size : 0;
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal at = first; at.compareTo(last) <= 0; at = at.add(step)) {
      double pixel = scale.pixel(at.subtract(origin).doubleValue());
      ticks.add(new Tick(pixel, label(at.subtract(offset), step, power)));
    }
    String sign = offset.signum() < 0 ? " + " : " − ";
    return new Ticks(ticks, offset.signum() == 0 ? "" : sign + brief(offset.abs()));
  }

  private static String label(BigDecimal value, BigDecimal step, int power) {
    if (value.signum() == 0) {
      return "0";
    }
    int decimals = Math.max(0, step.scale() + power);
    String digits =
        value.scaleByPowerOfTen(-power).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    return Text.typeset(power == 0 ? digits : digits + "e" + power);
  }

  private static String brief(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    int power = exponent(bare);
    return bare.scale() < -6 || power < -6
        ? Text.typeset(bare.scaleByPowerOfTen(-power).toPlainString() + "e" + power)
        : bare.toPlainString();
  }

  private static BigDecimal roundest(BigDecimal one, BigDecimal other) {
    return one.stripTrailingZeros().scale() < other.stripTrailingZeros().scale() ? one : other;
  }

  private static BigDecimal multiple(BigDecimal value, BigDecimal step, RoundingMode rounding) {
    return value.divide(step, 0, rounding).multiply(step);
  }

  /** The power of ten of the leading digit. */
  private static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }
}
