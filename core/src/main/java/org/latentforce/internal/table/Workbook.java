package org.latentforce.internal.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;

/** What the sheets of an xlsx workbook share: their list, the strings and the number formats. */
final class Workbook {
  /** A sheet, and the part that holds its cells. */
  record Sheet(String name, boolean visible, String part) {}

  /**
   * A number format.
   *
   * @param code empty for one that is built in
   */
  record Format(int id, String code) {}

  private final ZipParts parts;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<Format> styles = new ArrayList<>();
  private boolean from1904;

  Workbook(ZipParts parts) throws IOException, XMLStreamException {
    this.parts = parts;
    String main = "xl/workbook.xml";
    String stringsPart = "xl/sharedStrings.xml";
    String stylesPart = "xl/styles.xml";
    try (XmlPart types = open("[Content_Types].xml")) {
      while (types.nextWithin(0, "Override")) {
        String type = types.attribute("ContentType");
        if (type.endsWith(".main+xml")) {
          main = types.attribute("PartName");
        } else if (type.endsWith(".sharedStrings+xml")) {
          stringsPart = types.attribute("PartName");
        } else if (type.endsWith(".styles+xml")) {
          stylesPart = types.attribute("PartName");
        }
      }
    }
    readSheets(main);
    if (parts.has(stringsPart)) {
      readStrings(stringsPart);
    }
    if (parts.has(stylesPart)) {
      readStyles(stylesPart);
    }
  }

  List<Sheet> sheets() {
    return sheets;
  }

  String string(int index) {
    return strings.get(index);
  }

  /** The format of each style. */
  List<Format> styles() {
    return styles;
  }

  /** Whether dates count from 1904. */
  boolean from1904() {
    return from1904;
  }

  XmlPart open(String part) throws IOException, XMLStreamException {
    return new XmlPart(parts.open(part));
  }

  private void readSheets(String main) throws IOException, XMLStreamException {
    String folder = main.substring(0, main.lastIndexOf('/') + 1);
    Map<String, String> targets = new HashMap<>();
    try (XmlPart links = open(folder + "_rels/" + main.substring(folder.length()) + ".rels")) {
      while (links.nextWithin(0, "Relationship")) {
        targets.put(links.attribute("Id"), links.attribute("Target"));
      }
    }
    try (XmlPart xml = open(main)) {
      while (xml.nextWithin(0)) {
        if (xml.name().equals("workbookPr")) {
          from1904 |= xml.attribute("date1904").matches("1|true");
        } else if (xml.name().equals("sheet")) {
          String target = Objects.toString(targets.get(xml.attribute("id")), "");
          boolean visible = !xml.attribute("state").matches("hidden|veryHidden");
          sheets.add(new Sheet(xml.attribute("name"), visible, resolve(folder, target)));
        }
      }
    }
    if (sheets.isEmpty()) {
      throw new IOException(main + " lists no sheets");
    }
  }

  private static String resolve(String folder, String target) {
    Deque<String> path = new ArrayDeque<>();
    for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
      if (step.equals("..")) {
        path.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        path.add(step);
      }
    }
    return String.join("/", path);
  }

  private void readStrings(String part) throws IOException, XMLStreamException {
    try (XmlPart xml = open(part)) {
      while (xml.nextWithin(0, "si")) {
        strings.add(xml.richText());
      }
    }
  }

  private void readStyles(String part) throws IOException, XMLStreamException {
    Map<String, String> codes = new HashMap<>();
    List<String> ids = new ArrayList<>();
    try (XmlPart xml = open(part)) {
      while (xml.nextWithin(0)) {
        int list = xml.depth();
        if (xml.name().equals("numFmts")) {
          while (xml.nextWithin(list, "numFmt")) {
            codes.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
          }
        } else if (xml.name().equals("cellXfs")) {
          while (xml.nextWithin(list, "xf")) {
            ids.add(xml.attribute("numFmtId"));
          }
        }
      }
    }
    for (String id : ids) {
      styles.add(new Format(id.isEmpty() ? 0 : Integer.parseInt(id), codes.getOrDefault(id, "")));
    }
  }
}
