package org.latentforce.internal.results.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Keeps other runs out of a folder, whether they are in this process or in another.
 *
 * <p>A POSIX lock falls when its process closes any channel to the file, so a run that is refused
 * must never have opened that file. A gate comes first, which processes share. Java refuses a
 * second lock on it by its own table, which all class loaders have in common, and which closing
 * another channel does not change.
 */
final class FolderLock implements Closeable {
  private static final String GATE = "gate";
  private static final String LOCK = "lock";

  /** What it makes in its folder. */
  static final List<String> FILES = List.of(LOCK, GATE);

  private final FileChannel gate;
  private final FileChannel lock;

  private FolderLock(FileChannel gate, FileChannel lock) {
    this.gate = gate;
    this.lock = lock;
  }

  /** The lock of a folder, unless another run has it. */
  static Optional<FolderLock> take(Path folder) throws IOException {
    Optional<FileChannel> gate = locked(folder.resolve(GATE), true);
    if (gate.isEmpty()) {
      return Optional.empty();
    }
    Optional<FileChannel> lock = Optional.empty();
    try {
      lock = locked(folder.resolve(LOCK), false);
      return lock.map(held -> new FolderLock(gate.get(), held));
    } finally {
      if (lock.isEmpty()) {
        gate.get().close();
      }
    }
  }

  boolean isHeld() {
    return lock.isOpen();
  }

  @Override
  public void close() throws IOException {
    try (gate) {
      lock.close();
    }
  }

  private static Optional<FileChannel> locked(Path file, boolean shared) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE, NOFOLLOW_LINKS);
    boolean held;
    try {
      held = channel.tryLock(0, Long.MAX_VALUE, shared) != null;
    } catch (OverlappingFileLockException e) {
      held = false;
    } catch (IOException e) {
      // Some clusters' file systems have no locks, and results must still be written there.
      held = true;
    }
    if (!held) {
      channel.close();
      return Optional.empty();
    }
    return Optional.of(channel);
  }
}
