package org.latentforce.plugin.tables.internal;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.xssf.model.StylesTable;

/** Writes a number with all its digits, or in ISO form if its format is that of a time. */
final class CellFormatter extends DataFormatter {
  /** The day after 31 December 9999, when a workbook's dates end. */
  private static final double LAST_DAY = 2_958_466;

  /** No record lasts so many days, so a larger number is a date that shows only its clock. */
  private static final double LONGEST_ELAPSED = 10_000;

  /** A spreadsheet keeps time to the millisecond; digits beyond that are rounding error. */
  private static final Duration HALF_A_MILLISECOND = Duration.ofNanos(500_000);

  private enum Kind {
    NUMBER,
    DATE,
    TIMESTAMP,
    CLOCK
  }

  private final boolean from1904;
  private final Map<String, Kind> kinds = new HashMap<>();
  private Kind latest = Kind.NUMBER;

  CellFormatter(boolean from1904) {
    super(Locale.ROOT);
    this.from1904 = from1904;
  }

  /** Adds the East Asian dates and times that ECMA-376 builds in, and POI does not. */
  static void addRegionalFormats(StylesTable styles) {
    IntStream.concat(IntStream.rangeClosed(27, 36), IntStream.rangeClosed(50, 58))
        .filter(id -> styles.getNumberFormatAt((short) id) == null)
        .forEach(id -> styles.putNumberFormat((short) id, id == 32 || id == 33 ? "h:mm" : "y-m-d"));
  }

  @Override
  public String formatRawCellContents(double value, int id, String format) {
    latest = kinds.computeIfAbsent(format, CellFormatter::kind);
    return text(value, latest);
  }

  /** Zero, in the format of the latest number. */
  String zero() {
    return text(0, latest);
  }

  private String text(double days, Kind kind) {
    if (kind == Kind.NUMBER || days < 0 || days >= LAST_DAY) {
      BigDecimal exact = BigDecimal.valueOf(days).stripTrailingZeros();
      return exact.scale() < 0 && Math.abs(days) < Long.MAX_VALUE
          ? exact.toPlainString()
          : exact.toString();
    }
    if (kind == Kind.CLOCK && days < LONGEST_ELAPSED) {
      return clock(Duration.ofMillis(Math.round(days * DateUtil.DAY_MILLISECONDS)));
    }
    LocalDateTime time = DateUtil.getLocalDateTime(days, from1904);
    return kind == Kind.DATE && time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : timestamp(time);
  }

  /** A strict workbook's time or duration, as any other's is written. */
  static String iso(String written) {
    String nanos = written.strip().replaceFirst("(\\.\\d{9})\\d+", "$1");
    try {
      if (nanos.startsWith("P")) {
        return clock(Duration.parse(nanos));
      }
      if (nanos.contains("-")) {
        return timestamp(
            LocalDateTime.parse(nanos).plus(HALF_A_MILLISECOND).truncatedTo(ChronoUnit.MILLIS));
      }
      return clock(Duration.between(LocalTime.MIDNIGHT, LocalTime.parse(nanos)));
    } catch (DateTimeParseException e) {
      // A date alone, or a time with a zone.
      return nanos;
    }
  }

  private static String timestamp(LocalDateTime time) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' ');
  }

  private static String clock(Duration exact) {
    Duration elapsed = exact.abs().plus(HALF_A_MILLISECOND).truncatedTo(ChronoUnit.MILLIS);
    String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(elapsed));
    return (exact.isNegative() ? "-" : "")
        + (elapsed.toHours() < 10 ? "0" : "")
        + elapsed.toHours()
        + clock.substring(2);
  }

  /** Goes by a format's letters, but for its colours, literals and locale. */
  private static Kind kind(String format) {
    String letters =
        format
            .toLowerCase(Locale.ROOT)
            .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|reserved.*", "");
    boolean clock = letters.contains("h") || letters.contains("s") || letters.contains("[m");
    boolean date =
        letters.contains("y") || letters.contains("d") || (!clock && letters.contains("mmm"));
    return date ? (clock ? Kind.TIMESTAMP : Kind.DATE) : clock ? Kind.CLOCK : Kind.NUMBER;
  }
}
