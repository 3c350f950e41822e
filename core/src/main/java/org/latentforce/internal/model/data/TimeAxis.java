package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.data.DataSettings.Setting;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.Table;

/**
 * The link between the user's times and the model's t. In between stands a position, an exact
 * decimal, so that differences of times lose no digits however large their offset.
 */
public abstract sealed class TimeAxis permits NumberAxis, DateAxis {
  /** The digits that survive arithmetic on doubles. */
  static final int DOUBLE_DIGITS = 15;

  TimeAxis() {}

  /** The axis that some times call for, where there is no table. */
  public static TimeAxis of(List<String> times, DataSettings settings, String place) {
    return of(Table.builder(place).add("time", times.toArray(String[]::new)).build(), 0, settings)
        .axis();
  }

  /** A column of times on an axis, with the position of each row that has one. */
  record Placed(TimeAxis axis, IntFunction<BigDecimal> positions) {}

  /** A column's times on this axis. */
  Placed place(Table table, int column) {
    return new Placed(this, row -> position(table, row, column));
  }

  /** A column's times, on the axis that they call for. */
  static Placed of(Table table, int column, DataSettings settings) {
    // The majority decides, so that the error falls on a stray cell even if it is the first.
    int numeric = 0;
    for (int row = 0; row < table.rows() && Math.abs(numeric) < 25; row++) {
      if (!Cells.isMissing(table.text(row, column))) {
        numeric +=
            table.looksNumeric(row, column)
                ? 1
                : DateForm.resembles(table.text(row, column)) ? -1 : 0;
      }
    }
    boolean dates = settings.get(DataSettings.Key.DATE_FORMAT).isPresent() || numeric < 0;
    for (int row = 0; !dates && numeric == 0 && row < table.rows(); row++) {
      if (!Cells.isMissing(table.text(row, column)) && !table.looksNumeric(row, column)) {
        throw NumberAxis.notATime(table, row, column);
      }
    }
    return dates
        ? DateAxis.from(table, column, settings)
        : new NumberAxis(settings).place(table, column);
  }

  /**
   * The position of a time that is written as the data writes them. Numbers have a decimal point,
   * and ISO dates are always understood.
   *
   * @param place where the text came from, such as {@code --times}
   */
  public abstract BigDecimal position(String text, String place);

  /** The position of a cell that is not missing. */
  abstract BigDecimal position(Table table, int row, int column);

  /**
   * Some settings, with what they must state for some of this axis's rows to be read as they were.
   */
  DataSettings keptFor(Table part, int column, DataSettings settings) {
    return settings;
  }

  /** Whether a text is a time in the data's form. */
  boolean reads(String text) {
    return Digits.parse(text.strip()).isPresent();
  }

  /**
   * A further table, with its times read in its own form and spelt in this axis's.
   *
   * @param stated the keys that were given for that table alone
   */
  Table respelt(Table table, int column, DataSettings stated) {
    return table;
  }

  /**
   * The times of a range whose step is a whole number of days, weeks, months or years, which keep
   * their clock time and their day. It is empty for any other step.
   */
  Optional<Stream<BigDecimal>> calendarRange(String from, String to, String step, String place) {
    return Optional.empty();
  }

  /** A position in the user's form, with every digit that it needs and no rounding error. */
  public abstract String label(BigDecimal position);

  /**
   * Where a position stands on a plot. For dates that is in seconds from 1970, on the clock of the
   * data's first time, so that it never runs backward; a number stands for itself.
   */
  public BigDecimal plotted(BigDecimal position) {
    return position;
  }

  /** The model's t at a position. */
  public abstract double time(BigDecimal position);

  /** The position at which the model's t has some finite value. */
  public abstract BigDecimal positionAt(double time);

  /** The position that is some time later, without that time's rounding error. */
  BigDecimal after(BigDecimal position, double time) {
    double tidy = new BigDecimal(time).round(new MathContext(DOUBLE_DIGITS)).doubleValue();
    return time == 0 ? position : position.add(positionAt(tidy).subtract(positionAt(0)));
  }

  /** A difference of positions in the units of t. */
  abstract double duration(BigDecimal difference);

  /** The difference of positions for a length of time that is written as {@code mesh.step} is. */
  public BigDecimal length(String text, String place) {
    try {
      return step(new Setting(text, place));
    } catch (InputException e) {
      throw new InputException(
          "%s: %s is not a length of time. Give a positive number%s."
              .formatted(
                  place,
                  Cells.quote(text),
                  isCalendar() ? ", alone or with a unit as in \"6 hours\"" : ""),
          e);
    }
  }

  /** The difference of positions that {@code mesh.step} stands for. */
  abstract BigDecimal step(Setting setting);

  /** The largest step that a person would call round, up to a positive limit. */
  abstract BigDecimal roundStep(double limit);

  /** Whether times are dates or clock times, and not the user's own numbers. */
  public boolean isCalendar() {
    return this instanceof DateAxis;
  }

  /** The date and time at a position, if the data has dates and names no zone. */
  Optional<LocalDateTime> wallClock(BigDecimal position) {
    return Optional.empty();
  }

  /** Whether times are clock times without dates. */
  boolean isClockOnly() {
    return false;
  }

  /** What t counts, such as {@code days since 1958-03-15}; empty for the user's own numbers. */
  public abstract Optional<String> description();

  /** The largest of 1, 2, 2.5 and 5 times a power of ten that is not above a positive limit. */
  static BigDecimal roundDecimal(double limit) {
    BigDecimal bound = BigDecimal.valueOf(limit * (1 + 1e-9));
    int exponent = bound.precision() - bound.scale() - 1;
    double leading = bound.scaleByPowerOfTen(-exponent).doubleValue();
    int tenths = leading >= 5 ? 50 : leading >= 2.5 ? 25 : leading >= 2 ? 20 : 10;
    return BigDecimal.valueOf(tenths, 1 - exponent).stripTrailingZeros();
  }
}
