package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.time.Period;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What t may count when times are dates. A year is 365.25 days, and a month a twelfth of that. */
enum TimeUnit {
  MILLISECONDS("0.001"),
  SECONDS("1"),
  MINUTES("60"),
  HOURS("3600"),
  DAYS("86400"),
  WEEKS("604800"),
  MONTHS("2629800"),
  YEARS("31557600");

  static final String CHOICES =
      "milliseconds, seconds, minutes, hours, days, weeks, months or years";

  private final BigDecimal seconds;

  TimeUnit(String seconds) {
    this.seconds = new BigDecimal(seconds);
  }

  /** The unit with this name, in the singular or the plural. */
  static Optional<TimeUnit> named(String name) {
    return Arrays.stream(values())
        .filter(
            unit -> unit.name().equalsIgnoreCase(name) || unit.name().equalsIgnoreCase(name + "s"))
        .findFirst();
  }

  BigDecimal seconds() {
    return seconds;
  }

  /** The same on a calendar, if it is a day or longer. */
  Optional<Period> period() {
    return switch (this) {
      case DAYS -> Optional.of(Period.ofDays(1));
      case WEEKS -> Optional.of(Period.ofWeeks(1));
      case MONTHS -> Optional.of(Period.ofMonths(1));
      case YEARS -> Optional.of(Period.ofYears(1));
      default -> Optional.empty();
    };
  }

  String plural() {
    return name().toLowerCase(Locale.ROOT);
  }
}
