package org.latentforce.internal.results.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.latentforce.internal.results.archive.Content;
import org.latentforce.internal.results.archive.Fingerprint;

/** Writes that reach the disk before they count, and that an interrupt does not break. */
final class DurableFiles {
  private DurableFiles() {}

  /** Writes a file and waits for the disk. An interrupt would close a channel, so it uses none. */
  static Fingerprint write(Path file, Content content) throws IOException {
    boolean local = file.getFileSystem().equals(FileSystems.getDefault());
    try (OutputStream raw =
        local ? new FileOutputStream(file.toFile()) : Files.newOutputStream(file)) {
      OutputStream buffered =
          new BufferedOutputStream(raw, 1 << 16) {
            @Override
            public void close() throws IOException {
              flush();
            }
          };
      Fingerprint written = Fingerprint.of(content, buffered);
      buffered.flush();
      if (raw instanceof FileOutputStream stream) {
        stream.getFD().sync();
      }
      return written;
    }
  }

  /** Replaces a file whole, or leaves it as it was. */
  static void replace(Path file, Content content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = Files.createFile(file.resolveSibling("." + unique + ".part"));
    try {
      write(draft, content);
      move(draft, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  static void move(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
  }

  /** Deletes a folder with all that it holds, and follows no link. */
  static void deleteTree(Path root) throws IOException {
    if (Files.exists(root, NOFOLLOW_LINKS)) {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
