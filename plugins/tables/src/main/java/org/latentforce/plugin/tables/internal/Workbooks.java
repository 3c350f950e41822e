package org.latentforce.plugin.tables.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCComplianceFlags;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.util.ThreadLocalUtil;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.TableReader.Grid;
import org.latentforce.spi.TableReader.Source;
import org.latentforce.spi.TableReader.Unreadable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTSheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STSheetState;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.WorkbookDocument;

/** Opens a workbook in memory, and gives its sheets. It is public only for its class loader. */
public final class Workbooks implements Function<Source, List<Grid>> {
  /** A sheet is streamed, and its XML is some times longer than the same cells as text. */
  private static final int MARKUP = 4;

  /**
   * What the sheets share.
   *
   * @param stale whether its writer, which works no formula out, asked the next program to do so
   */
  record Shared(
      StylesTable styles, @Nullable SharedStrings strings, boolean from1904, boolean stale) {}

  /** For the class loader. */
  public Workbooks() {}

  @Override
  public List<Grid> apply(Source source) {
    return guarded(() -> sheets(source));
  }

  /** Runs POI, which looks for resources by the thread's class loader and keeps thread locals. */
  static <T> T guarded(Callable<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(Workbooks.class.getClassLoader());
    try {
      return work.call();
    } catch (Unreadable e) {
      throw e;
    } catch (Exception e) {
      // Damage also shows as indices that are out of range, and numbers that are none.
      Unreadable damaged =
          new Unreadable(
              0, "this is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV.");
      damaged.initCause(e);
      throw damaged;
    } finally {
      ThreadLocalUtil.clearAllThreadLocals();
      thread.setContextClassLoader(before);
    }
  }

  private static List<Grid> sheets(Source source) throws Exception {
    OPCPackage parts = open(source);
    PackagePart main =
        parts.getParts().stream()
            .filter(part -> part.getContentType().endsWith(".main+xml"))
            .findFirst()
            .orElseThrow();
    CTWorkbook book =
        WorkbookDocument.Factory.parse(PlainXml.of(main, source.limit())).getWorkbook();
    List<PackagePart> styles = parts.getPartsByContentType(XSSFRelation.STYLES.getContentType());
    List<PackagePart> strings =
        parts.getPartsByContentType(XSSFRelation.SHARED_STRINGS.getContentType());
    Shared shared =
        new Shared(
            styles.isEmpty()
                ? new StylesTable()
                : new StylesTable(PlainXml.of(styles.get(0), source.limit())),
            strings.isEmpty()
                ? null
                : new ReadOnlySharedStringsTable(PlainXml.of(strings.get(0), source.limit())),
            book.isSetWorkbookPr() && book.getWorkbookPr().getDate1904(),
            book.isSetCalcPr() && book.getCalcPr().getFullCalcOnLoad());
    CellFormatter.addRegionalFormats(shared.styles());
    List<Grid> sheets = new ArrayList<>();
    for (CTSheet sheet : book.getSheets().getSheetList()) {
      // A sheet of macros may have no part.
      if (!sheet.getId().isEmpty()) {
        PackagePart part = main.getRelatedPart(main.getRelationship(sheet.getId()));
        sheets.add(
            new Sheet(sheet.getName(), sheet.getState() != STSheetState.VISIBLE, part, shared));
      }
    }
    return sheets;
  }

  /** No part is unpacked beyond the size that the archive states, so their sum can be judged. */
  private static OPCPackage open(Source source) throws IOException, InvalidFormatException {
    ZipFile zip =
        ZipFile.builder()
            .setSeekableByteChannel(new SeekableInMemoryByteChannel(source.bytes()))
            .get();
    long limit = (long) MARKUP * source.limit();
    if (Collections.list(zip.getEntries()).stream()
            .filter(entry -> entry.getName().matches("(?i).*\\.(xml|rels)"))
            .mapToDouble(ZipArchiveEntry::getSize)
            .sum()
        > limit) {
      throw tooLarge("the workbook", limit);
    }
    return OPCPackage.open(
        new ZipFileZipEntrySource(zip) {
          @Override
          public InputStream getInputStream(ZipArchiveEntry entry) throws IOException {
            return BoundedInputStream.builder()
                .setInputStream(super.getInputStream(entry))
                .setMaxCount(Math.min(entry.getSize(), limit))
                .get();
          }
        },
        // These rules concern only the author's name and the like.
        OPCComplianceFlags.enforceAll()
            .setForbidMarkupCompatibilityNamespace(false)
            .setForbidRefiningDublinCoreElements(false)
            .setForbidXmlLangAttribute(false)
            .setRestrictXsiTypeAttribute(false));
  }

  static Unreadable tooLarge(String what, long limit) {
    return new Unreadable(
        0,
        String.format(
            Locale.ROOT,
            "%s is over the limit of %,d bytes when unpacked. Keep only the table in it, or give Java more memory.",
            what,
            limit));
  }
}
