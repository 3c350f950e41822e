package org.latentforce.internal.model.table;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a column spells its numbers.
 *
 * @param decimal the decimal mark, a point or a comma
 * @param grouped whether the other of the two is known to separate thousands
 */
record NumberStyle(char decimal, boolean grouped) {
  /** A decimal point, where nothing is known about commas. */
  static final NumberStyle PLAIN = new NumberStyle('.', false);

  private static final int LONGEST = 400;
  private static final char MINUS_SIGN = 0x2212;
  private static final Pattern GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'’\\p{Zs}])\\d{3}(?:\\1\\d{3})*+([.,]\\d*)?");

  /** The number with a decimal point and no separators, or null if the text is not a number. */
  @Nullable String canonical(String text) {
    if (text.isEmpty() || text.length() > LONGEST || Character.isLetter(text.charAt(0))) {
      return null;
    }
    if (isNumber(text, decimal)) {
      return text.replace(decimal, '.');
    }
    String signed = narrow(text);
    if (isNumber(signed, decimal)) {
      return signed.replace(decimal, '.');
    }
    var groups = GROUPS.matcher(signed);
    if (!groups.matches()) {
      return null;
    }
    char separator = groups.group(1).charAt(0);
    if (separator == decimal || (!grouped && (separator == '.' || separator == ','))) {
      return null;
    }
    String joined = signed.replace(groups.group(1), "");
    return isNumber(joined, decimal) ? joined.replace(decimal, '.') : null;
  }

  /** Whether the text is a number with this decimal mark and no number with the other. */
  static boolean proves(String text, char decimal) {
    int mark = text.indexOf(decimal);
    if (mark >= 0 && isNumber(text, decimal)) {
      // As most cells are: the mark could only stand before one group of three digits.
      int start = afterSign(text, 0);
      return mark == start
          || mark > start + 3
          || text.charAt(start) == '0'
          || text.length() != mark + 4
          || afterDigits(text, mark + 1) < text.length();
    }
    return mark >= 0
        && new NumberStyle(decimal, true).canonical(text) != null
        && new NumberStyle(decimal == '.' ? ',' : '.', true).canonical(text) == null;
  }

  /** Whether the text is a number with either decimal mark. */
  static boolean couldBeNumber(String text) {
    return new NumberStyle('.', true).canonical(text) != null
        || new NumberStyle(',', true).canonical(text) != null;
  }

  /** Whether the text is a sign, digits with at most one decimal mark, and an exponent. */
  static boolean isNumber(String text, char decimal) {
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    int digits = at - start;
    if (at < text.length() && text.charAt(at) == decimal) {
      start = at + 1;
      at = afterDigits(text, start);
      digits += at - start;
    }
    if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      start = afterSign(text, at + 1);
      at = afterDigits(text, start);
      if (at == start) {
        return false;
      }
    }
    return digits > 0 && at == text.length();
  }

  /** Replaces the minus sign and full-width forms, which are ASCII moved up by 0xFEE0. */
  private static String narrow(String text) {
    char[] letters = text.replace(MINUS_SIGN, '-').toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= 0xFF01 && letters[i] <= 0xFF5E) {
        letters[i] = (char) (letters[i] - 0xFEE0);
      }
    }
    return new String(letters);
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
