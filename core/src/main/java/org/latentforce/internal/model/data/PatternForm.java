package org.latentforce.internal.model.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.data.DataSettings.Setting;
import org.latentforce.internal.model.symbolic.Edition;

/** Dates in the form that {@code data.date_format} gives. */
final class PatternForm implements DateForm {
  private static final String CURE =
      "Give a pattern such as \"dd/MM/yyyy HH:mm\", where M is the month and m the minute, or \"YYYY-ww\" for ISO weeks.";

  private final DateTimeFormatter writer;
  private final DateTimeFormatter reader;

  /** A year of two digits, outside quotes. */
  private static final Pattern SHORT_YEAR =
      Pattern.compile("(?<![yu])(yy|uu)(?![yu])(?=[^']*('[^']*'[^']*)*$)");

  /** Such years are read from this one on, as POSIX has it. */
  private static final int FIRST_YEAR = 1969;

  /** Where they lay in fits of the first two editions. */
  private static final int EARLIER_FIRST_YEAR = 2000;

  private final boolean guessesCentury;

  PatternForm(Setting setting, DataSettings settings) {
    String pattern = setting.text();
    String letters = pattern.replaceAll("'[^']*'", "");
    boolean hasMonth = letters.matches(".*[MLD].*");
    boolean weekly = letters.contains("w");
    // Britain counts weeks as ISO does.
    Locale locale = weekly ? Locale.UK : Locale.ENGLISH;
    if (!letters.matches(weekly ? ".*Y.*" : ".*[yu].*")
        || (!hasMonth && letters.matches(".*[dm].*"))
        || (letters.contains("D") && letters.contains("M"))
        || (letters.matches(".*[hK].*") && !letters.contains("a"))
        || (letters.matches(".*[ms].*") && !letters.matches(".*[HhKk].*"))) {
      throw setting.error(DataSettings.Key.DATE_FORMAT, CURE);
    }
    try {
      writer = DateTimeFormatter.ofPattern(pattern, locale);
      // Where separators delimit the fields, dd also reads a day of one digit.
      String lenient = pattern.replaceAll("(?<![A-Za-z])([dMHh])\\1(?![A-Za-z])", "$1");
      String[] around = SHORT_YEAR.split(lenient, 2);
      DateTimeFormatterBuilder builder =
          new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(around[0]);
      if (around.length > 1) {
        builder
            .appendValueReduced(ChronoField.YEAR, 2, 2, firstYear(settings))
            .appendPattern(around[1]);
      }
      guessesCentury = around.length > 1 && settings.get(DataSettings.Key.FIRST_YEAR).isEmpty();
      if (!weekly) {
        builder.parseDefaulting(ChronoField.ERA, 1);
      } else if (!letters.matches(".*[eE].*")) {
        builder.parseDefaulting(ChronoField.DAY_OF_WEEK, 1);
      }
      if (!weekly && !hasMonth) {
        builder.parseDefaulting(ChronoField.MONTH_OF_YEAR, 1);
      }
      if (!weekly && !letters.matches(".*[dD].*")) {
        builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
      }
      reader = builder.toFormatter(locale).withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw new InputException(setting.complaint(DataSettings.Key.DATE_FORMAT, CURE), e);
    }
  }

  private static int firstYear(DataSettings settings) {
    Optional<Setting> given = settings.get(DataSettings.Key.FIRST_YEAR);
    if (given.isPresent() && !given.get().text().matches("[1-9]\\d{3}")) {
      throw given
          .get()
          .error(DataSettings.Key.FIRST_YEAR, "Give a year of four digits, such as 1950.");
    }
    return given
        .map(year -> Integer.parseInt(year.text()))
        .orElse(
            settings.rules().edition().isBefore(Edition.THIRD) ? EARLIER_FIRST_YEAR : FIRST_YEAR);
  }

  /** Whether its years have two digits, and nobody has said in which hundred they lie. */
  boolean guessesCentury() {
    return guessesCentury;
  }

  @Override
  public boolean owns(String text) {
    return parseOwn(text) != null;
  }

  @Override
  public @Nullable Stamp parse(String text) {
    Stamp stamp = parseOwn(text);
    if (stamp != null) {
      return stamp;
    }
    DateText parts = DateText.split(text);
    return parts != null && parts.order(true).equals("yMd") ? parts.resolve(true) : null;
  }

  @Override
  public String format(Stamp stamp) {
    ZoneOffset offset = stamp.offset();
    String own = writer.format(stamp.local().atZone(offset == null ? ZoneOffset.UTC : offset));
    if (stamp.equals(parseOwn(own))) {
      return own;
    }
    return offset == null && stamp.local().toLocalTime().equals(LocalTime.MIDNIGHT)
        ? stamp.local().toLocalDate().toString()
        : stamp.local() + (offset == null ? "" : offset.getId());
  }

  private @Nullable Stamp parseOwn(String text) {
    try {
      TemporalAccessor fields = reader.parse(text);
      LocalTime clock = fields.query(TemporalQueries.localTime());
      LocalDateTime local =
          LocalDate.from(fields).atTime(clock == null ? LocalTime.MIDNIGHT : clock);
      ZoneId zone = fields.query(TemporalQueries.zone());
      ZoneOffset offset = fields.query(TemporalQueries.offset());
      return new Stamp(
          local, zone == null ? null : ZonedDateTime.ofLocal(local, zone, offset).getOffset());
    } catch (DateTimeException e) {
      return null;
    }
  }
}
