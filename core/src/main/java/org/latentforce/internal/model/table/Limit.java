package org.latentforce.internal.model.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell that says only that a value lies beyond a limit.
 *
 * @param strict whether it excludes the limit itself
 * @param value NaN if the cell only names the limit, as BLQ does
 */
public record Limit(boolean below, boolean strict, double value) {
  private static final Pattern SIGNED = Pattern.compile("([<>]=?|[≤≥])\\s*(.+)");
  private static final Pattern NAME = Pattern.compile("(?i)[lu]?lo[dq]|m?dl");
  private static final Pattern BELOW = Pattern.compile("(?i)blo?q|bql|bdl");

  static Optional<Limit> of(String text, NumberStyle style) {
    if (text.isEmpty() || Character.isDigit(text.charAt(0))) {
      return Optional.empty();
    }
    Matcher signed = SIGNED.matcher(text);
    if (!signed.matches()) {
      return Optional.of(new Limit(true, true, Double.NaN))
          .filter(any -> BELOW.matcher(text).matches());
    }
    String sign = signed.group(1);
    boolean below = sign.startsWith("<") || sign.equals("≤");
    boolean strict = sign.equals("<") || sign.equals(">");
    // A column's other cells may all be whole numbers, which show no decimal mark.
    String number =
        Optional.ofNullable(style.canonical(signed.group(2)))
            .orElse(signed.group(2).matches("0,\\d+") ? signed.group(2).replace(',', '.') : "");
    if (!number.isEmpty()) {
      return Optional.of(new Limit(below, strict, Double.parseDouble(number)));
    }
    return Optional.of(new Limit(below, strict, Double.NaN))
        .filter(any -> NAME.matcher(signed.group(2)).matches());
  }
}
