package org.latentforce.internal.results.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes a zip whose entries are stored and not compressed, with a fixed date. Weights hardly
 * compress, and so the bytes depend on neither the clock nor the version of zlib.
 */
public final class ArchiveWriter {
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  /** Doubles are written this many at a time. */
  private static final int CHUNK = 8192;

  private final ZipOutputStream zip;

  public ArchiveWriter(OutputStream out) {
    zip = new ZipOutputStream(out, UTF_8);
  }

  public void bytes(String name, byte[] content) throws IOException {
    entry(name, out -> out.write(content));
  }

  public void text(String name, String text) throws IOException {
    bytes(name, text.getBytes(UTF_8));
  }

  public void doubles(String name, double... values) throws IOException {
    rows(name, new double[][] {values});
  }

  /** Rows of doubles, one after another. */
  public void rows(String name, double[][] rows) throws IOException {
    entry(
        name + ".f64",
        out -> {
          byte[] bytes = new byte[Double.BYTES * CHUNK];
          DoubleBuffer buffer = view(bytes).asDoubleBuffer();
          for (double[] row : rows) {
            for (int from = 0; from < row.length; ) {
              int count = Math.min(buffer.remaining(), row.length - from);
              buffer.put(row, from, count);
              from += count;
              if (!buffer.hasRemaining()) {
                out.write(bytes);
                buffer.clear();
              }
            }
          }
          out.write(bytes, 0, buffer.position() * Double.BYTES);
        });
  }

  public void longs(String name, long... values) throws IOException {
    byte[] bytes = new byte[Long.BYTES * values.length];
    view(bytes).asLongBuffer().put(values);
    bytes(name + ".i64", bytes);
  }

  public void floats(String name, List<float[]> rows) throws IOException {
    entry(
        name + ".f32",
        out -> {
          for (float[] row : rows) {
            byte[] bytes = new byte[Float.BYTES * row.length];
            view(bytes).asFloatBuffer().put(row);
            out.write(bytes);
          }
        });
  }

  /** Ends the zip, and leaves the stream open. */
  public void finish() throws IOException {
    zip.finish();
    zip.flush();
  }

  /** A stored entry's size and checksum come before it, so the content is made twice. */
  private void entry(String name, Content content) throws IOException {
    Fingerprint fingerprint = Fingerprint.of(content);
    ZipEntry entry = new ZipEntry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setTimeLocal(DATE);
    entry.setSize(fingerprint.size());
    entry.setCrc(fingerprint.crc());
    zip.putNextEntry(entry);
    content.writeTo(zip);
    zip.closeEntry();
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
