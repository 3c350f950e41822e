package org.latentforce.plugin.tables;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.TableReader.Cell;
import org.latentforce.spi.TableReader.Grid;
import org.latentforce.spi.TableReader.Mark;
import org.latentforce.spi.TableReader.Row;
import org.latentforce.spi.TableReader.Unreadable;

/** Text as one delimiter splits it. */
final class DelimitedGrid implements Grid {
  /** A last line that decoded text never has. Only a quote that is left open can swallow it. */
  static final String END = "\0";

  /** As many as a sheet has columns. */
  private static final int MOST_CELLS = 16_384;

  private static final Set<Mark> QUOTED = Set.of(Mark.QUOTED);

  private final String written;
  private final char delimiter;
  private @Nullable String escaped;

  DelimitedGrid(String written, char delimiter) {
    this.written = written;
    this.delimiter = delimiter;
  }

  @Override
  public Optional<Character> delimiter() {
    return Optional.of(delimiter);
  }

  @Override
  public void read(Predicate<Row> rows) {
    if (escaped == null) {
      escaped = withDittosEscaped();
    }
    parse(escaped, rows);
  }

  /**
   * A cell that is a lone quote may open a long cell, or be a ditto mark. It is that if the rows
   * from just before the first such cell to the last then have one length.
   */
  private String withDittosEscaped() {
    String edge = Pattern.quote(String.valueOf(delimiter));
    Matcher lone =
        Pattern.compile("\"(?<=[\\n%s]\")(?=[\\n%s])".formatted(edge, edge)).matcher(written);
    if (written.indexOf('"') < 0 || !lone.find()) {
      return written;
    }
    String marked = lone.replaceAll("\"\"\"\"");
    List<Integer> lengths = new ArrayList<>();
    List<Boolean> dittos = new ArrayList<>();
    try {
      parse(
          marked,
          row -> {
            if (!row.cells().get(0).text().startsWith("# ")) {
              lengths.add(row.cells().size());
              dittos.add(row.cells().stream().anyMatch(cell -> cell.text().equals("\"")));
            }
            return true;
          });
    } catch (Unreadable e) {
      return written;
    }
    List<Integer> around =
        lengths.subList(Math.max(0, dittos.indexOf(true) - 1), dittos.lastIndexOf(true) + 1);
    return around.stream().distinct().count() == 1 ? marked : written;
  }

  private void parse(String text, Predicate<Row> rows) {
    Fields fields = new Fields();
    int last = 0;
    try {
      for (Row row :
          CsvReader.builder()
              .fieldSeparator(delimiter)
              .ignoreDifferentFieldCount(true)
              .acceptCharsAfterQuotes(true)
              .build(fields, text)) {
        last = row.number();
        if (!row.cells().isEmpty() && (row.cells().get(0).text().equals(END) || !rows.test(row))) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw new Unreadable(
          last + 1,
          "a row is over the limit of 16,384 cells or 16 million characters. Look for a quote that is never closed.");
    }
    throw new Unreadable(
        last, "a quote (\") opens in this row and is not closed. Close or remove it.");
  }

  /** Makes rows of what the parser finds. */
  private final class Fields extends AbstractBaseCsvCallbackHandler<Row> {
    private List<Cell> cells = new ArrayList<>();

    @Override
    protected void handleBegin(long line) {
      cells = new ArrayList<>();
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      if (cells.size() == MOST_CELLS) {
        throw new CsvParseException("too many cells");
      }
      String text = new String(buffer, offset, length);
      if (delimiter == ' ' && cells.size() == 1 && cells.get(0).equals(Cell.of("#"))) {
        // A comment's mark joins its first word, as it does with any other delimiter.
        cells.set(0, Cell.of(text.isEmpty() ? "#" : "# " + text));
      } else if (quoted) {
        cells.add(new Cell(text, QUOTED));
      } else if (delimiter != ' ' || length > 0) {
        cells.add(unquoted(text));
      }
    }

    @Override
    protected RecordWrapper<Row> buildRecord() {
      return wrapRecord(new Row((int) getStartingLineNumber(), cells, false));
    }

    /** Padding hides quotes from the parser. */
    private static Cell unquoted(String text) {
      String bare = text.strip();
      return bare.length() > 1 && bare.startsWith("\"") && bare.endsWith("\"")
          ? new Cell(bare.substring(1, bare.length() - 1), QUOTED)
          : Cell.of(text);
    }
  }
}
