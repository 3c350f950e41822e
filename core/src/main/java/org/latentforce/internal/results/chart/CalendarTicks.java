package org.latentforce.internal.results.chart;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.results.chart.Ticks.Tick;

/** Ticks at round dates and clock times. Month names are English, whatever the locale. */
final class CalendarTicks {
  private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
  private static final int DAY = 86_400_000;

  /** About 30,000 years, in seconds. */
  private static final double LATEST = 1e12;

  private static final int[] MILLISECOND_STEPS = {
    1,
    2,
    5,
    10,
    20,
    50,
    100,
    200,
    500,
    1000,
    2000,
    5000,
    10_000,
    15_000,
    30_000,
    60_000,
    120_000,
    300_000,
    600_000,
    900_000,
    1_800_000,
    3_600_000,
    7_200_000,
    10_800_000,
    21_600_000,
    43_200_000,
    DAY,
    2 * DAY,
    7 * DAY,
    14 * DAY
  };
  private static final int[] MONTH_STEPS = {
    1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000, 60_000, 600_000
  };

  private CalendarTicks() {}

  static Ticks of(Scale scale, boolean horizontal) {
    double span = scale.upper() - scale.lower();
    if (Math.max(-scale.lower(), scale.upper()) < LATEST && span > 0.002) {
      double finest = span * 1000 * 40 / scale.length();
      for (int step : MILLISECOND_STEPS) {
        if (step >= finest) {
          Ticks ticks = byClock(scale, step);
          if (ticks.fit(horizontal)) {
            return ticks;
          }
        }
      }
      for (int step : MONTH_STEPS) {
        if (step * 31.0 * DAY >= finest) {
          Ticks ticks = byMonth(scale, step);
          if (ticks.fit(horizontal)) {
            return ticks;
          }
        }
      }
    }
    Ticks seconds = NumberTicks.linear(scale, horizontal);
    return new Ticks(seconds.all(), " (seconds from 1970" + seconds.suffix() + ")");
  }

  private static Ticks byClock(Scale scale, int step) {
    // Weeks start on Mondays, and the first Monday of 1970 was its fifth day.
    long phase = step >= 7 * DAY ? 4L * DAY : 0;
    long first = (long) Math.ceil((scale.lower() * 1000 - phase) / step) * step + phase;
    List<Tick> ticks = new ArrayList<>();
    for (long at = first; at <= scale.upper() * 1000; at += step) {
      LocalDateTime time = time(at);
      boolean midnight = Math.floorMod(at, DAY) == 0;
      ticks.add(new Tick(scale.pixel(at / 1000.0), midnight ? day(time) : clock(time, step)));
    }
    LocalDateTime start = time(first);
    LocalDateTime end = time((long) (scale.upper() * 1000));
    String years = start.getYear() + (end.getYear() > start.getYear() ? "–" + end.getYear() : "");
    String from = start.toLocalDate().equals(end.toLocalDate()) ? "" : "from ";
    return new Ticks(
        ticks, " (" + (step >= DAY ? years : from + day(start) + " " + start.getYear()) + ")");
  }

  private static Ticks byMonth(Scale scale, int step) {
    LocalDateTime start = time((long) (scale.lower() * 1000));
    long months = Math.floorDiv(12L * start.getYear() + start.getMonthValue() - 1, step) * step;
    List<Tick> ticks = new ArrayList<>();
    for (; ; months += step) {
      LocalDateTime time = LocalDate.of(0, 1, 1).plusMonths(months).atStartOfDay();
      double at = (double) time.toEpochSecond(ZoneOffset.UTC);
      if (at > scale.upper()) {
        return new Ticks(ticks, "");
      }
      if (at >= scale.lower()) {
        ticks.add(new Tick(scale.pixel(at), (step < 12 ? month(time) + " " : "") + time.getYear()));
      }
    }
  }

  private static LocalDateTime time(long milliseconds) {
    return LocalDate.EPOCH.atStartOfDay().plus(milliseconds, ChronoUnit.MILLIS);
  }

  private static String month(LocalDateTime time) {
    return MONTHS.substring(3 * time.getMonthValue() - 3, 3 * time.getMonthValue());
  }

  private static String day(LocalDateTime time) {
    return time.getDayOfMonth() + " " + month(time);
  }

  private static String clock(LocalDateTime time, int step) {
    return padded(time.getHour(), 100)
        + ":"
        + padded(time.getMinute(), 100)
        + (step < 60_000 ? ":" + padded(time.getSecond(), 100) : "")
        + (step < 1000 ? "." + padded(time.getNano() / 1_000_000, 1000) : "");
  }

  private static String padded(int value, int limit) {
    return Integer.toString(limit + value).substring(1);
  }
}
