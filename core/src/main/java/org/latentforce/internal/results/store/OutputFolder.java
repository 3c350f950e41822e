package org.latentforce.internal.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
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
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.latentforce.error.InputException;
import org.latentforce.internal.results.archive.Content;

/**
 * A folder of results, held by one run. Files are staged, from any thread, and {@link #commit} puts
 * them in place; closing without a commit leaves the earlier results as they were.
 *
 * <p>A commit first writes the next {@link Ledger}. From then on it only renames: the old files
 * out, and then the new ones in, so that the two are never mixed. It takes the renames back if one
 * fails, and a later run finishes a commit that was killed. A file counts as written here only
 * while its bytes match the ledger, and no other is ever replaced or removed.
 *
 * <p>A group's or a variant's sub-folder is listed in the ledger above it, until a run of its own
 * gives it a ledger too. Each of the two folders takes over the other's entries before it writes.
 */
public final class OutputFolder implements AutoCloseable {
  public static final String FIT = "fit";

  /** The commands whose files come of a fit, and are stale once it is replaced. */
  public static final Set<String> OF_A_FIT = Set.of(FIT, "predict", "criticise", "score");

  private static final String HIDDEN = ".latentforce";
  private static final String CHECKPOINTS = "checkpoints";
  private static final String LEDGER = "files";

  /** What a kept file is listed under. No command supersedes it. */
  private static final String KEPT = "keep";

  private final Path folder;
  private final String command;
  private final boolean created;
  private final FolderLock lock;
  private final Path hidden;
  private final Path staging;
  private final Path replaced;
  private final Path checkpoints;
  private final Path current;
  private final Path next;
  private final Map<String, Ledger.Written> staged = new ConcurrentHashMap<>();
  private final Map<String, OutputFolder> adopted = new TreeMap<>();
  private volatile Ledger ledger = new Ledger(new TreeMap<>());

