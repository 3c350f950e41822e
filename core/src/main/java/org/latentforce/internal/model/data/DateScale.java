package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;

/** What the position of a date counts. */
enum DateScale {
  /** Seconds from 1970. */
  SECONDS {
    @Override
    BigDecimal position(LocalDateTime local, ZoneOffset offset) {
      BigDecimal whole = BigDecimal.valueOf(local.toEpochSecond(offset));
      int nanos = local.get(ChronoField.NANO_OF_SECOND);
      return nanos == 0 ? whole : whole.add(BigDecimal.valueOf(nanos, 9).stripTrailingZeros());
    }

    @Override
    LocalDateTime local(BigDecimal position, ZoneOffset offset) {
      BigDecimal whole = position.setScale(0, RoundingMode.FLOOR);
      int nanos = position.subtract(whole).movePointRight(9).intValue();
      return LocalDateTime.ofEpochSecond(whole.longValue(), nanos, offset);
    }

    @Override
    BigDecimal length(TimeUnit unit) {
      return unit.seconds();
    }

    @Override
    BigDecimal roundStep(double limit) {
      if (limit < 1 || limit >= 86_400) {
        BigDecimal unit = limit < 1 ? BigDecimal.ONE : TimeUnit.DAYS.seconds();
        BigDecimal count = TimeAxis.roundDecimal(limit / unit.doubleValue());
        return (limit < 1 ? count : count.setScale(0, RoundingMode.FLOOR)).multiply(unit);
      }
      int[] seconds = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200
      };
      int best = 1;
      for (int candidate : seconds) {
        best = candidate <= limit ? candidate : best;
      }
      return BigDecimal.valueOf(best);
    }
  },

  /** Calendar months from the year 0, in which monthly data is evenly spaced. */
  MONTHS {
    @Override
    BigDecimal position(LocalDateTime local, ZoneOffset offset) {
      LocalDate first = local.toLocalDate().withDayOfMonth(1);
      BigDecimal elapsed =
          BigDecimal.valueOf(Duration.between(first.atStartOfDay(), local).toMillis());
      return BigDecimal.valueOf(12L * first.getYear() + first.getMonthValue() - 1)
          .add(elapsed.divide(milliseconds(first), MathContext.DECIMAL64));
    }

    @Override
    LocalDateTime local(BigDecimal position, ZoneOffset offset) {
      BigDecimal whole = position.setScale(0, RoundingMode.FLOOR);
      LocalDate first = LocalDate.of(0, 1, 1).plusMonths(whole.longValue());
      double elapsed = position.subtract(whole).multiply(milliseconds(first)).doubleValue();
      return first.atStartOfDay().plus(Duration.ofMillis(Math.round(elapsed)));
    }

    @Override
    BigDecimal length(TimeUnit unit) {
      return unit.seconds().divide(TimeUnit.MONTHS.seconds(), MathContext.DECIMAL64);
    }

    @Override
    BigDecimal roundStep(double limit) {
      return limit < 3
          ? TimeAxis.roundDecimal(Math.min(limit, 2))
          : limit < 12
              ? BigDecimal.valueOf(limit < 6 ? 3 : 6)
              : TimeAxis.roundDecimal(limit / 12).multiply(BigDecimal.valueOf(12));
    }
  };

  abstract BigDecimal position(LocalDateTime local, ZoneOffset offset);

  abstract LocalDateTime local(BigDecimal position, ZoneOffset offset);

  /** A unit as a difference of positions. */
  abstract BigDecimal length(TimeUnit unit);

  /** The largest round step, up to a positive limit. */
  abstract BigDecimal roundStep(double limit);

  private static BigDecimal milliseconds(LocalDate month) {
    return BigDecimal.valueOf(month.lengthOfMonth() * 86_400_000L);
  }
}
