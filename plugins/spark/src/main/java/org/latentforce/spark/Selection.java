package org.latentforce.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.date_format;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.struct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;
import org.latentforce.Data;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.Outline;
import org.latentforce.error.InputException;

/**
 * The columns of a DataFrame, and their way into a table. The table has all that it can hold, since
 * the engine also checks columns that the model does not name.
 */
final class Selection {
  static final String GROUP = "group";

  /** What each group's rows are sorted by. */
  static final String ORDER = "order";

  private final Dataset<Row> frame;

  /** One row, in which each cell is its column's number. It matches names as any table does. */
  private final Data header;

  private final int group;
  private final OptionalInt order;
  private final int[] chosen;
  private final Ties ties;

  Selection(
      Dataset<Row> frame,
      String groupColumn,
      @Nullable String orderColumn,
      Latentforce latentforce,
      Model model) {
    this.frame = frame;
    header = header(frame.columns());
    Outline outline = latentforce.compile(model, header).outline();
    group = find(groupColumn);
    order = Stream.ofNullable(orderColumn).mapToInt(this::findOrder).findAny();
    chosen = IntStream.range(0, frame.columns().length).filter(this::isReadable).toArray();
    outline.observedColumns().forEach(this::place);
    ties =
        new Ties(
            outline.rowEvents(),
            Stream.of(
                    outline.seriesColumn().stream(),
                    Stream.of(outline.timeColumn().orElseGet(this::defaultTime)),
                    Stream.ofNullable(orderColumn))
                .flatMap(each -> each)
                .mapToInt(this::place)
                .toArray(),
            Stream.concat(outline.knownColumns().stream(), outline.textColumns().stream())
                .mapToInt(this::place)
                .toArray());
  }

  Ties ties() {
    return ties;
  }

  /** A table with these columns and one row that counts them. */
  static Data header(String[] names) {
    Data.Builder header = Data.builder();
    for (int i = 0; i < names.length; i++) {
      header.column(names[i], i);
    }
    return header.build();
  }

  /** The table of some rows of {@link #cells}. */
  static Data table(String[] names, List<Row> rows) {
    Data.Builder table = Data.builder();
    for (int i = 0; i < names.length; i++) {
      int at = i;
      if (rows.stream().anyMatch(row -> row.get(at) instanceof Double)) {
        table.column(
            names[i],
            rows.stream()
                .mapToDouble(row -> row.isNullAt(at) ? Double.NaN : row.getDouble(at))
                .toArray());
      } else {
        table.column(
            names[i], rows.stream().map(row -> Objects.toString(row.get(at), "")).toList());
      }
    }
    return table.build();
  }

  /** The names of the table's columns, as the DataFrame spells them. */
  String[] names() {
    return Arrays.stream(chosen).mapToObj(header.columns()::get).toArray(String[]::new);
  }

  /**
   * A column for each of the {@link #names}, and then the {@link #GROUP} and the {@link #ORDER}.
   * That is the user's column, if there is one, and then each row's place in the DataFrame.
   */
  Dataset<Row> cells() {
    List<Column> cells = new ArrayList<>();
    for (int column : chosen) {
      cells.add(cell(column).as(alias(column)));
    }
    cells.add(col(alias(group)).as(GROUP));
    cells.add(
        struct(
                Stream.concat(
                        order.stream().mapToObj(column -> col(alias(column))),
                        Stream.of(monotonically_increasing_id().as("place")))
                    .toArray(Column[]::new))
            .as(ORDER));
    return frame
        .toDF(
            IntStream.range(0, header.columns().size())
                .mapToObj(Selection::alias)
                .toArray(String[]::new))
        .select(cells.toArray(Column[]::new));
  }

  /** Every type that is left as it is prints all its digits. */
  private Column cell(int column) {
    DataType type = type(column);
    Column cell = col(alias(column));
    if (isPlain(type)) {
      return cell;
    }
    Column text = cell.cast(DataTypes.StringType);
    // With its offset, an hour in which the clocks change is still an hour long.
    return type instanceof TimestampType ? concat(text, date_format(cell, "XXX")) : text;
  }

  private boolean isReadable(int column) {
    DataType type = type(column);
    return isPlain(type) || isTime(type) || type instanceof NullType;
  }

  private static boolean isPlain(DataType type) {
    return type instanceof NumericType || type instanceof StringType || type instanceof BooleanType;
  }

  private static boolean isTime(DataType type) {
    return type instanceof DateType
        || type instanceof TimestampType
        || type instanceof TimestampNTZType;
  }

  private DataType type(int column) {
    return frame.schema().fields()[column].dataType();
  }

  /** Where a column that the model needs is among the {@link #cells}. */
  private int place(String name) {
    int column = find(name);
    if (!isReadable(column)) {
      throw new InputException(
          "column '%s' has the type %s, which a model cannot read. Cast it to a number, text, a date or a timestamp."
              .formatted(header.columns().get(column), type(column).simpleString()));
    }
    return Arrays.binarySearch(chosen, column);
  }

  /** Text would put 10 before 2. */
  private int findOrder(String name) {
    int column = find(name);
    if (!(type(column) instanceof NumericType || isTime(type(column)))) {
      throw new InputException(
          "column '%s' has the type %s, which cannot give the order of rows. Cast it to a number or a timestamp."
              .formatted(name, type(column).simpleString()));
    }
    return column;
  }

  private String defaultTime() {
    return Stream.of("time", "t")
        .filter(name -> header.columns().stream().anyMatch(c -> c.strip().equalsIgnoreCase(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the DataFrame has no column called 'time' or 't'. Name the time column with data.time."));
  }

  private int find(String name) {
    try {
      return (int) header.numbers(name)[0];
    } catch (InputException e) {
      throw new InputException(
          "cannot read '%s' from the DataFrame. %s"
              .formatted(name, String.valueOf(e.getMessage()).replaceFirst("^numbers: data", "It")),
          e);
    }
  }

  /** Spark reads dots and backticks in a name as syntax, so columns go by their places. */
  private static String alias(int column) {
    return "c" + column;
  }
}
