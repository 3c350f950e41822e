package org.latentforce.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;

/** Reads CSV and its relatives, line by line. */
final class DelimitedText {
  /** In order of preference. */
  private static final String DELIMITERS = ",;\t| ";

  /** A last line that decoded text never has. Only a quote that is left open can swallow it. */
  private static final String END = "\0";

  private final String source;
  private final char delimiter;
  private final Iterator<CsvRecord> records;
  private int lastLine;
  private boolean ended;
  private boolean overflowed;

  private DelimitedText(String source, String text, char delimiter) {
    this.source = source;
    this.delimiter = delimiter;
    this.records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .ignoreDifferentFieldCount(true)
            .acceptCharsAfterQuotes(true)
            .ofCsvRecord(text)
            .iterator();
  }

  static Table read(String source, String content, ReadOptions options) {
    // FastCSV 3.7 misses the line feed after a quoted cell that holds a lone carriage return.
    String text = content.replace("\r\n", "\n").replace('\r', '\n') + "\n" + END;
    Character given = options.delimiter();

    Header header = null;
    char delimiter = ',';
    for (char candidate : (given == null ? DELIMITERS : given.toString()).toCharArray()) {
      DelimitedText reader = new DelimitedText(source, text, candidate);
      Header found = Header.find(reader.head(), options.wanted());
      if (reader.overflowed && header == null && (found == null || found.matches() == 0)) {
        delimiter = candidate;
        break;
      }
      if (found != null && (header == null || beats(found, header, candidate))) {
        header = found;
        delimiter = candidate;
      }
      if (header != null && header.matches() > 1 && header.followers() > 0) {
        break;
      }
    }
    if (header == null) {
      new DelimitedText(source, text, delimiter).drain(line -> {});
      throw new InputException(source + ": the file is empty. It needs a header and rows of data.");
    }
    Character decimal = options.decimal();
    return withDittos(
        source, text, delimiter, header, decimal == null ? null : new NumberStyle(decimal, true));
  }

  /**
   * A cell that is a lone quote may open a long cell, or be a ditto mark. It is that if the rows
   * then all fit.
   */
  private static Table withDittos(
      String source, String text, char delimiter, Header header, @Nullable NumberStyle style) {
    String edge = Pattern.quote(String.valueOf(delimiter));
    Matcher lone =
        Pattern.compile("\"(?<=[\\n%s]\")(?=[\\n%s])".formatted(edge, edge)).matcher(text);
    if (text.indexOf('"') < 0 || !lone.find()) {
      return rows(source, text, delimiter, header, style).table();
    }
    long line = 1 + text.chars().limit(lone.start()).filter(c -> c == '\n').count();
    Read marked;
    try {
      marked = rows(source, lone.replaceAll("\"\"\"\""), delimiter, header, style);
    } catch (InputException e) {
      return rows(source, text, delimiter, header, style).table();
    }
    try {
      Table plain = rows(source, text, delimiter, header, style).table();
      if (!marked.even() || plain.rows() >= marked.table().rows()) {
        return plain;
      }
    } catch (InputException e) {
      if (!marked.even()) {
        throw e;
      }
    }
    return marked
        .table()
        .warning(
            "%s:%s: a lone \" is read as that character, and not as the value above it. Write the value out if the model uses its column."
                .formatted(source, line));
  }

  /** A table, and whether all its rows had as many cells. */
  private record Read(Table table, boolean even) {}

  private static Read rows(
      String source, String text, char delimiter, Header found, @Nullable NumberStyle style) {
    boolean named =
        RowNames.leadRows(
            found.line(), new DelimitedText(source, text, delimiter).head(), text, delimiter);
    Header header = named ? found.afterRowNames() : found;
    Body body = new Body(source, source + ":", header);
    if (named) {
      body.warn(
          "names",
          header.line().number(),
          "each row has one cell more than the header, so its first is taken for a row name, as R writes them. If it is not, name every column.");
    }
    Widths widths = new Widths(source, header.line(), delimiter, body);
    new DelimitedText(source, text, delimiter)
        .drain(
            line -> {
              if (body.take(line)) {
                widths.check(line);
              }
            });
    return new Read(body.build(style), widths.finish());
  }

  /** Spaces also occur in titles and names, so they delimit only where nothing else fits. */
  private static boolean beats(Header found, Header best, char delimiter) {
    return Header.BY_EVIDENCE.compare(found, best) > 0
        && (delimiter != ' ' || best.followers() == 0 || found.followers() >= best.followers());
  }

  /** The first lines, as far as they can be read with this delimiter. */
  private List<Line> head() {
    List<Line> lines = new ArrayList<>();
    try {
      for (Line line = next(); line != null && lines.size() < Header.REACH; line = next()) {
        lines.add(line);
      }
      return lines;
    } catch (CsvParseException e) {
      overflowed = true;
      return lines;
    }
  }

  /** Reads to the end, so that any fault in the text is reported. */
  private void drain(Consumer<Line> reader) {
    try {
      for (Line line = next(); line != null; line = next()) {
        reader.accept(line);
      }
    } catch (CsvParseException e) {
      throw new InputException(
          source
              + ":"
              + (lastLine + 1)
              + ": a row is over the limit of 16,384 cells or 16 million characters. Look for a"
              + " quote that is never closed.",
          e);
    }
    if (!ended) {
      throw Widths.openQuote(source, lastLine);
    }
  }

  /** The next line that is not blank, or null at the end. */
  private @Nullable Line next() {
    while (records.hasNext()) {
      CsvRecord record = records.next();
      lastLine = (int) record.getStartingLineNumber();
      ended = record.getField(0).equals(END);
      List<String> cells = new ArrayList<>(record.getFieldCount());
      for (int i = 0; i < record.getFieldCount(); i++) {
        String field = record.getField(i);
        if (delimiter != ' ' || !(field.isEmpty() || isLeadingHash(record, i))) {
          cells.add(Cells.unguarded(clean(field)));
        }
      }
      Line line = new Line(lastLine, cells);
      if (line.filled() > 0) {
        return delimiter == ' ' && isLeadingHash(record, 0) ? commented(line) : line;
      }
    }
    return null;
  }

  private static boolean isLeadingHash(CsvRecord record, int field) {
    return field == 0 && record.getField(0).equals("#");
  }

  /** Joins a comment's mark to its first word, as it is with any other delimiter. */
  private static Line commented(Line line) {
    List<String> cells = new ArrayList<>(line.cells());
    cells.set(0, "# " + cells.get(0));
    return new Line(line.number(), cells);
  }

  /** Removes padding, and the quotes that padding hid from the parser. */
  private static String clean(String field) {
    String cell = Cells.trim(field);
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted && !field.startsWith("\"")
        ? Cells.trim(cell.substring(1, cell.length() - 1))
        : cell;
  }
}
