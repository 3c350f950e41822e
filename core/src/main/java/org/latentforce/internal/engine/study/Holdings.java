package org.latentforce.internal.engine.study;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.TimeAxis;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/**
 * The values in a table, whatever the order of its rows and columns and the spelling of its numbers
 * and dates.
 */
public final class Holdings {
  private final Table table;

  /** Gives the axis on which some times of the table lie. */
  private final Function<List<String>, TimeAxis> axes;

  private Holdings(Table table, Function<List<String>, TimeAxis> axes) {
    this.table = table;
    this.axes = axes;
  }

  public static Holdings of(Study study) {
    return new Holdings(study.dataset().table(), times -> study.dataset().axis());
  }

  /** Those of a table that is not bound as a whole. */
  public static Holdings of(Table table, DataSettings settings) {
    return new Holdings(table, times -> TimeAxis.of(times, settings, table.source()));
  }

  /**
   * The place of a row with a value that the model of a study reads, and that this table lacks. A
   * value is known by its column, its time, its series and the labels by which the model selects.
   */
  public Optional<String> lacking(Study study) {
    Holdings saved = new Holdings(study.dataset().extract(), times -> study.dataset().axis());
    String time = study.dataset().timeName();
    List<String> labels =
        Stream.concat(
                study
                    .plan()
                    .resolved()
                    .data()
                    .get(DataSettings.Key.SERIES)
                    .map(DataSettings.Setting::text)
                    .stream(),
                study.model().selectingColumns().stream())
            .toList();
    long[] theirRows = saved.rows(time, labels);
    long[] ownRows = rows(time, labels);
    return saved.table.names().stream()
        .filter(name -> !name.equals(time))
        .flatMapToInt(
            name -> {
              IntFunction<String> cells = saved.cells(name);
              return unmatched(saved.values(theirRows, name), values(ownRows, name))
                  .filter(row -> !cells.apply(row).isEmpty());
            })
        .max()
        .stream()
        .mapToObj(saved.table::place)
        .findFirst();
  }

  /** The indices of those that are left when each that is on offer has matched one. */
  private static IntStream unmatched(long[] wanted, long[] offered) {
    Multiset<Long> left = HashMultiset.create(Longs.asList(offered));
    return IntStream.range(0, wanted.length).filter(row -> !left.remove(wanted[row]));
  }

  /** A hash of what each row is about. */
  private long[] rows(String time, List<String> labels) {
    List<IntFunction<String>> parts =
        Stream.concat(Stream.of(times(time)), labels.stream().map(this::cells)).toList();
    return IntStream.range(0, table.rows())
        .mapToLong(row -> hash(0, parts.stream().map(part -> part.apply(row)).toList().toString()))
        .toArray();
  }

  /** A hash of each cell of a column, with what its row is about. */
  private long[] values(long[] rows, String name) {
    IntFunction<String> cells = cells(name);
    return IntStream.range(0, rows.length)
        .mapToLong(row -> hash(rows[row], cells.apply(row)))
        .toArray();
  }

  /** Each cell in one spelling. It is empty if the cell or the column is missing. */
  private IntFunction<String> cells(String name) {
    int column = table.find(name).orElse(-1);
    return row ->
        column < 0 || Cells.isMissing(table.text(row, column))
            ? ""
            : table
                .decimal(row, column)
                .map(number -> Double.toString(number.doubleValue()))
                .orElseGet(() -> Cells.fold(table.text(row, column)));
  }

  private IntFunction<String> times(String name) {
    IntFunction<String> cells = cells(name);
    int column = table.find(name).orElse(-1);
    int[] dated =
        IntStream.range(0, table.rows()).filter(row -> !cells.apply(row).isEmpty()).toArray();
    List<String> texts = Arrays.stream(dated).mapToObj(row -> table.text(row, column)).toList();
    if (texts.isEmpty()) {
      return cells;
    }
    TimeAxis axis = axes.apply(texts);
    return axis.isCalendar() ? row -> instant(axis, table.text(row, column)) : cells;
  }

  /** A date in one spelling. Any other text stands for itself. */
  private static String instant(TimeAxis axis, String text) {
    try {
      return axis.plotted(axis.position(text, "")).stripTrailingZeros().toString();
    } catch (InputException e) {
      return text;
    }
  }

  private static long hash(long seed, String text) {
    return Hashing.murmur3_128().newHasher().putLong(seed).putUnencodedChars(text).hash().asLong();
  }
}
