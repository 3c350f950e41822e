package org.latentforce.internal.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * What a workbook's zip archive says and the reading library does not.
 *
 * @param bytes the size of all parts, unpacked
 * @param from1904 whether dates count from 1904. The library takes only {@code date1904="true"} for
 *     that, and Excel writes {@code "1"}, which would put every date four years early
 */
record WorkbookParts(long bytes, boolean from1904) {
  private static final Pattern FROM_1904 =
      Pattern.compile("\\sdate1904\\s*=\\s*[\"'](1|true)[\"']");
  private static final Pattern MAIN_PART = Pattern.compile("(.*/)?workbook\\d*\\.xml");
  private static final Pattern DATE_CELL =
      Pattern.compile("(<(?:\\w+:)?c\\s(?:[^<>]*\\s)?t=)[\"']d[\"']");
  private static final int SEARCHED = 65_536;

  static WorkbookParts of(byte[] content) throws IOException {
    long bytes = 0;
    boolean from1904 = false;
    try (ZipFile zip = ZipFile.builder().setByteArray(content).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        bytes += entry.getSize();
        if (MAIN_PART.matcher(entry.getName()).matches()) {
          try (InputStream in = zip.getInputStream(entry)) {
            String start = new String(in.readNBytes(SEARCHED), StandardCharsets.UTF_8);
            from1904 |= FROM_1904.matcher(start).find();
          }
        }
      }
    }
    return new WorkbookParts(bytes, from1904);
  }

  /**
   * The library knows no cell of type d, which holds an ISO date. As text such a date reads the
   * same.
   */
  static byte[] withDatesAsText(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile zip = ZipFile.builder().setByteArray(content).get();
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] part = in.readNBytes(Limits.BYTES);
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(
              DATE_CELL
                  .matcher(new String(part, StandardCharsets.ISO_8859_1))
                  .replaceAll("$1\"str\"")
                  .getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    }
    return bytes.toByteArray();
  }
}
