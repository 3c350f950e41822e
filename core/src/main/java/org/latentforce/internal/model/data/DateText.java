package org.latentforce.internal.model.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a clock time or both, in any of the usual spellings, split into parts. The order of day
 * and month may still be open. A part that is absent is empty.
 *
 * @param first the date's first field, such as 2020, 15 or March
 * @param third empty for a year and month
 * @param joint what stands between the date and the clock time
 */
record DateText(
    String first,
    String firstGap,
    String second,
    String secondGap,
    String third,
    String joint,
    String hour,
    String minute,
    String seconds,
    String fraction,
    String meridiem,
    String zone) {

  private static final String FIELD = "(\\d{1,4}+|[a-z]{3,9}+)";
  private static final String GAP = "([-/]|[.,]? |\\.)";
  private static final Pattern PARTS =
      Pattern.compile(
          "(?:"
              + (FIELD + GAP + FIELD + "(?:" + GAP + "(\\d{1,4}+)(?!:))?")
              + "(?:(T|,? +|_)(?=\\d)|$))?"
              + "(?:(\\d{1,6}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
              + "(?:\\p{Zs}?([ap]m))?( ?(?:Z|UTC|GMT|(?:UTC|GMT)?[+-]\\d\\d(?::?\\d\\d)?))?)?",
          Pattern.CASE_INSENSITIVE);

  /** The parts of a text, or null if it has none of the usual shapes. */
  static @Nullable DateText split(String text) {
    Matcher m = PARTS.matcher(text);
    if (text.isEmpty() || !m.matches()) {
      return null;
    }
    String[] p = new String[m.groupCount()];
    for (int i = 0; i < p.length; i++) {
      String part = m.group(i + 1);
      p[i] = part == null ? "" : part;
    }
    return new DateText(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10], p[11]);
  }

  boolean hasDate() {
    return !first.isEmpty();
  }

  boolean hasClock() {
    return !hour.isEmpty();
  }

  /** Whether it is like 01/02/2024, where either number could be the day. */
  boolean hasOpenOrder() {
    return third.length() == 4 && first.length() <= 2 && second.length() <= 2;
  }

  /** What each of the date's fields is, such as {@code dMy}; empty without a four-digit year. */
  String order(boolean dayFirst) {
    if (first.length() == 4 && !isName(first)) {
      return third.isEmpty() ? "yM" : "yMd";
    }
    if (third.isEmpty()) {
      return second.length() == 4 && !isName(second) ? "My" : "";
    }
    if (third.length() != 4) {
      return "";
    }
    return isName(first) || (!isName(second) && !dayFirst) ? "Mdy" : "dMy";
  }

  String field(int index) {
    return index == 0 ? first : index == 1 ? second : third;
  }

  /** The time, or null if there is no such time. A clock time alone counts from 1970-01-01. */
  @Nullable Stamp resolve(boolean dayFirst) {
    String order = order(dayFirst);
    int hours = number(hour);
    if ((hasDate() && (order.isEmpty() || hours > 24))
        || number(minute) > 59
        || number(seconds) > 59
        || (!meridiem.isEmpty() && hours > 12)) {
      return null;
    }
    if (!meridiem.isEmpty()) {
      hours = hours % 12 + (meridiem.equalsIgnoreCase("pm") ? 12 : 0);
    }
    try {
      LocalDateTime local =
          (hasDate() ? date(order) : LocalDate.EPOCH)
              .atTime(0, number(minute), number(seconds), nanos())
              .plusHours(hours);
      return new Stamp(local, zone.isEmpty() ? null : offset());
    } catch (DateTimeException | NumberFormatException e) {
      return null;
    }
  }

  static boolean isName(String field) {
    return !field.isEmpty() && Character.isLetter(field.charAt(0));
  }

  private LocalDate date(String order) {
    int day = order.contains("d") ? number(field(order.indexOf('d'))) : 1;
    return LocalDate.of(number(field(order.indexOf('y'))), month(field(order.indexOf('M'))), day);
  }

  private int nanos() {
    return fraction.isEmpty() ? 0 : number(fraction + "0".repeat(9 - fraction.length()));
  }

  private ZoneOffset offset() {
    int sign = Math.max(zone.indexOf('+'), zone.indexOf('-'));
    return sign < 0 ? ZoneOffset.UTC : ZoneOffset.of(zone.substring(sign));
  }

  private static int month(String field) {
    if (isName(field)) {
      for (Month month : Month.values()) {
        if (month.name().startsWith(field.toUpperCase(Locale.ROOT))) {
          return month.getValue();
        }
      }
    }
    return number(field);
  }

  private static int number(String digits) {
    return digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }
}
