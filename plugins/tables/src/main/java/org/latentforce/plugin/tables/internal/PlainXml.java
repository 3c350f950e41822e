package org.latentforce.plugin.tables.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.poi.openxml4j.opc.PackageNamespaces;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationshipTypes;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Gives POI the one dialect that it knows. Strict namespaces become transitional ones, alternate
 * content becomes its fallback, and phonetic guides are left out.
 */
final class PlainXml extends XMLFilterImpl {
  private static final Map<String, String> TRANSITIONAL =
      Map.of(
          "http://purl.oclc.org/ooxml/spreadsheetml/main",
          XSSFRelation.NS_SPREADSHEETML,
          "http://purl.oclc.org/ooxml/officeDocument/relationships",
          PackageRelationshipTypes.CORE_PROPERTIES_ECMA376_NS);

  /** Far more than the 32,767 characters that a cell can hold. */
  private static final int LONGEST_TEXT = 1_000_000;

  /** The depth within an element that is left out. */
  private int skipped;

  private long length;

  private PlainXml() throws SAXException, ParserConfigurationException {
    super(XMLHelper.newXMLReader());
  }

  /** Streams a part through a handler. */
  static void parse(PackagePart part, ContentHandler handler)
      throws IOException, SAXException, ParserConfigurationException {
    try (InputStream in = part.getInputStream()) {
      PlainXml xml = new PlainXml();
      xml.setContentHandler(handler);
      xml.parse(new InputSource(in));
    }
  }

  /** A whole part, if it has no more bytes than a limit. */
  static InputStream of(PackagePart part, int limit)
      throws IOException, SAXException, ParserConfigurationException, TransformerException {
    if (part.getSize() > limit) {
      throw Workbooks.tooLarge("the part " + part.getPartName().getName(), limit);
    }
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    try (InputStream in = part.getInputStream()) {
      Transformer copy = XMLHelper.newTransformer();
      copy.transform(new SAXSource(new PlainXml(), new InputSource(in)), new StreamResult(plain));
    }
    return new ByteArrayInputStream(plain.toByteArray());
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) throws SAXException {
    super.startPrefixMapping(prefix, transitional(uri));
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes)
      throws SAXException {
    length = 0;
    if (skipped > 0 || name.equals("rPh") || (isAlternate(uri) && name.equals("Choice"))) {
      skipped++;
    } else if (!isAlternate(uri)) {
      AttributesImpl renamed = new AttributesImpl(attributes);
      for (int i = 0; i < renamed.getLength(); i++) {
        renamed.setURI(i, transitional(renamed.getURI(i)));
        // An attribute may declare a namespace.
        renamed.setValue(i, transitional(renamed.getValue(i)));
      }
      super.startElement(transitional(uri), name, qualified, renamed);
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) throws SAXException {
    if (skipped > 0) {
      skipped--;
    } else if (!isAlternate(uri)) {
      super.endElement(transitional(uri), name, qualified);
    }
  }

  @Override
  public void characters(char[] text, int start, int count) throws SAXException {
    length += count;
    if (length > LONGEST_TEXT) {
      throw Workbooks.tooLarge("a cell", LONGEST_TEXT);
    }
    if (skipped == 0) {
      super.characters(text, start, count);
    }
  }

  @Override
  public void fatalError(SAXParseException e) throws SAXException {
    throw e;
  }

  private static boolean isAlternate(String uri) {
    return uri.equals(PackageNamespaces.MARKUP_COMPATIBILITY);
  }

  private static String transitional(String uri) {
    return TRANSITIONAL.getOrDefault(uri, uri);
  }
}