  private OutputFolder(Path folder, String command) throws IOException {
    this.folder = folder;
    this.command = command;
    hidden = folder.resolve(HIDDEN);
    staging = hidden.resolve("staging");
    replaced = hidden.resolve("replaced");
    checkpoints = hidden.resolve(command.equals(FIT) ? CHECKPOINTS : command + "-" + CHECKPOINTS);
    current = hidden.resolve(LEDGER);
    next = hidden.resolve("files.next");
    created = !Files.exists(folder);
    if (!created && !Files.isDirectory(folder)) {
      throw new InputException(
          folder + ": this is a file, and results need a folder. Choose another --out.");
    }
    for (Path own : List.of(staging, replaced, checkpoints)) {
      refuseObstacle(HIDDEN + "/" + own.getFileName() + "/");
    }
    Files.createDirectories(hidden);
    lock =
        FolderLock.take(hidden)
            .orElseThrow(
                () ->
                    new InputException(
                        folder
                            + ": another run is writing to this folder. Wait for it to end, or choose another --out."));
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
        output.recover();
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

  /** Whether it is the folder of one group or variant among others. */
  public boolean isPart() {
    try {
      return !inherited().files().isEmpty();
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  /** The sub-folders in which a command has put a fit. */
  public Set<String> parts(String author) {
    String ending = "/" + SavedFit.FILE;
    return ledger.files().entrySet().stream()
        .filter(entry -> entry.getValue().command().equals(author))
        .map(Map.Entry::getKey)
        .filter(name -> name.endsWith(ending))
        .map(name -> name.substring(0, name.length() - ending.length()))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Takes a sub-folder too, with the fit and the files of it that runs of its own have written. */
  public void adopt(String part) {
    refuseObstacle(checked(part) + "/");
    if (Files.exists(folder.resolve(part).resolve(HIDDEN))) {
      OutputFolder inner = adopted.computeIfAbsent(part, key -> open(folder.resolve(key), command));
      try {
        ledger = ledger.and(inner.ledger.under(part, OF_A_FIT, command), folder);
      } catch (IOException e) {
        throw cannotWrite(inner.folder, e);
      }
    }
  }

  /** Whether a file is there, and as Latentforce wrote it. */
  public boolean owns(String name) {
    try {
      return ledger.owns(folder, name);
    } catch (IOException e) {
      throw cannotWrite(folder.resolve(name), e);
    }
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
    stage(name, content, command);
  }

  /** Stages text, in UTF-8. */
  public void write(String name, String text) {
    write(name, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Stages a copy of a file under another name, which no later commit removes. */
  public void keep(String name, String copy) {
    stage(copy, out -> Files.copy(folder.resolve(name), out), KEPT);
  }

  /** Where {@link Checkpoints} keeps the state of a group's fit; "" for a fit without groups. */
  public Path checkpoint(String group) {
    String id = group.isEmpty() ? "fit" : UUID.nameUUIDFromBytes(group.getBytes(UTF_8)).toString();
    return checkpoints.resolve(id + ".lfm");
  }

  /** Whether a folder holds the checkpoint of a fit, or of any group. */
  public static boolean hasCheckpoint(Path folder) {
    String[] names = folder.resolve(HIDDEN).resolve(CHECKPOINTS).toFile().list();
    return names != null && Arrays.stream(names).anyMatch(name -> name.endsWith(".lfm"));
  }

  /** Removes this command's checkpoints, once the results that they led to are committed. */
  public void discardCheckpoints() {
    try {
      DurableFiles.deleteTree(checkpoints);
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
    commit(Set.of(superseded), Set.of());
  }

  /**
   * The same, but for some sub-folders.
   *
   * @param spared the sub-folders whose files are not stale
   * @return the stale files that stay, because someone has changed them
   */
  public List<Path> commit(Set<String> superseded, Set<String> spared) {
    try {
      Set<String> listed = ledger.files().keySet();
      Set<String> fresh = Set.copyOf(staged.keySet());
      prepare(superseded, spared);
      finish(fresh);
      for (var part : adopted.entrySet()) {
        part.getValue().close();
        DurableFiles.deleteTree(part.getValue().hidden);
        prune(part.getKey() + "/");
      }
      return listed.stream()
          .filter(name -> !ledger.files().containsKey(name))
          .map(folder::resolve)
          .filter(Files::isRegularFile)
          .toList();
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  /** Drops what was not committed, and lets other runs in. */
  @Override
  public void close() {
    if (!lock.isHeld()) {
      return;
    }
    try (lock) {
      adopted.values().forEach(OutputFolder::close);
      if (!Files.exists(next)) {
        DurableFiles.deleteTree(staging);
      }
      if (created && children(hidden) == FolderLock.FILES.size() && children(folder) == 1) {
        FolderLock.FILES.forEach(name -> removeIfEmpty(hidden.resolve(name)));
        removeIfEmpty(hidden);
        removeIfEmpty(folder);
      }
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  /**
   * Writes down what a commit will do. If this run is killed from then on, the next one does it.
   */
  void prepare(Set<String> superseded, Set<String> spared) throws IOException {
    for (String name : staged.keySet()) {
      refuseObstacle(name);
      refuseForeign(name);
    }
    if (!adopted.isEmpty()) {
      ledger.write(current);
    }
    SortedMap<String, Ledger.Written> files = new TreeMap<>(ledger.files());
    files
        .entrySet()
        .removeIf(
            entry ->
                superseded.contains(entry.getValue().command())
                    && !spared.contains(entry.getKey().split("/", 2)[0]));
    files.putAll(staged);
    new Ledger(files).write(next);
    staged.clear();
  }

  private void stage(String name, Content content, String author) {
    Path draft = staging.resolve(checked(name));
    try {
      staged.remove(name);
      Files.createDirectories(parent(draft));
      staged.put(name, new Ledger.Written(author, DurableFiles.write(draft, content)));
    } catch (IOException | UncheckedIOException e) {
      throw cannotWrite(folder.resolve(name), e);
    }
  }

  /** Finishes a commit that was prepared, and drops the staged files of one that was not. */
  private void recover() throws IOException {
    ledger = Ledger.read(current).and(inherited(), folder);
    if (Files.exists(next)) {
      finish(Set.of());
    }
    dropDrafts();
  }

  /** What the folder above has written here, if this is a group's or a variant's. */
  private Ledger inherited() throws IOException {
    Path whole = folder.toRealPath();
    Path above = whole.getParent();
    Ledger found =
        above == null || !Files.isReadable(above.resolve(HIDDEN).resolve(LEDGER))
            ? new Ledger(new TreeMap<>())
            : Ledger.read(above.resolve(HIDDEN).resolve(LEDGER))
                .within(String.valueOf(whole.getFileName()), FIT);
    return found.files().containsKey(SavedFit.FILE) ? found : new Ledger(new TreeMap<>());
  }

  /**
   * Does the renames of a prepared commit, or none of them.
   *
   * @param fresh the files that this run staged, which need not be read again
   */
  private void finish(Set<String> fresh) throws IOException {
    Ledger coming = Ledger.read(next);
    Set<String> incoming = new TreeSet<>();
    for (String name : coming.files().keySet()) {
      if (fresh.contains(name) || coming.owns(staging, name)) {
        incoming.add(name);
      }
    }
    List<String> outgoing =
        ledger.files().keySet().stream()
            .filter(name -> incoming.contains(name) || !coming.files().containsKey(name))
            .toList();
    Renames renames = new Renames();
    String name = "";
    try {
      for (String each : outgoing) {
        name = each;
        if (ledger.owns(folder, name)) {
          renames.move(folder.resolve(name), replaced.resolve(name));
        }
      }
      for (String each : incoming) {
        name = each;
        refuseObstacle(name);
        refuseForeign(name);
        renames.move(staging.resolve(name), folder.resolve(name));
      }
      DurableFiles.move(next, current);
    } catch (IOException | InputException e) {
      renames.undo();
      // A killed run's commit may be half done, so that one can only be tried again.
      if (!fresh.isEmpty()) {
        Files.delete(next);
        incoming.forEach(this::prune);
      }
      throw e instanceof InputException refusal ? refusal : cannotReplace(folder.resolve(name), e);
    }
    ledger = coming;
    outgoing.forEach(this::prune);
    dropDrafts();
  }

  private void dropDrafts() throws IOException {
    DurableFiles.deleteTree(staging);
    DurableFiles.deleteTree(replaced);
  }

  /** Removes the folders on the way to a name that are empty. */
  private void prune(String name) {
    if (Ledger.obstacle(folder, name).isEmpty()) {
      for (int end = name.lastIndexOf('/'); end > 0; end = name.lastIndexOf('/', end - 1)) {
        removeIfEmpty(folder.resolve(name.substring(0, end)));
      }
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

  private static InputException cannotReplace(Path path, Exception cause) {
    return failure(
        path
            + ": cannot replace this file ("
            + cause
            + "), so no result was changed. Close any program that has it open, check its permissions, and repeat the command. A fit keeps its work for --resume.",
        cause);
  }

  /** The refusal for a write that failed. */
  static InputException cannotWrite(Path path, Exception cause) {
    return failure(
        path
            + ": cannot write here ("
            + cause
            + "). Check the free space and the permissions, or choose another --out.",
        cause);
  }

  /** Its cause tells it from a mistake in the input. */
  private static InputException failure(String message, Exception cause) {
    return new InputException(
        message,
        new UncheckedIOException(cause instanceof IOException io ? io : new IOException(cause)));
  }
}
