package org.latentforce.plugin.tables.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.TableReader.Cell;
import org.latentforce.spi.TableReader.Mark;
import org.latentforce.spi.TableReader.Row;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** Makes rows of the cells that POI finds. It is cancelled when no more are wanted. */
final class SheetRows implements XSSFSheetXMLHandler.SheetContentsHandler {
  private static final Cell EMPTY = Cell.of("");
  private static final Cell UNCALCULATED = new Cell("=formula", Set.of(Mark.UNCALCULATED));
  private static final Set<Mark> NUMBER = Set.of(Mark.NUMBER);

  private static final Pattern DIGITS = Pattern.compile("-?[\\d.]+([eE][-+]?\\d+)?");

  private final Workbooks.Shared shared;
  private final Predicate<Row> rows;
  private final CellFormatter formatter;
  private List<Cell> cells = new ArrayList<>();
  private boolean hidden;
  private int column;
  private String type = "n";
  private boolean formula;

  SheetRows(Workbooks.Shared shared, Predicate<Row> rows) {
    this.shared = shared;
    this.rows = rows;
    formatter = new CellFormatter(shared.from1904());
  }

  /** POI's handler, which also notes the attributes that POI passes over. */
  ContentHandler handler() {
    return new XSSFSheetXMLHandler(shared.styles(), shared.strings(), this, formatter, false) {
      @Override
      public void startElement(String uri, String name, String qualified, Attributes attributes)
          throws SAXException {
        note(name, attributes);
        super.startElement(uri, name, qualified, attributes);
      }
    };
  }

  private void note(String element, Attributes attributes) {
    switch (element) {
      case "row" ->
          hidden =
              Set.of("1", "true").contains(String.valueOf(attributes.getValue("hidden")))
                  || "0".equals(attributes.getValue("ht"));
      case "c" -> {
        String address = attributes.getValue("r");
        column = address == null ? column + 1 : new CellAddress(address).getColumn();
        type = Objects.requireNonNullElse(attributes.getValue("t"), "n");
        formula = false;
      }
      case "f" -> {
        // Until a value follows. It must not pass for a missing one.
        formula = column >= 0;
        if (formula) {
          put(cells, column, UNCALCULATED);
        }
      }
      default -> {}
    }
  }

  @Override
  public void startRow(int index) {
    cells = new ArrayList<>();
    column = -1;
  }

  @Override
  public void cell(@Nullable String address, @Nullable String value, @Nullable XSSFComment note) {
    String text = Objects.requireNonNullElse(value, "");
    boolean placeholder = text.isBlank() ? !type.equals("str") : shared.stale() && isZero(text);
    if (formula ? !placeholder : !text.isEmpty()) {
      put(cells, column, typed(text));
    }
  }

  /** A writer that works no formula out leaves a zero, which a format may show as a time. */
  private boolean isZero(String text) {
    return text.equals("0") || text.equals(formatter.zero());
  }

  private Cell typed(String text) {
    return switch (type) {
      case "n" -> new Cell(text, DIGITS.matcher(text).matches() ? NUMBER : Set.of());
      case "d" -> Cell.of(CellFormatter.iso(text));
      case "e" -> Cell.of(text.replaceFirst("^ERROR:", ""));
      case "b" -> Cell.of(String.valueOf(Boolean.parseBoolean(text)));
      case "str" -> Cell.of(new XSSFRichTextString(text).getString());
      default -> Cell.of(text);
    };
  }

  @Override
  public void endRow(int index) {
    column = -1;
    if (!rows.test(new Row(index + 1, cells, hidden))) {
      throw new CancellationException();
    }
  }

  static void put(List<Cell> cells, int column, Cell cell) {
    Objects.checkIndex(column, SpreadsheetVersion.EXCEL2007.getMaxColumns());
    while (cells.size() <= column) {
      cells.add(EMPTY);
    }
    cells.set(column, cell);
  }
}
