package org.latentforce.internal.model.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks from their XML, with no help from the library that reads them. */
final class Books {
  static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";

  private Books() {}

  static String text(String text) {
    return "t='inlineStr'><is><t>" + text.replace("&", "&amp;").replace("<", "&lt;") + "</t></is>";
  }

  static String row(int number, String... cells) {
    StringBuilder row = new StringBuilder("<row r='" + number + "'>");
    for (int i = 0; i < cells.length; i++) {
      row.append("<c r='").append((char) ('A' + i)).append(number).append("' " + cells[i] + "</c>");
    }
    return row + "</row>";
  }

  /** The XML of some rows, whose cells are stored as numbers if they look like them. */
  static String rows(List<List<String>> rows) {
    StringBuilder xml = new StringBuilder();
    for (int i = 0; i < rows.size(); i++) {
      xml.append(row(i + 1, rows.get(i).stream().map(Books::cell).toArray(String[]::new)));
    }
    return xml.toString();
  }

  private static String cell(String text) {
    return text.isEmpty()
        ? ">"
        : text.matches("-?\\d+(\\.\\d+)?") ? "><v>" + text + "</v>" : text(text);
  }

  static byte[] workbook(String from1904, String... sheets) {
    return zipped(parts(from1904, sheets));
  }

  /**
   * Styles 1 to 5 are a date, a timestamp, a duration, a number with a unit, and a Chinese date.
   */
  static Map<String, String> parts(String from1904, String... sheets) {
    String type =
        "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
    String link = "<Relationship Id='r%s' Type='" + OFFICE + "/%s' Target='%s.xml'/>";
    String links = "<Relationships xmlns='" + PACKAGE + "relationships'>%s</Relationships>";
    Map<String, String> parts = new TreeMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder targets = new StringBuilder();
    StringBuilder types = new StringBuilder();
    for (int i = 0; i < sheets.length; i++) {
      names.append("<sheet name='S%s' sheetId='%s' r:id='r%s'/>".formatted(i, i + 1, i));
      targets.append(link.formatted(i, "worksheet", "s" + i));
      types.append(type.formatted("s" + i, "worksheet"));
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet xmlns='%s'><sheetData>%s</sheetData></worksheet>".formatted(MAIN, sheets[i]));
    }
    parts.put(
        "[Content_Types].xml",
        "<Types xmlns='%scontent-types'>".formatted(PACKAGE)
            + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
            + type.formatted("workbook", "sheet.main")
            + type.formatted("styles", "styles")
            + type.formatted("sharedStrings", "sharedStrings")
            + types
            + "</Types>");
    parts.put("_rels/.rels", links.formatted(link.formatted(0, "officeDocument", "xl/workbook")));
    parts.put("xl/_rels/workbook.xml.rels", links.formatted(targets));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='%s' xmlns:r='%s'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
            .formatted(MAIN, OFFICE, from1904, names));
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet xmlns='%s'><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yyyy hh:mm'/>
        <numFmt numFmtId='165' formatCode='[Red]0.0 "days"'/></numFmts>
        <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='46'/>
        <xf numFmtId='165'/><xf numFmtId='57'/></cellXfs></styleSheet>"""
            .formatted(MAIN));
    parts.put(
        "xl/sharedStrings.xml",
        """
        <sst xmlns='%s'><si><t>R&amp;D</t></si>
        <si><r><t>two </t></r><r><rPr><b/></rPr><t>runs</t></r><rPh><t>too</t></rPh></si></sst>"""
            .formatted(MAIN));
    return parts;
  }

  static byte[] zipped(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(1_600_000_000_000L);
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
