package org.latentforce.internal.model.data;

import com.google.common.base.Preconditions;
import com.google.common.collect.Range;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/** The doubts about an unread column that may hold the rest of each row's time. */
final class TimeParts {
  /** Nothing but its name tells a column of days, each with one row, from one of samples. */
  private static final Pattern DAY = header("(week)?days?|date|doy|year");

  private static final Pattern HOUR = Pattern.compile("(hour|hr|time)s?(ofday)?|hhmm");
  private static final Pattern PART_OF_YEAR = header("quarter|month|week|day|doy|date");

  /** Such as 06:30, 6h30 and 6 pm. */
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(\\d\\d?)(?:[:h](\\d\\d)(?::(\\d\\d)[.,]?\\d*)?|h|(?=\\h?[ap]m))(?:\\h?([ap])m)?(?: ?[zug+-].*)?");

  private static final int HOURS = 24;
  private static final int MONTHS = 12;

  /** Among these, a time that is a bare number may be a year. */
  static final Range<Double> YEARS = Range.closed(1000.0, 2200.0);

  /** Readings go the same way so many times by chance in one column in thirty. */
  private static final int FEWEST_STEPS = 6;

  private final Rows rows;
  private final Table table;
  private final int column;
  private final BitSet used;

  private TimeParts(Rows rows, int column) {
    this.rows = rows;
    this.column = column;
    table = rows.table();
    used = rows.used();
  }

  private static Pattern header(String words) {
    return Pattern.compile("(?i)(.*[^a-z])?(" + words + ")([^a-z].*)?");
  }

  static void check(Rows rows) {
    for (int column = 0; column < rows.table().names().size(); column++) {
      if (!rows.reads(column)) {
        TimeParts parts = new TimeParts(rows, column);
        parts.find().ifPresent(parts::doubt);
        if (ClockDoubts.mayHideDays(rows)) {
          for (String series : rows.series()) {
            countedDays(rows, series, column);
          }
        }
      }
    }
  }

  static boolean isOne(Rows rows, int column) {
    return new TimeParts(rows, column).find().isPresent();
  }

  private void doubt(int row) {
    String join =
        areYears(rows.first(), rows.last())
            ? "Put the year and the rest in one column, as in 2024-03."
            : "Put the date and the time of day in one column"
                + (rows.axis().isCalendar()
                    ? "."
                    : ", or in one number, such as 1.25 for 06:00 on day 1.");
    String text = table.text(row, column);
    rows.doubt(
        RowDoubt.IGNORED_COLUMNS,
        row,
        "the model does not read %s, which may be the rest of this row's time. %s%s"
            .formatted(
                rows.cell(row, column),
                join,
                isDate(text) || CLOCK.matcher(text).matches()
                    ? ""
                    : " If it is no time, but tells records apart, name it in data.series."));
  }

  private boolean areYears(BigDecimal first, BigDecimal last) {
    return !rows.axis().isCalendar()
        && YEARS.contains(first.doubleValue())
        && YEARS.contains(last.doubleValue());
  }

  /** A row that shows it. */
  private Optional<Integer> find() {
    return rows.series().stream().flatMap(series -> find(series).stream()).findFirst();
  }

  private Optional<Integer> find(String series) {
    List<Rows.Row> own = rows.of(series);
    boolean dateless = rows.axis().isClockOnly();
    List<Integer> changes =
        IntStream.range(1, own.size())
            .filter(
                i -> (dateless || isTied(own, i)) && !text(own.get(i)).equals(text(own.get(i - 1))))
            .filter(
                i -> !Cells.isMissing(text(own.get(i))) && !Cells.isMissing(text(own.get(i - 1))))
            .boxed()
            .toList();
    if (changes.isEmpty()) {
      return Optional.empty();
    }
    String name = table.names().get(column);
    boolean numbers = !rows.axis().isCalendar();
    BigDecimal first = own.get(0).position();
    BigDecimal last = own.get(own.size() - 1).position();
    boolean hours = dateless || (numbers && first.signum() >= 0 && last.doubleValue() <= HOURS);
    boolean years = areYears(first, last);
    boolean whole = own.stream().allMatch(this::isWhole);
    int change = changes.get(0);
    boolean named =
        (whole
                && years
                && CalendarNames.areMonths(text(own.get(change - 1)), text(own.get(change))))
            || (hours && DAY.matcher(name).matches())
            || (whole
                && (years ? PART_OF_YEAR.matcher(name) : HOUR.matcher(Cells.loose(name)))
                    .matches());
    for (int i : changes) {
      String text = text(own.get(i));
      String before = text(own.get(i - 1));
      if (named
          || (hours && ((isDate(text) && isDate(before)) || (isWeekday(text) && isWeekday(before))))
          || (whole
              && !numbers
              && CLOCK.matcher(text).matches()
              && CLOCK.matcher(before).matches())) {
        return Optional.of(own.get(i).index());
      }
    }
    // A long table may go through the hours once for each variable.
    return Stream.concat(
            Stream.of(own.stream().filter(row -> used.get(row.index())).toList()),
            IntStream.range(0, rows.observations().size()).mapToObj(i -> rows.of(series, i)))
        .filter(any -> whole)
        .map(
            some ->
                some.stream()
                    .filter(row -> !Cells.isMissing(text(row)))
                    .sorted(Comparator.comparingInt(Rows.Row::index))
                    .toList())
        .flatMap(written -> ordering(written, years ? MONTHS : HOURS).stream())
        .findFirst();
  }

