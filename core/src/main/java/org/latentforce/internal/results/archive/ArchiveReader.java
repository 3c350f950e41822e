package org.latentforce.internal.results.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link ArchiveWriter} wrote, in the same order. It refuses compressed entries and
 * believes no declared size, so its memory is bounded by the bytes that really arrive. Damage shows
 * as a {@link ZipException} or an {@link EOFException}.
 */
public final class ArchiveReader implements AutoCloseable {
  /** The size of a zip's closing record, and its first bytes. */
  private static final int END_SIZE = 22;

  private static final byte[] END = {'P', 'K', 5, 6};

  private final Tail source;
  private final ZipInputStream zip;
  private @Nullable ZipEntry entry;

  public ArchiveReader(InputStream in) throws IOException {
    source = new Tail(in);
    zip = new ZipInputStream(new BufferedInputStream(source, 1 << 16), UTF_8);
    advance();
  }

  /** Whether the next entry's name begins so. */
  public boolean isAt(String prefix) {
    return entry != null && entry.getName().startsWith(prefix);
  }

  /** An entry of bounded size, which a later format may have compressed. */
  public byte[] header(int limit) throws IOException {
    byte[] bytes = zip.readNBytes(limit + 1);
    if (bytes.length > limit) {
      throw new ZipException("its first entry is over the limit of " + limit + " bytes");
    }
    advance();
    return bytes;
  }

  public byte[] bytes(String name) throws IOException {
    long size = open(name, 1);
    if (size > Integer.MAX_VALUE - 8) {
      throw new ZipException(name + " is over the limit of 2 GB");
    }
    byte[] bytes = take((int) size).array();
    advance();
    return bytes;
  }

  public String text(String name) throws IOException {
    return new String(bytes(name), UTF_8);
  }

  /** An array that has one of some lengths, or any length if none is given. */
  public double[] doubles(String name, int... lengths) throws IOException {
    ByteBuffer bytes = array(name + ".f64", lengths);
    double[] values = new double[bytes.capacity() / Double.BYTES];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  public long[] longs(String name, int... lengths) throws IOException {
    ByteBuffer bytes = array(name + ".i64", lengths);
    long[] values = new long[bytes.capacity() / Long.BYTES];
    bytes.asLongBuffer().get(values);
    return values;
  }

  /** Rows of doubles. A row is made only once its bytes have arrived. */
  public double[][] rows(String name, int rows, int width) throws IOException {
    if (open(name + ".f64", Double.BYTES) != (long) rows * width) {
      throw wrongLength(name);
    }
    List<double[]> all = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      DoubleBuffer row = take(Double.BYTES * width).asDoubleBuffer();
      all.add(new double[width]);
      row.get(all.get(i));
    }
    advance();
    return all.toArray(double[][]::new);
  }

  /** Rows of floats, of equal width. */
  public List<float[]> floats(String name, int rows) throws IOException {
    long length = open(name + ".f32", Float.BYTES);
    long width = length / Math.max(1, rows);
    if (rows * width != length || width > Integer.MAX_VALUE / Float.BYTES) {
      throw wrongLength(name);
    }
    List<float[]> all = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      FloatBuffer row = take((int) (Float.BYTES * width)).asFloatBuffer();
      all.add(new float[(int) width]);
      row.get(all.get(i));
    }
    advance();
    return List.copyOf(all);
  }

  /** Passes over the entries whose names begin so. */
  public void skip(String prefix) throws IOException {
    while (isAt(prefix)) {
      open(Objects.requireNonNull(entry).getName(), 1);
      advance();
    }
  }

  /** Passes over the entries before the first whose name ends so, and tells if there is one. */
  public boolean seek(String ending) throws IOException {
    while (entry != null && !entry.getName().endsWith(ending)) {
      open(entry.getName(), 1);
      advance();
    }
    return entry != null;
  }

  /** The next entry, whatever its name. */
  public byte[] bytes() throws IOException {
    return bytes(Objects.requireNonNull(entry).getName());
  }

  /** Checks that no entry is left, and that the zip is whole. */
  public void finish() throws IOException {
    if (entry != null) {
      throw new ZipException("it has an entry too many");
    }
    source.transferTo(OutputStream.nullOutputStream());
    if (!Arrays.equals(source.last, 0, END.length, END, 0, END.length)) {
      throw new EOFException();
    }
  }

  /** Leaves the stream open. */
  @Override
  public void close() throws IOException {
    zip.close();
  }

  private ByteBuffer array(String name, int[] lengths) throws IOException {
    long length = open(name, Long.BYTES);
    if (lengths.length > 0 && Arrays.stream(lengths).noneMatch(allowed -> allowed == length)) {
      throw wrongLength(name);
    }
    return ByteBuffer.wrap(bytes(name)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The number of elements that the next entry declares. */
  private long open(String name, int elementSize) throws IOException {
    if (entry == null || !entry.getName().equals(name)) {
      throw new ZipException(name + " is missing");
    }
    if (entry.getMethod() != ZipEntry.STORED) {
      throw new ZipException(name + " is compressed, which no part of a saved fit is");
    }
    if (entry.getSize() < 0 || entry.getSize() % elementSize != 0) {
      throw wrongLength(name);
    }
    return entry.getSize() / elementSize;
  }

  private ByteBuffer take(int size) throws IOException {
    byte[] bytes = zip.readNBytes(size);
    if (bytes.length < size) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void advance() throws IOException {
    try {
      entry = zip.getNextEntry();
    } catch (IllegalArgumentException e) {
      throw new ZipException("an entry's name is not text");
    }
  }

  public static ZipException wrongLength(String name) {
    return new ZipException(name + " has the wrong length for the model");
  }

  /** Remembers the last bytes that passed, and does not close its source. */
  private static final class Tail extends InputStream {
    private final InputStream in;
    private final byte[] last = new byte[END_SIZE];

    Tail(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      int fresh = Math.min(count, END_SIZE);
      if (fresh > 0) {
        System.arraycopy(last, fresh, last, 0, END_SIZE - fresh);
        System.arraycopy(into, offset + count - fresh, last, END_SIZE - fresh, fresh);
      }
      return count;
    }
  }
}
