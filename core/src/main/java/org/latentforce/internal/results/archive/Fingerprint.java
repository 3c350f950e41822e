package org.latentforce.internal.results.archive;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.io.CountingOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** The size and the CRC-32 of some bytes. */
public record Fingerprint(long size, long crc) {
  public static Fingerprint of(Content content) throws IOException {
    return of(content, OutputStream.nullOutputStream());
  }

  /** That of some content, as it is written to a stream. */
  public static Fingerprint of(Content content, OutputStream out) throws IOException {
    CRC32 crc = new CRC32();
    var counter = new CountingOutputStream(out);
    content.writeTo(new CheckedOutputStream(counter, crc));
    return new Fingerprint(counter.getCount(), crc.getValue());
  }

  public static Fingerprint of(Path file) throws IOException {
    return of(out -> Files.copy(file, out));
  }

  /** Whether a path is an ordinary file, and not a link, with these bytes. */
  public boolean matches(Path file) throws IOException {
    return Files.isRegularFile(file, NOFOLLOW_LINKS)
        && Files.size(file) == size
        && equals(of(file));
  }
}
