package org.latentforce.internal.results.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/** Moves of files that can be taken back, the last first. */
final class Renames {
  private record Rename(Path from, Path to) {}

  private final Deque<Rename> made = new ArrayDeque<>();

  void move(Path from, Path to) throws IOException {
    Files.createDirectories(Objects.requireNonNull(to.toAbsolutePath().getParent()));
    DurableFiles.move(from, to);
    made.push(new Rename(from, to));
  }

  void undo() throws IOException {
    for (Rename last = made.poll(); last != null; last = made.poll()) {
      DurableFiles.move(last.to, last.from);
    }
  }
}
