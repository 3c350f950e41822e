package org.latentforce.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.latentforce.error.InputException;

/** Reads one sheet of an xlsx workbook. Nothing loads the library until this class is used. */
final class Workbooks {
  private final String source;
  private final ReadOptions options;
  private final NumberStyle style;
  private final List<Sheet> sheets;
  private final SheetCells cells;

  private Workbooks(
      String source, ReadableWorkbook workbook, boolean from1904, ReadOptions options) {
    Character decimal = options.decimal();
    this.source = source;
    this.options = options;
    this.style = decimal == null ? NumberStyle.PLAIN : new NumberStyle(decimal, true);
    this.sheets = workbook.getSheets().toList();
    this.cells = new SheetCells(from1904 || workbook.isDate1904(), style.decimal());
  }

  static Table read(String source, byte[] content, ReadOptions options) {
    try {
      WorkbookParts parts = WorkbookParts.of(content);
      Limits.check(source, parts.bytes(), Limits.UNPACKED_BYTES, "bytes when unpacked");
      try {
        return read(source, content, parts, options);
      } catch (ExcelReaderException | IllegalStateException e) {
        return read(source, WorkbookParts.withDatesAsText(content), parts, options);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports damage with many kinds of unchecked exception.
      throw new InputException(
          source
              + ": this is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV.",
          e);
    }
  }

  private static Table read(String source, byte[] content, WorkbookParts parts, ReadOptions options)
      throws IOException {
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(content), new ReadingOptions(true, true))) {
      return new Workbooks(source, workbook, parts.from1904(), options).read();
    }
  }

  private record Candidate(Sheet sheet, Header header) {}

  private Table read() throws IOException {
    Candidate chosen = choose();
    String name = source + ", sheet " + Cells.quote(chosen.sheet().getName());
    Body body = new Body(name, name + ", row ", chosen.header());
    try (Stream<Line> lines = lines(chosen.sheet())) {
      lines.forEach(body::take);
    }
    return body.build(style);
  }

  /** The one sheet whose header has the most wanted names. */
  private Candidate choose() throws IOException {
    List<Candidate> best = new ArrayList<>();
    int most = 0;
    for (Sheet sheet : eligible()) {
      try (Stream<Line> lines = lines(sheet)) {
        Header header = Header.find(lines.limit(Header.REACH).toList(), options.wanted());
        if (header != null && header.matches() >= most) {
          if (header.matches() > most) {
            best.clear();
          }
          most = header.matches();
          best.add(new Candidate(sheet, header));
        }
      }
    }
    if (best.isEmpty()) {
      throw new InputException(
          source + ": the sheet is empty. It needs a header and rows of data.");
    }
    if (best.size() > 1) {
      throw new InputException(
          "%s: the table could be on any of the sheets %s. Choose one with data.sheet."
              .formatted(source, names(best.stream().map(Candidate::sheet))));
    }
    return best.get(0);
  }

  private List<Sheet> eligible() {
    String wanted = options.sheet();
    if (wanted == null) {
      return sheets.stream()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .toList();
    }
    List<Sheet> named =
        sheets.stream()
            .filter(sheet -> Cells.fold(sheet.getName()).equals(Cells.fold(wanted)))
            .toList();
    if (named.isEmpty()) {
      throw new InputException(
          "%s: there is no sheet %s. Set data.sheet to one of %s."
              .formatted(source, Cells.quote(wanted), names(sheets.stream())));
    }
    return named;
  }

  private Stream<Line> lines(Sheet sheet) throws IOException {
    return sheet.openStream().map(cells::line).filter(line -> line.filled() > 0);
  }

  private static String names(Stream<Sheet> sheets) {
    return sheets.map(sheet -> Cells.quote(sheet.getName())).collect(Collectors.joining(", "));
  }
}
