package org.latentforce.internal.model.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;

/**
 * Named columns of cells, with the place that each row came from. It is immutable. Cells stay text
 * until they are asked for as numbers, so a column that nobody uses may hold anything.
 *
 * <p>{@link TableFiles} reads one from a file, and {@link TableArchive} saves one.
 */
public final class Table {

  private static final CharMatcher SEPARATORS = CharMatcher.anyOf(" _.");

  /** The forms in which names are compared, from the strictest. */
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(name -> name, Cells::fold, name -> SEPARATORS.collapseFrom(Cells.fold(name), ' '));

  private final String source;
  private final List<Column> columns;
  private final List<String> names;
  private final Places places;
  private final Remarks remarks;

  /** The keys of the doubts that its user has waived. */
  private final Set<String> allowed;

  /** For an extract, where its rows and its columns stand in the whole. */
  private final @Nullable Within within;

  /** The columns by their names, under each of the {@link #SPELLINGS}. */
  private final List<Supplier<ListMultimap<String, Integer>>> byName =
      SPELLINGS.stream().map(this::indexBy).toList();

  record Within(int[] rows, int[] columns) {}

  Table(String source, List<Column> columns, Places places, Remarks remarks) {
    this(source, columns, places, remarks, Set.of(), null);
  }

  Table(
      String source,
      List<Column> columns,
      Places places,
      Remarks remarks,
      Set<String> allowed,
      @Nullable Within within) {
    this.within = within;
    this.allowed = allowed;
    this.remarks = remarks;
    this.source = source;
    this.columns = List.copyOf(columns);
    names = columns.stream().map(Column::name).toList();
    this.places = places;
  }

  /** Starts a table in memory, which messages will call {@code source}. */
  public static Builder builder(String source) {
    return new Builder(source);
  }

  /** What messages call the table, such as {@code data.csv}. */
  public String source() {
    return source;
  }

  public int rows() {
    return places.lines().length;
  }

  /** Whether any of its rows came from a later file than its first. */
  public boolean isJoined() {
    return Arrays.stream(places.files()).anyMatch(file -> file > 0);
  }

  public Remarks remarks() {
    return remarks;
  }

  public Set<String> allowed() {
    return allowed;
  }

  /** The same table, to be taken as it stands in spite of some more doubts. */
  public Table allowing(Collection<String> doubts) {
    return new Table(
        source,
        columns,
        places,
        remarks,
        Sets.union(allowed, Set.copyOf(doubts)).immutableCopy(),
        within);
  }

  private Table with(List<Column> others) {
    return new Table(source, others, places, remarks, allowed, within);
  }

  /** The same with a decimal mark for each column of text whose own was only detected. */
  public Table withDecimal(char decimal) {
    return with(
        columns.stream()
            .map(column -> column.with(new NumberStyle(decimal, true), false))
            .toList());
  }

  /** The same with other text in one column, whose numbers are spelt as before. */
  public Table rewritten(int column, IntFunction<String> cell) {
    List<Column> others = new ArrayList<>(columns);
    others.set(column, columns.get(column).rewritten(IntStream.range(0, rows()), cell));
    return with(others);
  }

  /** The same with an empty column for each of some names that it lacks. */
  public Table padded(List<String> names) {
    return with(
        Stream.concat(
                columns.stream(),
                names.stream()
                    .distinct()
                    .filter(name -> find(name).isEmpty())
                    .map(name -> Column.empty(name, rows())))
            .toList());
  }

  /** The names of the columns, as the header spells them. */
  public List<String> names() {
    return names;
  }

  /** A row's line in its file or its row in its sheet, from one. */
  public int line(int row) {
    return places.lines()[row];
  }

  /** Tells a cell from the others, and is the same in every extract of its table. */
  public long identity(int row, int column) {
    return within == null
        ? ((long) row << Integer.SIZE) + column
        : ((long) within.rows[row] << Integer.SIZE) + within.columns[column];
  }

  /** A row's place, such as {@code data.csv:12}. */
  public String place(int row) {
    return places.of(row);
  }

  /** The column of that name or, failing that, the one that differs only in case or separators. */
  public OptionalInt find(String name) {
    for (int i = 0; i < SPELLINGS.size(); i++) {
      List<Integer> found = byName.get(i).get().get(SPELLINGS.get(i).apply(name));
      if (found.size() > 1) {
        throw new InputException(
            "%s: columns %s and %s are both called %s. Rename one of them."
                .formatted(source, found.get(0) + 1, found.get(1) + 1, Cells.quote(name)));
      }
      if (!found.isEmpty()) {
        return OptionalInt.of(found.get(0));
      }
    }
    return OptionalInt.empty();
  }

  /** The same, or −1. */
  public int indexOf(String name) {
    return find(name).orElse(-1);
  }

  /** Whether some text occurs in a column's cells, when they are written end to end. */
  public boolean mentions(int column, String text) {
    return columns.get(column).characters().contains(text);
  }

  /** Whether it has the same columns as another, cell for cell. */
  public boolean hasCellsOf(Table other) {
    return columns.size() == other.columns.size()
        && Streams.zip(columns.stream(), other.columns.stream(), Column::hasCellsOf)
            .allMatch(same -> same);
  }

