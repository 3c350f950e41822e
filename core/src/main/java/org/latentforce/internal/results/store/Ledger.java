package org.latentforce.internal.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.latentforce.internal.results.archive.Fingerprint;

/**
 * The files that were written to an output folder. On disk it has a line for each, with the command
 * that wrote it, its size, its checksum and its name, between tabs.
 *
 * @param files by name, with forward slashes
 */
record Ledger(SortedMap<String, Written> files) {
  private static final Pattern LINE =
      Pattern.compile("([^\t]+)\t(\\d{1,18})\t(\\d{1,10})\t(.+)", Pattern.DOTALL);
  private static final Pattern FORBIDDEN = Pattern.compile("[\\\\:\\p{Cntrl}]");

  record Written(String command, Fingerprint fingerprint) {}

  /** A line that is damaged, or whose name could lead elsewhere, stands for no file. */
  static Ledger read(Path file) throws IOException {
    SortedMap<String, Written> files = new TreeMap<>();
    if (Files.isRegularFile(file, NOFOLLOW_LINKS)) {
      for (String line : new String(Files.readAllBytes(file), UTF_8).lines().toList()) {
        Matcher parts = LINE.matcher(line);
        if (parts.matches() && isName(parts.group(4))) {
          var fingerprint =
              new Fingerprint(Long.parseLong(parts.group(2)), Long.parseLong(parts.group(3)));
          files.put(parts.group(4), new Written(parts.group(1), fingerprint));
        }
      }
    }
    return new Ledger(files);
  }

  /** Whether a name stays within a folder on every system, and out of its hidden part. */
  static boolean isName(String name) {
    return !FORBIDDEN.matcher(name).find()
        && !name.startsWith(".")
        && Arrays.stream(name.split("/", -1)).noneMatch(part -> part.replace('.', ' ').isBlank());
  }

  void write(Path file) throws IOException {
    StringBuilder text = new StringBuilder();
    files.forEach(
        (name, written) ->
            text.append(written.command())
                .append('\t')
                .append(written.fingerprint().size())
                .append('\t')
                .append(written.fingerprint().crc())
                .append('\t')
                .append(name)
                .append('\n'));
    DurableFiles.replace(file, out -> out.write(text.toString().getBytes(UTF_8)));
  }

  /** Whether a folder has a file of this name that is still as it was written. */
  boolean owns(Path folder, String name) throws IOException {
    Written written = files.get(name);
    return written != null
        && obstacle(folder, name).isEmpty()
        && written.fingerprint().matches(folder.resolve(name));
  }

  /** This one, with each entry of another whose file is still as it was written. */
  Ledger and(Ledger other, Path folder) throws IOException {
    SortedMap<String, Written> all = new TreeMap<>(files);
    for (var entry : other.files.entrySet()) {
      if (other.owns(folder, entry.getKey())) {
        all.put(entry.getKey(), entry.getValue());
      }
    }
    return new Ledger(all);
  }

  /** Some commands' files as one command's, and as the folder above names them. */
  Ledger under(String subfolder, Set<String> commands, String command) {
    SortedMap<String, Written> renamed = new TreeMap<>();
    files.forEach(
        (name, written) -> {
          if (commands.contains(written.command())) {
            renamed.put(subfolder + "/" + name, new Written(command, written.fingerprint()));
          }
        });
    return new Ledger(renamed);
  }

  /** The files in a sub-folder as one command's, and as that folder names them. */
  Ledger within(String subfolder, String command) {
    String prefix = subfolder + "/";
    SortedMap<String, Written> renamed = new TreeMap<>();
    files.forEach(
        (name, written) -> {
          if (name.startsWith(prefix) && isName(name.substring(prefix.length()))) {
            renamed.put(
                name.substring(prefix.length()), new Written(command, written.fingerprint()));
          }
        });
    return new Ledger(renamed);
  }

  /** The link or the file that stands where a name needs a folder, if there is one. */
  static Optional<Path> obstacle(Path folder, String name) {
    for (int end = name.indexOf('/'); end >= 0; end = name.indexOf('/', end + 1)) {
      Path parent = folder.resolve(name.substring(0, end));
      if (Files.exists(parent, NOFOLLOW_LINKS) && !Files.isDirectory(parent, NOFOLLOW_LINKS)) {
        return Optional.of(parent);
      }
    }
    return Optional.empty();
  }
}
