package org.latentforce.internal.model.data;

import com.google.common.base.CharMatcher;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.table.Table;

/** Dates in a usual form, which is learnt from the table whatever the order of its rows. */
final class DetectedForm implements DateForm {
  /** The fullest spelling is the one to copy; the last key only breaks ties. */
  private static final Comparator<String> FULLEST =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');

  private final DateText sample;
  private final boolean dayFirst;
  private final boolean padded;
  private final boolean paddedHour;

  /** Whether any row showed if the day comes first. */
  private final boolean ordered;

  private DetectedForm(DateText sample, int dayFirstVotes, boolean padded, boolean paddedHour) {
    this.sample = sample;
    dayFirst = dayFirstVotes >= 0;
    ordered = dayFirstVotes != 0;
    this.padded = padded;
    this.paddedHour = paddedHour;
  }

  /** Learns from a column in which some cell {@link DateForm#resembles} a date. */
  static DetectedForm of(Table table, int column) {
    String fullest = "";
    String plain = "";
    int dayFirstVotes = 0;
    boolean dotted = false;
    int doubtful = -1;
    boolean padded = true;
    boolean paddedHour = true;
    for (int row = 0; row < table.rows(); row++) {
      String text = table.text(row, column);
      // Other digits teach nothing, unless they may show whether the day comes first.
      boolean known = differInDigitsAlone(text, plain);
      DateText parts = known ? null : DateText.split(text);
      if ((known || parts != null) && FULLEST.compare(text, fullest) > 0) {
        fullest = text;
      }
      if (parts == null) {
        continue;
      }
      plain = parts.hasOpenOrder() ? plain : text;
      padded &=
          parts.first().length() != 1
              && parts.second().length() != 1
              && parts.third().length() != 1;
      paddedHour &= parts.hour().length() != 1;
      if (parts.hasOpenOrder()) {
        int first = Integer.parseInt(parts.first());
        int second = Integer.parseInt(parts.second());
        dotted |= parts.firstGap().startsWith(".");
        dayFirstVotes += second > 12 ? -1 : first > 12 ? 1 : 0;
        doubtful = doubtful < 0 && first != second ? row : doubtful;
      }
    }
    DateText sample = Objects.requireNonNull(DateText.split(fullest));
    // Few who write 01.02.2024 put the month first.
    dayFirstVotes = dayFirstVotes == 0 && dotted ? 1 : dayFirstVotes;
    if (dayFirstVotes == 0 && doubtful >= 0) {
      String gap = table.text(doubtful, column).contains("-") ? "-" : "/";
      String clock = sample.hasClock() ? clockPattern(sample) : "";
      throw table.error(
          doubtful,
          column,
          "could have the day or the month first. Set data.date_format to \"%s\" or \"%s\"."
              .formatted(
                  String.join(gap, "dd", "MM", "yyyy") + clock,
                  String.join(gap, "MM", "dd", "yyyy") + clock));
    }
    return new DetectedForm(sample, dayFirstVotes, padded, paddedHour);
  }

  private static boolean differInDigitsAlone(String one, String other) {
    boolean alike = one.length() == other.length();
    for (int i = 0; alike && i < one.length(); i++) {
      alike =
          one.charAt(i) == other.charAt(i)
              || (DIGIT.matches(one.charAt(i)) && DIGIT.matches(other.charAt(i)));
    }
    return alike;
  }

  /** This form as a pattern, if a column does not show the order of day and month that it has. */
  Optional<String> patternFor(Table table, int column) {
    boolean shown =
        IntStream.range(0, table.rows())
            .mapToObj(row -> DateText.split(table.text(row, column)))
            .anyMatch(
                parts ->
                    parts != null
                        && parts.hasOpenOrder()
                        && Integer.parseInt(parts.field(dayFirst ? 0 : 1)) > 12);
    if (shown || !sample.hasOpenOrder() || (dayFirst && sample.firstGap().startsWith("."))) {
      return Optional.empty();
    }
    String one = padded ? "dd" : "d";
    String other = padded ? "MM" : "M";
    return Optional.of(
            (dayFirst ? one : other)
                + sample.firstGap()
                + (dayFirst ? other : one)
                + sample.secondGap()
                + "yyyy"
                + (sample.hasClock() ? "[" + clockPattern(sample) + "]" : ""))
        .filter(any -> ordered);
  }

