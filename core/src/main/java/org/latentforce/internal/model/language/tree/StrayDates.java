package org.latentforce.internal.model.language.tree;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds dates and clock times in expressions, where many would pass for arithmetic. */
public final class StrayDates {
  public static final String CURE =
      "An expression takes a time as a value of t, which counts from data.time_origin. Write that number, or set data.time_origin to this time and write t alone.";

  private static final String YEAR = "(?:1[6-9]|2[01])\\d\\d";
  private static final String MONTH = "(?:1[0-2]|0?[1-9])";
  private static final String DAY = "(?:[12]\\d|3[01]|0?[1-9])";
  private static final String NAMED = "(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";
  private static final String BEGINS = "(?<![\\p{L}\\p{N}_.}])";
  private static final String ENDS = "(?![\\d.])";

  /** Nobody pads a number with a zero to do arithmetic, as in 15/03/24, 2024-03 or 0930. */
  private static final String PADDED =
      "(?:\\d{1,4} *[-/] *){1,2}0\\d(?: *[-/] *\\d{1,4})?|0\\d(?: *[-/] *\\d{1,4}){1,2}|0\\d[0-5]\\d";

  /** Three parts with a whole year and no spaces, unless they are a part of a product. */
  private static final String WHOLE =
      "(?<![*/^] ?)(?:Y-M-D|Y/M/D|D-M-Y|D/M/Y|M-D-Y|M/D/Y)(?! ?[*/^])";

  /** Such as 15/3/24 or 2024-11, which is a date only where it is taken from t. */
  private static final String SHORT =
      "(?<=\\bt ?- ?\\(?)(?:(?:D-M|M-D)-\\d\\d|(?:D/M|M/D)/\\d\\d|Y-M)(?! ?[*/^])";

  private static final Pattern ARITHMETIC =
      Pattern.compile(
          BEGINS
              + "(?:%s|%s|%s)"
                  .formatted(WHOLE, SHORT, PADDED)
                  .replace("Y", YEAR)
                  .replace("M", MONTH)
                  .replace("D", DAY)
              + ENDS);

  /** The forms that no expression can be. */
  private static final Pattern UNREADABLE =
      Pattern.compile(
          "\\d:[0-5]\\d|\\d\\.\\d\\d?\\.\\d|\\d(?:h\\d| ?[ap]m\\b)|\\d ?%s|%s\\w* \\d"
              .formatted(NAMED, NAMED));

  private StrayDates() {}

  /** The first date in some text that would pass for arithmetic. */
  public static Optional<String> in(String text) {
    return ARITHMETIC.matcher(text).results().findFirst().map(MatchResult::group);
  }

  /** The same for one that begins at a position. */
  static Optional<String> at(String text, int position) {
    var date = ARITHMETIC.matcher(text).region(position, text.length()).useTransparentBounds(true);
    return date.lookingAt() ? Optional.of(date.group()) : Optional.empty();
  }

  /** Whether some text that is no expression seems to hold a date or a clock time. */
  public static boolean explain(String text) {
    return UNREADABLE.matcher(text).find() || in(text).isPresent();
  }

  /** Whether a number reads as a date without separators, such as 20240315. */
  public static boolean isCompact(String number) {
    return number.length() == "yyyymmdd".length()
        && number.matches(YEAR + "(?:0[1-9]|1[0-2])" + DAY);
  }
}
