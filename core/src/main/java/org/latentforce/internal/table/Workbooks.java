package org.latentforce.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.latentforce.error.InputException;
import org.latentforce.internal.table.Workbook.Sheet;

/** Reads one sheet of an xlsx workbook. */
final class Workbooks {
  private final String source;
  private final ReadOptions options;
  private final NumberStyle style;
  private final List<Sheet> sheets;
  private final SheetCells cells;

  private Workbooks(String source, Workbook workbook, ReadOptions options) {
    Character decimal = options.decimal();
    this.source = source;
    this.options = options;
    this.style = decimal == null ? NumberStyle.PLAIN : new NumberStyle(decimal, true);
    this.sheets = workbook.sheets();
    this.cells = new SheetCells(workbook, style.decimal());
  }

  static Table read(String source, byte[] content, ReadOptions options) {
    try {
      ZipParts parts = new ZipParts(content);
      Limits.check(source, parts.bytes(), Limits.UNPACKED_BYTES, "bytes when unpacked");
      return new Workbooks(source, new Workbook(parts), options).read();
    } catch (InputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // Damage shows as offsets and indices that are out of range, and numbers that are none.
      throw new InputException(
          source
              + ": this is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV.",
          e);
    }
  }

  private record Candidate(Sheet sheet, Header header) {}

  private Table read() throws IOException, XMLStreamException {
    Candidate chosen = choose();
    String name = source + ", sheet " + Cells.quote(chosen.sheet().name());
    Body body = new Body(name, name + ", row ", chosen.header());
    cells.read(
        chosen.sheet(),
        line -> {
          body.take(line);
          return true;
        });
    return body.build(style);
  }

  /** The one sheet whose header has the most wanted names. */
  private Candidate choose() throws IOException, XMLStreamException {
    List<Candidate> best = new ArrayList<>();
    int most = 0;
    for (Sheet sheet : eligible()) {
      List<Line> top = new ArrayList<>();
      cells.read(sheet, line -> top.add(line) && top.size() < Header.REACH);
      Header header = Header.find(top, options.wanted());
      if (header != null && header.matches() >= most) {
        if (header.matches() > most) {
          best.clear();
        }
        most = header.matches();
        best.add(new Candidate(sheet, header));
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
      return sheets.stream().filter(Sheet::visible).toList();
    }
    List<Sheet> named =
        sheets.stream()
            .filter(sheet -> Cells.fold(sheet.name()).equals(Cells.fold(wanted)))
            .toList();
    if (named.isEmpty()) {
      throw new InputException(
          "%s: there is no sheet %s. Set data.sheet to one of %s."
              .formatted(source, Cells.quote(wanted), names(sheets.stream())));
    }
    return named;
  }

  private static String names(Stream<Sheet> sheets) {
    return sheets.map(sheet -> Cells.quote(sheet.name())).collect(Collectors.joining(", "));
  }
}