  private static String clockPattern(DateText sample) {
    return (sample.meridiem().isEmpty() ? " HH:mm" : " hh:mm")
        + (sample.seconds().isEmpty() ? "" : ":ss")
        + (sample.meridiem().isEmpty() ? "" : " a");
  }

  /** Whether each time is a year and one number. */
  boolean mayBeWeeks() {
    return sample.order(true).equals("yM") && !DateText.isName(sample.second());
  }

  /** Whether the times have no dates, as on a stopwatch. */
  boolean isClockOnly() {
    return !sample.hasDate();
  }

  @Override
  public boolean owns(String text) {
    DateText parts = DateText.split(text);
    return parts != null
        && parse(text) != null
        && (!parts.hasOpenOrder() || (ordered && parts.firstGap().equals(sample.firstGap())));
  }

  @Override
  public @Nullable Stamp parse(String text) {
    DateText parts = DateText.split(text);
    if (parts == null
        || parts.hasDate() != sample.hasDate()
        || (parts.hasOpenOrder() && !sample.hasOpenOrder())) {
      return null;
    }
    return parts.resolve(dayFirst);
  }

  @Override
  public String format(Stamp stamp) {
    LocalDateTime local = stamp.local();
    StringBuilder text = new StringBuilder();
    if (isClockOnly()) {
      Duration elapsed = Duration.between(LocalDate.EPOCH.atStartOfDay(), local);
      clock(text, elapsed.toHours(), local.toLocalTime());
    } else {
      boolean timed = sample.hasClock() || !local.toLocalTime().equals(LocalTime.MIDNIGHT);
      date(text, local.toLocalDate(), timed || local.getDayOfMonth() != 1);
      if (timed) {
        clock(
            text.append(sample.hasClock() ? sample.joint() : " "),
            local.getHour(),
            local.toLocalTime());
      }
    }
    ZoneOffset offset = stamp.offset();
    return text.append(offset == null ? "" : zone(offset)).toString();
  }

  private void date(StringBuilder text, LocalDate date, boolean needsDay) {
    String order = sample.order(dayFirst);
    if (order.length() < (needsDay ? 3 : 2)) {
      text.append(date);
      return;
    }
    for (int i = 0; i < order.length(); i++) {
      text.append(i == 0 ? "" : i == 1 ? sample.firstGap() : sample.secondGap());
      if (DateText.isName(sample.field(i))) {
        String name = date.getMonth().name();
        int length = sample.field(i).length() > 3 ? name.length() : 3;
        text.append(name.charAt(0)).append(name.substring(1, length).toLowerCase(Locale.ROOT));
      } else if (order.charAt(i) == 'y') {
        pad(text, date.getYear(), 4);
      } else {
        pad(
            text,
            order.charAt(i) == 'M' ? date.getMonthValue() : date.getDayOfMonth(),
            padded ? 2 : 1);
      }
    }
  }

  private void clock(StringBuilder text, long hours, LocalTime time) {
    int nanos = time.get(ChronoField.NANO_OF_SECOND);
    boolean twelve = !sample.meridiem().isEmpty() && hours < 24;
    pad(text, twelve ? (hours + 11) % 12 + 1 : hours, paddedHour ? 2 : 1);
    pad(text.append(':'), time.getMinute(), 2);
    if (!sample.seconds().isEmpty() || time.getSecond() != 0 || nanos != 0) {
      pad(text.append(':'), time.getSecond(), 2);
    }
    if (!sample.fraction().isEmpty() || nanos != 0) {
      int least = text.append('.').length() + sample.fraction().length();
      pad(text, nanos, 9);
      while (text.length() > least && text.charAt(text.length() - 1) == '0') {
        text.setLength(text.length() - 1);
      }
    }
    text.append(twelve ? (hours < 12 ? " AM" : " PM") : "");
  }

  private String zone(ZoneOffset offset) {
    String written = sample.zone();
    boolean numeric = written.contains("+") || written.contains("-");
    if (offset.getTotalSeconds() == 0 && !numeric) {
      return written;
    }
    String id = offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId();
    boolean compact = numeric && !written.contains(":");
    return (written.startsWith(" ") ? " " : "") + (compact ? id.replace(":", "") : id);
  }

  private static void pad(StringBuilder text, long value, int width) {
    String digits = Long.toString(value);
    text.append("0".repeat(Math.max(0, width - digits.length()))).append(digits);
  }
}
