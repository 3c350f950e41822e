package org.latentforce.internal.results.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.results.chart.Text;

/** Numbers as the page prints them, whatever the locale. */
final class Numbers {
  private static final String UNDEFINED = "undefined";

  private Numbers() {}

  /** With a fixed number of decimals, unless it is huge. */
  static String fixed(double value, int decimals) {
    return Math.abs(value) < 1e9
        ? Text.typeset(rounded(value, decimals).toPlainString())
        : significant(value, 4);
  }

  static String significant(double value, int digits) {
    return Double.isNaN(value) ? UNDEFINED : Text.typeset(Digits.significant(value, digits));
  }

  /** To the decimal place of a spread's second digit, so that every digit shown means something. */
  static String beside(double value, double spread) {
    if (!Double.isFinite(value) || !Double.isFinite(spread) || spread <= 1e-13 * Math.abs(value)) {
      return significant(value, 6);
    }
    BigDecimal kept = rounded(value, 1 - (int) Math.floor(Math.log10(spread)));
    int power = kept.precision() - kept.scale() - 1;
    if (kept.signum() == 0 && Math.abs(kept.scale()) > 4) {
      return "0";
    }
    return Text.typeset(
        power < -4 || (power > 5 && kept.scale() < -2)
            ? kept.scaleByPowerOfTen(-power).toPlainString() + "e" + power
            : kept.toPlainString());
  }

  static String percent(double share) {
    return Double.isNaN(share) ? UNDEFINED : fixed(100 * share, 0) + "%";
  }

  /** A whole number with its thousands set apart. */
  static String count(long value) {
    StringBuilder text = new StringBuilder(Long.toString(value));
    for (int at = text.length() - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** A count of things whose plural ends in s. */
  static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  private static BigDecimal rounded(double value, int decimals) {
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
  }
}