  /**
   * A column that must exist.
   *
   * @param place what asks for it, such as {@code model.conf:2}
   */
  public int column(String name, String place) {
    OptionalInt found = find(name);
    if (found.isEmpty()) {
      throw new InputException(
          "%s: %s has no column %s. %s"
              .formatted(place, source, Cells.quote(name), AbsentColumns.offer(this, name)));
    }
    return found.getAsInt();
  }

  /** A cell such as {@code <0.05}, if it is one. */
  public Optional<Limit> limit(int row, int column) {
    return Limit.of(text(row, column), columns.get(column).style());
  }

  /** A cell's text, without padding. */
  public String text(int row, int column) {
    return columns.get(column).text(row);
  }

  /** A cell as the name of a series or group, with one spelling for each accented letter. */
  public String name(int row, int column) {
    String text = text(row, column);
    if (text.isEmpty()) {
      throw error(row, column, "is empty. Give every row a name in this column.");
    }
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** A cell as a finite number, or NaN if it is missing. True and false are 1 and 0. */
  public double number(int row, int column) {
    String text = text(row, column);
    String canonical = columns.get(column).style().canonical(text);
    if (canonical != null) {
      double value = Double.parseDouble(canonical);
      if (Double.isInfinite(value)) {
        throw error(row, column, "is too large. Use larger units.");
      }
      return value;
    }
    if (Cells.isMissing(text)) {
      return Double.NaN;
    }
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return text.equalsIgnoreCase("true") ? 1 : 0;
    }
    throw notANumber(row, column);
  }

  /** A column as numbers, with NaN where a cell is missing. */
  public double[] numbers(int column) {
    double[] numbers = new double[rows()];
    Arrays.setAll(numbers, row -> number(row, column));
    return numbers;
  }

  /** A cell as a number with all its digits, if it is one within the range of a double. */
  public Optional<BigDecimal> decimal(int row, int column) {
    String canonical = columns.get(column).style().canonical(text(row, column));
    return canonical == null ? Optional.empty() : Digits.parse(canonical);
  }

  /** Whether a cell is a number with one decimal mark or the other. */
  public boolean looksNumeric(int row, int column) {
    return NumberStyle.couldBeNumber(text(row, column));
  }

  /** The error for a cell that should be a number and is not. */
  public InputException notANumber(int row, int column) {
    if (limit(row, column).isPresent()) {
      return error(
          row,
          column,
          "lies beyond a limit of detection, and to leave it out would bias the fit. Give its observation that limit, as in censored(normal(x, noise), lower = 0.05).");
    }
    return error(
        row,
        column,
        looksNumeric(row, column)
                && columns.get(column).style().canonical(text(row, column)) == null
            ? "has a point or a comma whose meaning is not clear. Set data.decimal to \".\" or"
                + " \",\", and use that decimal mark throughout."
            : "is not a finite number. Correct it, or leave the cell empty if the value is missing.");
  }

  /**
   * An error about a cell, with its file, row, column and value.
   *
   * @param complaint the rest of a sentence whose subject is the cell, and the cure
   */
  public InputException error(int row, int column, String complaint) {
    return new InputException(
        "%s: %s in column %s %s"
            .formatted(
                place(row),
                Cells.quote(text(row, column)),
                Cells.quote(columns.get(column).name()),
                complaint));
  }

  /** Some of the rows, in the given order. They keep their places. */
  public Table select(int[] rows) {
    return new Table(
        source,
        columns.stream().map(column -> column.select(rows)).toList(),
        places.select(rows),
        new Remarks(List.of(), remarks.warnings(), remarks.doubts(), remarks.group()),
        allowed,
        null);
  }

  Places places() {
    return places;
  }

  List<Column> columns() {
    return columns;
  }

  private Supplier<ListMultimap<String, Integer>> indexBy(UnaryOperator<String> spelling) {
    return Suppliers.memoize(
        () ->
            Multimaps.index(
                IntStream.range(0, columns.size()).iterator(), i -> spelling.apply(names.get(i))));
  }

  /** Collects columns of equal length. It copies them. */
  public static final class Builder {
    private final String source;
    private final List<Column> columns = new ArrayList<>();

    private Builder(String source) {
      this.source = source;
    }

    /** Adds numbers, which read back bit for bit. NaN is a missing value. */
    public Builder add(String name, double[] values) {
      Column.Builder cells = new Column.Builder();
      for (double value : values) {
        cells.add(Digits.exact(value));
      }
      return add(cells.build(name, NumberStyle.PLAIN));
    }

    /** Adds text, whose numbers are read as a file's are. */
    public Builder add(String name, String[] values) {
      Column.Builder cells = new Column.Builder();
      for (String value : values) {
        cells.add(value == null ? "" : Cells.trim(value));
      }
      return add(cells.build(name, null));
    }

    private Builder add(Column column) {
      if (!columns.isEmpty() && column.ends().length != rows()) {
        throw new InputException(
            "%s: column %s has %s values, but %s has %s. Pad the shorter with NaN."
                .formatted(
                    source,
                    Cells.quote(column.name()),
                    column.ends().length,
                    Cells.quote(columns.get(0).name()),
                    rows()));
      }
      columns.add(column);
      return this;
    }

    public Table build() {
      Limits.check(source, rows(), columns.size());
      return new Table(
          source,
          Column.detected(columns),
          Places.inOneFile(source + ", row ", IntStream.rangeClosed(1, rows()).toArray()),
          Remarks.NONE);
    }

    private int rows() {
      return columns.isEmpty() ? 0 : columns.get(0).ends().length;
    }
  }
}
