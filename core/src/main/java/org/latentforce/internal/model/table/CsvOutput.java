package org.latentforce.internal.model.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes a result file: UTF-8, commas, decimal points and line feeds, on every system. */
public final class CsvOutput implements Closeable {
  private final CsvWriter writer;
  private final List<String> row = new ArrayList<>();

  /** Writes to a stream, which it buffers and, in the end, closes. */
  public CsvOutput(OutputStream out) {
    this.writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new OtherDelimiters())
            .build(out, StandardCharsets.UTF_8);
  }

  public static CsvOutput create(Path file) throws IOException {
    return new CsvOutput(Files.newOutputStream(file));
  }

  /**
   * Adds text, such as a name or a time's label. What a spreadsheet would run as a formula gets an
   * apostrophe in front; a number with a sign does not.
   */
  public CsvOutput text(String text) {
    row.add(Cells.guarded(text));
    return this;
  }

  public CsvOutput texts(List<String> texts) {
    texts.forEach(this::text);
    return this;
  }

  /** Adds a number that reads back as the same double. */
  public CsvOutput number(double value) {
    row.add(Digits.exact(value));
    return this;
  }

  /** Adds a number, rounded to some significant digits. */
  public CsvOutput number(double value, int digits) {
    row.add(Digits.significant(value, digits));
    return this;
  }

  public void endRow() throws IOException {
    write(() -> writer.writeRecord(row));
    row.clear();
  }

  /** Writes each line of the text after a {@code #}, between rows. */
  public void comment(String text) throws IOException {
    write(() -> writer.writeComment(text));
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static void write(Runnable action) throws IOException {
    try {
      action.run();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getCause() == null ? e.getMessage() : e.getCause().getMessage(), e);
    }
  }

  /** Quotes text that a spreadsheet set to semicolons or tabs would split into new cells. */
  private static final class OtherDelimiters implements QuoteStrategy {
    @Override
    public boolean quoteNonEmpty(int line, int field, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }
}
