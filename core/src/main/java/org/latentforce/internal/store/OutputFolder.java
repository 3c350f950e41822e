package org.latentforce.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.latentforce.error.InputException;

/**
 * A folder of results, held by one run. Files are staged, from any thread, and {@link #commit} puts
 * them in place; closing without a commit leaves the earlier results as they were.
 *
 * <p>A commit first writes the next {@link Ledger}. From then on it only renames and deletes, so a
 * later run can finish a commit that was cut short. A file counts as written here only while its
 * bytes match the ledger, and no other is ever replaced or removed.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String HIDDEN = ".latentforce";

  private final Path folder;
  private final String command;
  private final boolean created;
  private final FileChannel lock;
  private final Path hidden;
  private final Path staging;
  private final Path current;
  private final Path next;
  private final Map<String, Ledger.Written> staged = new ConcurrentHashMap<>();
  private volatile Ledger ledger = new Ledger(new TreeMap<>());

  private OutputFolder(Path folder, String command) throws IOException {
    this.folder = folder;
    this.command = command;
    hidden = folder.resolve(HIDDEN);
    staging = hidden.resolve("staging");
    current = hidden.resolve("files");
    next = hidden.resolve("files.next");
    created = !Files.exists(folder);
    if (!created && !Files.isDirectory(folder)) {
      throw new InputException(
          folder + ": this is a file, and results need a folder. Choose another --out.");
    }
    for (String name : List.of("staging", "checkpoints")) {
      refuseObstacle(HIDDEN + "/" + name + "/");
    }
    Files.createDirectories(hidden);
    lock = FileChannel.open(hidden.resolve("lock"), CREATE, WRITE, NOFOLLOW_LINKS);
  }

  /**
   * Takes a folder, making it if need be, and finishes what a killed run left half done.
   *
   * @param command such as {@code fit}; each command's files are its own
   * @throws InputException if another run holds it, or it cannot be written
   */
  public static OutputFolder open(Path folder, String command) {
    try {
      OutputFolder output = new OutputFolder(folder, command);
      try {
        output.acquire();
        output.recover(Set.of());
      } catch (IOException | RuntimeException e) {
        output.lock.close();
        throw e;
      }
      return output;
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  public Path path() {
    return folder;
  }

  /**
   * Refuses now, before any work is done, if someone else's file has one of these names.
   *
   * @param names with forward slashes; the last part may be a glob, as in {@code draws/chain-*.csv}
   */
  public void reserve(Collection<String> names) {
    try {
      for (String name : names) {
        String parent = checked(name).substring(0, name.lastIndexOf('/') + 1);
        refuseObstacle(name);
        if (name.indexOf('*', parent.length()) < 0) {
          refuseForeign(name);
        } else if (Files.isDirectory(folder.resolve(parent))) {
          try (var found =
              Files.newDirectoryStream(folder.resolve(parent), name.substring(parent.length()))) {
            for (Path file : found) {
              refuseForeign(parent + file.getFileName());
            }
          }
        }
      }
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  /** Stages a file, whose name has forward slashes. Threads may stage different files at once. */
  public void write(String name, Content content) {
    Path draft = staging.resolve(checked(name));
    try {
      staged.remove(name);
      Files.createDirectories(parent(draft));
      staged.put(name, new Ledger.Written(command, DurableFiles.write(draft, content)));
    } catch (IOException e) {
      throw cannotWrite(folder.resolve(name), e);
    } catch (UncheckedIOException e) {
      throw cannotWrite(folder.resolve(name), e);
    }
  }

  /** Stages text, in UTF-8. */
  public void write(String name, String text) {
    write(name, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Where {@link Checkpoints} keeps the state of a group's fit; "" for a fit without groups. */
  public Path checkpoint(String group) {
    String id = group.isEmpty() ? "fit" : UUID.nameUUIDFromBytes(group.getBytes(UTF_8)).toString();
    return hidden.resolve("checkpoints").resolve(id + ".lfm");
  }

  /** Whether a folder holds the checkpoint of a fit, or of any group. */
  public static boolean hasCheckpoint(Path folder) {
    String[] names = folder.resolve(HIDDEN).resolve("checkpoints").toFile().list();
    return names != null && Arrays.stream(names).anyMatch(name -> name.endsWith(".lfm"));
  }

  /** Removes every checkpoint, once the results that they led to are committed. */
  public void discardCheckpoints() {
    try {
      DurableFiles.deleteTree(hidden.resolve("checkpoints"));
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  /**
   * Puts the staged files in place.
   *
   * @param superseded the commands whose earlier files are now stale, and are removed; with none,
   *     files are only added or replaced
   */
  public void commit(String... superseded) {
    try {
      Set<String> fresh = Set.copyOf(staged.keySet());
      prepare(Set.copyOf(List.of(superseded)));
      recover(fresh);
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  /** Drops what was not committed, and lets other runs in. */
  @Override
  public void close() {
    if (!lock.isOpen()) {
      return;
    }
    try (lock) {
      if (!Files.exists(next)) {
        DurableFiles.deleteTree(staging);
      }
      if (created && children(hidden) == 1 && children(folder) == 1) {
        removeIfEmpty(hidden.resolve("lock"));
        removeIfEmpty(hidden);
        removeIfEmpty(folder);
      }
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  /** Does all of a commit that could fail for want of space, and ends at the point of no return. */
  void prepare(Set<String> superseded) throws IOException {
    for (String name : staged.keySet()) {
      refuseObstacle(name);
      refuseForeign(name);
    }
    for (String name : staged.keySet()) {
      Files.createDirectories(parent(folder.resolve(name)));
    }
    SortedMap<String, Ledger.Written> files = new TreeMap<>(ledger.files());
    files.values().removeIf(written -> superseded.contains(written.command()));
    files.putAll(staged);
    new Ledger(files).write(next);
    staged.clear();
  }

  private void acquire() {
    boolean held;
    try {
      held = lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      held = false;
    } catch (IOException e) {
      // Some clusters' file systems have no locks, and results must still be written there.
      held = true;
    }
    if (!held) {
      throw new InputException(
          folder
              + ": another run is writing to this folder. Wait for it to end, or choose another --out.");
    }
  }

  /**
   * Finishes a commit that was prepared, and drops the staged files of one that was not.
   *
   * @param fresh the files that this run staged, which need not be read again
   */
  private void recover(Set<String> fresh) throws IOException {
    ledger = Ledger.read(current);
    if (Files.exists(next)) {
      Ledger coming = Ledger.read(next);
      for (String name : ledger.files().keySet()) {
        if (!coming.files().containsKey(name) && ledger.owns(folder, name)) {
          remove(name);
        }
      }
      for (String name : coming.files().keySet()) {
        if (fresh.contains(name) || coming.owns(staging, name)) {
          refuseObstacle(name);
          refuseForeign(name);
          Files.createDirectories(parent(folder.resolve(name)));
          DurableFiles.move(staging.resolve(name), folder.resolve(name));
        }
      }
      DurableFiles.move(next, current);
      ledger = coming;
    }
    DurableFiles.deleteTree(staging);
  }

  /** Removes a file, and the folders that this leaves empty. */
  private void remove(String name) throws IOException {
    Files.delete(folder.resolve(name));
    for (int end = name.lastIndexOf('/'); end > 0; end = name.lastIndexOf('/', end - 1)) {
      removeIfEmpty(folder.resolve(name.substring(0, end)));
    }
  }

  private void refuseObstacle(String name) {
    Optional<Path> obstacle = Ledger.obstacle(folder, name);
    if (obstacle.isPresent()) {
      throw new InputException(
          obstacle.get()
              + ": this is a link or a file, where the results need a folder. Move it, or choose another --out.");
    }
  }

  private void refuseForeign(String name) throws IOException {
    Path file = folder.resolve(name);
    if (Files.exists(file, NOFOLLOW_LINKS) && !ledger.owns(folder, name)) {
      throw new InputException(
          file
              + (ledger.files().containsKey(name)
                  ? ": this has changed since Latentforce wrote it"
                  : ": Latentforce did not write this")
              + ", and will not overwrite it. Move or delete it, or choose another --out.");
    }
  }

  private static String checked(String name) {
    if (!Ledger.isName(name)) {
      throw new IllegalArgumentException("not a name within the folder: " + name);
    }
    return name;
  }

  private static Path parent(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }

  private static int children(Path path) {
    String[] names = path.toFile().list();
    return names == null ? 0 : names.length;
  }

  /** Tidies up. A folder that still holds something stays, which is no failure. */
  private static boolean removeIfEmpty(Path path) {
    return path.toFile().delete();
  }

  private static InputException cannotWrite(Path path, Exception cause) {
    return new InputException(
        path
            + ": cannot write here ("
            + cause
            + "). Check the free space and the permissions, or choose another --out.",
        new UncheckedIOException(cause instanceof IOException io ? io : new IOException(cause)));
  }
}