  /**
   * A row that shows the column to order the rows of each time, always the same way, and to begin
   * again at the next, in steps that could be those of a clock or a calendar.
   */
  private Optional<Integer> ordering(List<Rows.Row> written, int cycle) {
    boolean clocks = written.stream().allMatch(row -> CLOCK.matcher(text(row)).matches());
    double[] parts =
        written.stream()
            .mapToDouble(
                row ->
                    clocks
                        ? seconds(text(row))
                        : table
                            .decimal(row.index(), column)
                            .map(BigDecimal::doubleValue)
                            .orElse(Double.NaN))
            .toArray();
    int[] steps =
        IntStream.range(1, parts.length)
            .filter(i -> isTied(written, i) && parts[i] != parts[i - 1])
            .toArray();
    if (steps.length < (clocks ? 1 : FEWEST_STEPS) || !(clocks || couldBeParts(parts, cycle))) {
      return Optional.empty();
    }
    IntToDoubleFunction way = i -> Math.signum(parts[i] - parts[i - 1]);
    double usual = way.applyAsDouble(steps[0]);
    int[] ends =
        Arrays.stream(steps)
            .map(i -> i + 1)
            .filter(i -> i < parts.length && !isTied(written, i))
            .toArray();
    return Optional.of(written.get(steps[0]).index())
        .filter(any -> Arrays.stream(steps).allMatch(i -> way.applyAsDouble(i) == usual))
        .filter(
            any ->
                2 * Arrays.stream(ends).filter(i -> way.applyAsDouble(i) == usual).count()
                    <= ends.length);
  }

  /**
   * Hours or months reach the end of their cycle, or are whole but no count, as that of replicates
   * or subjects is. Or they are like 630 and 1430, before noon and after it.
   */
  private static boolean couldBeParts(double[] parts, int cycle) {
    double least = Doubles.min(parts);
    double most = Doubles.max(parts);
    boolean whole = Arrays.stream(parts).allMatch(part -> part == Math.rint(part));
    boolean count = Doubles.contains(parts, 1) && (least == 0 || Doubles.contains(parts, 2));
    return least >= 0
        && (most <= cycle
            ? most >= cycle - 1 || (whole && !count)
            : cycle == HOURS
                && whole
                && least < 1200
                && 1200 <= most
                && most <= 2400
                && Arrays.stream(parts).allMatch(part -> part % 100 < 60));
  }

  private static double seconds(String clock) {
    Matcher parts = CLOCK.matcher(clock);
    Preconditions.checkArgument(parts.matches());
    IntUnaryOperator field = i -> Integer.parseInt(Objects.requireNonNullElse(parts.group(i), "0"));
    String half = parts.group(4);
    int hour =
        half == null
            ? field.applyAsInt(1)
            : field.applyAsInt(1) % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    return (hour * 60 + field.applyAsInt(2)) * 60 + field.applyAsInt(3);
  }

  private String text(Rows.Row row) {
    return table.text(row.index(), column);
  }

  private static boolean isTied(List<Rows.Row> own, int i) {
    return own.get(i).position().compareTo(own.get(i - 1).position()) == 0;
  }

  /** Whether a row's time is a whole number, or a date at midnight. */
  private boolean isWhole(Rows.Row row) {
    TimeAxis axis = rows.axis();
    return !axis.isClockOnly()
        && axis.plotted(row.position())
                .remainder(axis.isCalendar() ? TimeUnit.DAYS.seconds() : BigDecimal.ONE)
                .signum()
            == 0;
  }

  private static boolean isDate(String text) {
    DateText parts = DateText.split(text);
    return parts != null
        && !parts.hasClock()
        && !parts.third().isEmpty()
        && (parts.resolve(true) != null || parts.resolve(false) != null);
  }

  private static boolean isWeekday(String text) {
    String upper = text.toUpperCase(Locale.ROOT);
    return text.length() > 1
        && Stream.of(DayOfWeek.values()).anyMatch(day -> day.name().startsWith(upper));
  }

  /** A count that goes up wherever the clock falls back may be that of the days. */
  private static void countedDays(Rows rows, String series, int column) {
    Table table = rows.table();
    List<Rows.Row> written = rows.asWritten(series);
    int firstFall = -1;
    boolean rises = false;
    for (int i = 1; i < written.size(); i++) {
      int row = written.get(i).index();
      Long count = Longs.tryParse(table.text(row, column));
      Long before = Longs.tryParse(table.text(written.get(i - 1).index(), column));
      int step = written.get(i).position().compareTo(written.get(i - 1).position());
      if (count == null || before == null || count < before + (step < 0 ? 1 : 0)) {
        return;
      }
      rises |= step > 0;
      firstFall = firstFall < 0 && step < 0 ? row : firstFall;
    }
    // A table that has the newest first never rises.
    if (firstFall >= 0
        && rises
        && !ClockDoubts.isStopwatch(rows.of(series).get(0).position().doubleValue())) {
      rows.doubt(
          RowDoubt.IGNORED_COLUMNS,
          firstFall,
          "the time falls back where %s counts on, as on another day, but it would be read as earlier on the same one. Add dates."
              .formatted(rows.cell(firstFall, column)));
    }
  }
}
