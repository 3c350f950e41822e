package org.latentforce.internal.model.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.latentforce.error.InputException;

/**
 * The form in which a saved fit holds its table. Nothing is lost or detected, so it reads back to
 * the same values and the same messages, and equal tables give equal bytes.
 *
 * <p>It is CSV in UTF-8: a line with the version, the source, the number of rows and three cells
 * for each remark; the names; the decimal marks, each followed by the separator of thousands if
 * there is one; the rows, each after its line number, or its whole place if it came from a later
 * file; and a line that marks the end.
 */
public final class TableArchive {
  private static final String VERSION = "latentforce table 1";
  private static final String GROUP = "=";
  private static final String END = "end";

  private TableArchive() {}

  public static byte[] write(Table table) {
    StringWriter text = new StringWriter();
    // With CRLF a row ends whatever its cells hold; see DelimitedText.
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.CRLF).build(text)) {
      List<String> first =
          new ArrayList<>(
              List.of(
                  VERSION,
                  table.source(),
                  table.places().prefixes().get(0),
                  Integer.toString(table.rows())));
      table
          .remarks()
          .skips()
          .forEach(
              skip ->
                  first.addAll(List.of(skip.reason(), "" + skip.count(), "" + skip.firstLine())));
      table.remarks().warnings().forEach(warning -> first.addAll(List.of(warning, "", "")));
      Optional.ofNullable(table.remarks().group())
          .ifPresent(group -> first.addAll(List.of(group.column(), GROUP, group.name())));
      csv.writeRecord(first);
      csv.writeRecord(row("line", table, Column::name));
      csv.writeRecord(row("marks", table, column -> marks(column.style())));
      for (int i = 0; i < table.rows(); i++) {
        int row = i;
        csv.writeRecord(row(table.places().brief(row), table, column -> column.text(row)));
      }
      csv.writeRecord(END);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().getBytes(UTF_8);
  }

  /** Reads what {@link #write} wrote. Messages call the saved fit {@code place}. */
  public static Table read(String place, byte[] content) {
    try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(new String(content, UTF_8))) {
      return read(csv.iterator());
    } catch (IOException
        | CsvParseException
        | NoSuchElementException
        | IndexOutOfBoundsException
        | IllegalArgumentException e) {
      throw new InputException(
          place + ": the saved table is damaged or from a newer version. Fit the model again.", e);
    }
  }

  private static Table read(Iterator<CsvRecord> records) {
    CsvRecord first = records.next();
    expect(first, VERSION);
    CsvRecord names = records.next();
    CsvRecord marks = records.next();
    List<Column.Builder> cells =
        Stream.generate(Column.Builder::new).limit(names.getFieldCount() - 1L).toList();
    List<String> places = new ArrayList<>();
    for (int left = Integer.parseInt(first.getField(3)); left > 0; left--) {
      CsvRecord record = records.next();
      places.add(record.getField(0));
      for (int i = 0; i < cells.size(); i++) {
        cells.get(i).add(record.getField(i + 1));
      }
    }
    expect(records.next(), END);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      String mark = marks.getField(i + 1);
      NumberStyle style = new NumberStyle(mark.startsWith(",") ? ',' : '.', mark.length() > 1);
      columns.add(cells.get(i).build(names.getField(i + 1), style));
    }
    return new Table(
        first.getField(1),
        columns,
        Places.read(first.getField(2), places),
        remarks(first.getFields().subList(4, first.getFieldCount())));
  }

  private static Remarks remarks(List<String> cells) {
    List<Remarks.Skip> skips = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Remarks.Group group = null;
    for (int at = 0; at < cells.size(); at += 3) {
      if (cells.get(at + 1).isEmpty()) {
        warnings.add(cells.get(at));
      } else if (cells.get(at + 1).equals(GROUP)) {
        group = new Remarks.Group(cells.get(at), cells.get(at + 2));
      } else {
        skips.add(
            new Remarks.Skip(
                cells.get(at),
                Integer.parseInt(cells.get(at + 1)),
                Integer.parseInt(cells.get(at + 2))));
      }
    }
    return new Remarks(List.copyOf(skips), List.copyOf(warnings), List.of(), group);
  }

  private static void expect(CsvRecord record, String word) {
    if (!record.getField(0).equals(word)) {
      throw new IllegalArgumentException("expected " + word);
    }
  }

  private static List<String> row(String first, Table table, Function<Column, String> cell) {
    List<String> row = new ArrayList<>();
    row.add(first);
    table.columns().forEach(column -> row.add(cell.apply(column)));
    return row;
  }

  private static String marks(NumberStyle style) {
    return (style.decimal() == '.' ? ".," : ",.").substring(0, style.grouped() ? 2 : 1);
  }
}
