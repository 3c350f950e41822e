package org.latentforce.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.latentforce.error.InputException;

/**
 * Reads a table from delimited text or an xlsx workbook, gzipped or not. The content decides, not
 * the name.
 */
public final class TableFiles {
  private TableFiles() {}

  /** Reads a file, which messages will call by its last name. */
  public static Table read(Path file, ReadOptions options) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder. Name the table's file.");
    }
    String source = String.valueOf(file.getFileName());
    try (InputStream in = Files.newInputStream(file)) {
      Limits.check(source, Files.size(file), Limits.BYTES, "bytes");
      return read(source, in.readNBytes(Limits.BYTES + 1), options);
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": there is no such file. Check the table's path.", e);
    } catch (AccessDeniedException e) {
      throw new InputException(file + ": the table may not be read. Check its permissions.", e);
    } catch (IOException e) {
      throw new InputException(file + ": the table cannot be read: " + e.getMessage(), e);
    }
  }

  /** Reads a file's content, which messages will call {@code source}. */
  public static Table read(String source, byte[] given, ReadOptions options) {
    Limits.check(source, given.length, Limits.BYTES, "bytes");
    boolean packed = given.length > 1 && given[0] == 0x1F && given[1] == (byte) 0x8B;
    byte[] content = packed ? unpacked(source, given) : given;
    String magic = new String(content, 0, Math.min(4, content.length), StandardCharsets.ISO_8859_1);
    if (magic.equals("PK\3\4")) {
      return Workbooks.read(source, content, options);
    }
    if (magic.equals("\320\317\021\340")) {
      throw new InputException(
          source
              + ": this is an old .xls workbook, or one with a password. Save it as .xlsx without"
              + " a password, or as CSV.");
    }

    List<String> warnings = new ArrayList<>();
    Table table =
        DelimitedText.read(
            source, Encodings.decode(source, content, options.encoding(), warnings::add), options);
    return warnings.isEmpty() ? table : table.warning(warnings.get(0));
  }

  private static byte[] unpacked(String source, byte[] packed) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      byte[] content = in.readNBytes(Limits.BYTES + 1);
      Limits.check(source, content.length, Limits.BYTES, "bytes when unpacked");
      return content;
    } catch (IOException e) {
      throw new InputException(
          source + ": this gzip file is damaged or cut short. Copy or pack it again.", e);
    }
  }
}
