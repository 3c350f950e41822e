package org.latentforce.internal.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Walks the elements of one part of a workbook, by their local names. It uses the JDK's own parser,
 * whichever one the host has chosen for itself.
 */
final class XmlPart implements AutoCloseable {
  private final Reader text;
  private final XMLStreamReader xml;
  private int depth;

  XmlPart(InputStream bytes) throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // With no DTD the only entities are such as &amp;, of which newer JDKs allow 100,000.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    text = decoded(new BufferedInputStream(bytes));
    xml = factory.createXMLStreamReader(text);
  }

  /** The parser would print a bad byte to standard error, so it is given characters. */
  private static Reader decoded(InputStream in) throws IOException {
    in.mark(1);
    int first = in.read();
    in.reset();
    if (first == 0xEF) {
      in.skipNBytes(3);
    }
    boolean wide = first == 0xFE || first == 0xFF;
    return new InputStreamReader(
        in, (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).newDecoder());
  }

  /** How many elements are open. It is 0 before the root. */
  int depth() {
    return depth;
  }

  /** Moves to the next element within the one at a depth, and returns false at that one's end. */
  boolean nextWithin(int outer) throws XMLStreamException {
    while (depth >= outer && xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        return true;
      }
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
    }
    return false;
  }

  /** The same, for the next element that has a name. */
  boolean nextWithin(int outer, String name) throws XMLStreamException {
    while (nextWithin(outer)) {
      if (name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  String name() {
    return xml.getLocalName();
  }

  /** An attribute in any namespace, or empty text. */
  String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** Reads an element that holds only text. */
  String text() throws XMLStreamException {
    depth--;
    return xml.getElementText();
  }

  /** Reads a string that may be in runs of different fonts, without its guide to pronunciation. */
  String richText() throws XMLStreamException {
    StringBuilder joined = new StringBuilder();
    int outer = depth;
    boolean phonetic = false;
    while (nextWithin(outer)) {
      if (depth == outer + 1) {
        phonetic = name().equals("rPh");
      }
      if (name().equals("t") && !phonetic) {
        joined.append(text());
      }
    }
    return joined.toString();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
