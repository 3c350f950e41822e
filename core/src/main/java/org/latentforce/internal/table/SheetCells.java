package org.latentforce.internal.table;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;

/** Turns a workbook's cells into text. A number whose format is a date becomes an ISO date. */
final class SheetCells {
  private static final double MILLISECONDS_A_DAY = 86_400_000;
  private static final double LAST_DAY = 2_958_466;

  private enum Kind {
    NUMBER,
    DATE,
    TIMESTAMP,
    CLOCK
  }

  private final Workbook workbook;
  private final char decimal;
  private final List<Kind> kinds;

  SheetCells(Workbook workbook, char decimal) {
    this.workbook = workbook;
    this.decimal = decimal;
    kinds = workbook.styles().stream().map(format -> kind(format.id(), format.code())).toList();
  }

  /** Gives a reader each row that is not blank, for as long as it returns true. */
  void read(Workbook.Sheet sheet, Predicate<Line> reader) throws IOException, XMLStreamException {
    try (XmlPart xml = workbook.open(sheet.part())) {
      int number = 0;
      int data = xml.nextWithin(0, "sheetData") ? xml.depth() : 0;
      while (xml.nextWithin(data, "row")) {
        String stated = xml.attribute("r");
        number = stated.isEmpty() ? number + 1 : Integer.parseInt(stated);
        Line line = new Line(number, cells(xml));
        if (line.filled() > 0 && !reader.test(line)) {
          return;
        }
      }
    }
  }

  private List<String> cells(XmlPart xml) throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    int row = xml.depth();
    int column = -1;
    while (xml.nextWithin(row, "c")) {
      String address = xml.attribute("r");
      column = address.isEmpty() ? column + 1 : column(address);
      while (cells.size() <= column) {
        cells.add("");
      }
      cells.set(column, Cells.trim(text(xml)));
    }
    return cells;
  }

  /** The column of an address such as AB12, from zero. */
  private static int column(String address) throws XMLStreamException {
    int column = 0;
    for (int i = 0; i < address.length() && Character.isLetter(address.charAt(i)); i++) {
      column = 26 * column + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
      if (column > Limits.COLUMNS) {
        throw new XMLStreamException("no sheet has a cell " + address);
      }
    }
    return column - 1;
  }

  private String text(XmlPart xml) throws XMLStreamException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = null;
    String formula = null;
    int cell = xml.depth();
    while (xml.nextWithin(cell)) {
      switch (xml.name()) {
        case "v" -> value = xml.text();
        case "is" -> value = xml.richText();
        case "f" -> formula = xml.text();
        default -> {}
      }
    }
    if (value == null || (value.isBlank() && !type.equals("str"))) {
      // A formula that was never calculated must not pass for a missing value.
      return formula == null ? "" : "=" + formula;
    }
    return switch (type) {
      case "", "n" -> number(value, style.isEmpty() ? 0 : Integer.parseInt(style));
      case "s" -> workbook.string(Integer.parseInt(value.strip()));
      case "b" -> String.valueOf(value.strip().matches("1|true"));
      default -> value;
    };
  }

  private String number(String written, int style) {
    double days;
    try {
      // Adding zero takes the sign off a negative one.
      days = Double.parseDouble(written) + 0.0;
    } catch (NumberFormatException e) {
      return written;
    }
    Kind kind = style < kinds.size() ? kinds.get(style) : Kind.NUMBER;
    if (!Double.isFinite(days)) {
      return written;
    }
    return kind == Kind.NUMBER || days < 0 || days >= LAST_DAY
        ? Digits.exact(days).replace('.', decimal)
        : time(days, kind);
  }

  /** A spreadsheet keeps time to the millisecond; digits beyond that are rounding error. */
  private String time(double days, Kind kind) {
    Duration elapsed = Duration.ofMillis(Math.round(days * MILLISECONDS_A_DAY));
    if (kind == Kind.CLOCK && days < 10_000) {
      String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(elapsed));
      return (elapsed.toHours() < 10 ? "0" : "") + elapsed.toHours() + clock.substring(2);
    }
    // The 1900 system counts a 29 February 1900, which never was.
    LocalDate epoch =
        workbook.from1904()
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
    LocalDateTime time = epoch.atStartOfDay().plus(elapsed);
    return kind == Kind.DATE && time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' ');
  }

  /** Goes by the built-in formats of ECMA-376, and by the letters of any other. */
  private static Kind kind(int id, String format) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33) {
      return Kind.CLOCK;
    }
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return id == 22 ? Kind.TIMESTAMP : Kind.DATE;
    }
    String letters =
        format
            .toLowerCase(Locale.ROOT)
            .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general", "");
    boolean clock = letters.contains("h") || letters.contains("s");
    boolean date = letters.contains("y") || letters.contains("d") || letters.contains("mmm");
    return date ? (clock ? Kind.TIMESTAMP : Kind.DATE) : clock ? Kind.CLOCK : Kind.NUMBER;
  }
}
