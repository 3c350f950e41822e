package org.latentforce;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.language.FileKeys;
import org.latentforce.internal.model.table.ReadOptions;
import org.latentforce.internal.model.table.Readers;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.model.table.TableFiles;
import org.latentforce.internal.results.output.ForwardTables;
import org.latentforce.internal.wiring.Discovery;

/** A table: named columns of equal length. Columns that a model does not name are ignored. */
public final class Data {
  private final Table table;

  Data(Table table) {
    this.table = table;
  }

  /** {@return a builder with no columns} */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Reads delimited text or an xlsx workbook, with the readers on the class path, and detects its
   * form. To state the form, or a sheet, use the model's {@code data} keys and {@link
   * Latentforce#readData}.
   *
   * @param file the file
   * @return the table
   */
  public static Data read(Path file) {
    return new Data(
        TableFiles.read(file, ReadOptions.wanting(), Readers.of(Discovery.onClassPath())));
  }

  /** {@return the names of the columns} */
  public List<String> columns() {
    return table.names();
  }

  /** {@return the number of rows} */
  public int rows() {
    return table.rows();
  }

  /**
   * Reads a column as numbers.
   *
   * @param column its name
   * @return a number for each row, which is NaN where the cell is missing
   */
  public double[] numbers(String column) {
    return table.numbers(table.column(column, "numbers"));
  }

  /**
   * Reads a column as text.
   *
   * @param column its name
   * @return each row's cell
   */
  public List<String> texts(String column) {
    int index = table.column(column, "texts");
    return IntStream.range(0, rows()).mapToObj(row -> table.text(row, index)).toList();
  }

  /**
   * Takes some rows, such as those to hold out.
   *
   * @param rows their numbers, from zero
   * @return a table of them, in that order
   */
  public Data select(int... rows) {
    return new Data(table.select(rows));
  }

  /**
   * {@return the table as CSV, in which text that a spreadsheet would run has an apostrophe in
   * front}
   */
  public String csv() {
    return ForwardTables.text(out -> ForwardTables.data(table, out));
  }

  /**
   * Takes this table as it stands in spite of some doubts, as {@code data.allow} does for every
   * table of a model. It serves for rows that come after a fit.
   *
   * @param doubts their names, as a refusal gives them
   * @return the same rows
   */
  public Data allowing(String... doubts) {
    DataSettings keys = FileKeys.read(Map.of("data.allow", List.of(doubts).toString()));
    return new Data(table.allowing(keys.rules().allowed()));
  }

  Table table() {
    return table;
  }

  /** Collects columns. */
  public static final class Builder {
    private final Table.Builder table = Table.builder("data");

    private Builder() {}

    /**
     * Adds a column of numbers.
     *
     * @param name its name
     * @param values NaN is a missing value
     * @return this builder
     */
    public Builder column(String name, double... values) {
      table.add(name, values);
      return this;
    }

    /**
     * Adds a column of text, such as dates or the names of series. Cells are read as a file's are.
     *
     * @param name its name
     * @param values empty text is a missing value
     * @return this builder
     */
    public Builder column(String name, List<String> values) {
      table.add(name, values.toArray(String[]::new));
      return this;
    }

    /** {@return the table as it now stands} */
    public Data build() {
      return new Data(table.build());
    }
  }
}
