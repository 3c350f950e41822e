package org.latentforce.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.date_format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.latentforce.Data;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.Outline;
import org.latentforce.error.InputException;

/** The columns of a DataFrame that a model reads, and their way into a table. */
final class Selection {
  static final String GROUP = "group";

  private final Dataset<Row> frame;

  /** One row, in which each cell is its column's number. It matches names as any table does. */
  private final Data header;

  private final int group;
  private final int[] chosen;

  Selection(Dataset<Row> frame, String groupColumn, Latentforce latentforce, Model model) {
    this.frame = frame;
    header = header(frame.columns());
    Outline outline = latentforce.compile(model, header).outline();
    group = find(groupColumn);
    chosen =
        Stream.of(
                outline.seriesColumn().stream().toList(),
                List.of(outline.timeColumn().orElseGet(this::defaultTime)),
                outline.observedColumns(),
                outline.knownColumns(),
                outline.textColumns())
            .flatMap(List::stream)
            .mapToInt(this::find)
            .distinct()
            .toArray();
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

  /** The names of the model's columns, as the DataFrame spells them. */
  String[] names() {
    return Arrays.stream(chosen).mapToObj(header.columns()::get).toArray(String[]::new);
  }

  /**
   * A column for each of the {@link #names}, series and time first, and then the {@link #GROUP}.
   */
  Dataset<Row> cells() {
    List<Column> cells = new ArrayList<>();
    for (int column : chosen) {
      cells.add(cell(column).as(alias(column)));
    }
    cells.add(col(alias(group)).as(GROUP));
    return frame
        .toDF(
            IntStream.range(0, header.columns().size())
                .mapToObj(Selection::alias)
                .toArray(String[]::new))
        .select(cells.toArray(Column[]::new));
  }

  /** Every type that is left as it is prints all its digits, and sorts as a user expects. */
  private Column cell(int column) {
    StructField field = frame.schema().fields()[column];
    DataType type = field.dataType();
    Column cell = col(alias(column));
    if (type instanceof NumericType || type instanceof StringType || type instanceof BooleanType) {
      return cell;
    }
    Column text = cell.cast(DataTypes.StringType);
    if (type instanceof TimestampType) {
      // With its offset, an hour in which the clocks change is still an hour long.
      return concat(text, date_format(cell, "XXX"));
    }
    if (type instanceof DateType || type instanceof TimestampNTZType || type instanceof NullType) {
      return text;
    }
    throw new InputException(
        "column '%s' has the type %s, which a model cannot read. Cast it to a number, text, a date or a timestamp."
            .formatted(field.name(), type.simpleString()));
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
