package org.latentforce.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/**
 * The parts of a zip archive in memory, found by its central directory. The JDK's {@code ZipFile}
 * needs a file, and its {@code ZipInputStream} misreads what streaming writers of workbooks make.
 * The offsets below are those of PKWARE's APPNOTE, section 4.3. Damage may throw any unchecked
 * exception.
 */
final class ZipParts {
  private static final int ENTRY = 0x02014b50;
  private static final int END = 0x06054b50;
  private static final int END_SIZE = 22;
  private static final int LOCATOR_64 = 0x07064b50;
  private static final int LOCATOR_64_SIZE = 20;
  private static final int EXTRA_64 = 1;

  /** A field with this value has its real one among the entry's 64-bit extras. */
  private static final long ELSEWHERE = 0xFFFF_FFFFL;

  private record Part(int method, long size, long packedSize, long header) {}

  private final ByteBuffer zip;
  private final Map<String, Part> parts = new HashMap<>();

  ZipParts(byte[] content) {
    zip = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    int at = directory();
    while (zip.getInt(at) == ENTRY) {
      int extras = at + 46 + zip.getChar(at + 28);
      int comment = extras + zip.getChar(at + 30);
      String name = new String(content, at + 46, zip.getChar(at + 28), StandardCharsets.UTF_8);
      long[] fields = {unsigned(at + 24), unsigned(at + 20), unsigned(at + 42)};
      widen(fields, extras, comment);
      parts.put(key(name), new Part(zip.getChar(at + 10), fields[0], fields[1], fields[2]));
      at = comment + zip.getChar(at + 32);
    }
  }

  /** The size of all parts, unpacked. No part is read beyond its share. */
  long bytes() {
    return parts.values().stream().mapToLong(Part::size).reduce(0, Math::addExact);
  }

  boolean has(String name) {
    return parts.containsKey(key(name));
  }

  InputStream open(String name) throws IOException {
    Part part = parts.get(key(name));
    if (part == null) {
      throw new ZipException("there is no part " + name);
    }
    int header = Math.toIntExact(part.header);
    int start = header + 30 + zip.getChar(header + 26) + zip.getChar(header + 28);
    InputStream packed =
        new ByteArrayInputStream(zip.array(), start, Math.toIntExact(part.packedSize));
    return switch (part.method) {
      case ZipEntry.STORED -> packed;
      case ZipEntry.DEFLATED -> new Unpacked(packed, part.size);
      default -> throw new ZipException(name + " is packed by method " + part.method);
    };
  }

  private int directory() {
    int end = zip.limit() - END_SIZE;
    while (zip.getInt(end) != END) {
      end--;
    }
    int locator = end - LOCATOR_64_SIZE;
    return Math.toIntExact(
        zip.getInt(locator) == LOCATOR_64
            ? zip.getLong(Math.toIntExact(zip.getLong(locator + 8)) + 48)
            : unsigned(end + 16));
  }

  private void widen(long[] fields, int from, int to) {
    for (int extra = from; extra + 4 <= to; extra += 4 + zip.getChar(extra + 2)) {
      int next = extra + 4;
      for (int i = 0; i < fields.length && zip.getChar(extra) == EXTRA_64; i++) {
        if (fields[i] == ELSEWHERE) {
          fields[i] = zip.getLong(next) & Long.MAX_VALUE;
          next += Long.BYTES;
        }
      }
    }
  }

  private long unsigned(int at) {
    return Integer.toUnsignedLong(zip.getInt(at));
  }

  /** Writers differ in case, in the direction of slashes, and in whether one leads. */
  private static String key(String name) {
    String path = name.replace('\\', '/').toLowerCase(Locale.ROOT);
    return path.startsWith("/") ? path.substring(1) : path;
  }

  private static final class Unpacked extends InflaterInputStream {
    private final long size;

    Unpacked(InputStream packed, long size) {
      super(packed, new Inflater(true));
      this.size = size;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      if (inf.getBytesWritten() > size) {
        throw new ZipException("a part is larger than the directory says");
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      super.close();
      inf.end();
    }
  }
}
