package org.latentforce.internal.model.language.tree;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Takes the folders out of the paths in a model, since results are passed on and folders are
 * private. Files that would then have one name are numbered.
 */
public final class FileNames {
  private static final String FILE = "file";

  /** The sections in which that key is always a path, whether or not the file was read. */
  private static final Set<String> READERS = Set.of("data", "matrices", "structures");

  /**
   * Text in quotes within a call. A prime follows a name or another prime, and a quote does not.
   */
  private static final Pattern QUOTED =
      Pattern.compile("(?<=(?<![\\p{L}\\p{N}_}'])')[^']++(?=')|(?<=\")[^\"]++(?=\")");

  /** A comment, or text in quotes. */
  private static final Pattern PIECE = Pattern.compile("(?:#|//).*|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");

  /** The folder of a path that fills its quotes, and has an extension. */
  private static final Pattern QUOTED_FOLDER =
      Pattern.compile(
          "(?<=^\"|[\\s=:(,][\"'])[^\"'\\n]*[/\\\\](?=[^\"'/\\\\\\n]*\\.\\p{L}\\w*[\"'])");

  /** That, or in a comment the folder of a path from a root or a parent. */
  private static final Pattern FOLDER =
      Pattern.compile(
          QUOTED_FOLDER.pattern()
              + "|(?<=[\\s=\"'])(?:~?/|\\.\\./|[A-Za-z]:[/\\\\])(?=[\\p{L}.\\\\])(?:[^\\s\"'(),]*[/\\\\](?=[^\\s(]))");

  private final Collection<String> read;

  /** The new form of each path, as the model writes it. */
  private final Map<String, String> written = new LinkedHashMap<>();

  /** The new name of each file that was read. */
  private final Map<String, String> names = new LinkedHashMap<>();

  private final Set<String> taken = new HashSet<>();

  /** For a model that read the files with some paths. */
  public FileNames(Collection<String> read) {
    this.read = read;
    read.stream().filter(path -> bare(path).equals(path)).forEach(taken::add);
  }

  /** A path's last part. */
  public static String bare(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /** A model with its paths shortened. */
  public Node.Block shorten(Node.Block root) {
    return (Node.Block) shorten(root, List.of());
  }

  /** What the shortened model calls a file that was read. */
  public String nameOf(String path) {
    return names.getOrDefault(path, path);
  }

  /**
   * A model's own text, without the folders of its includes, of the paths seen so far, or of
   * anything like a path.
   */
  public String shortenText(String text, Collection<String> includes) {
    includes.forEach(path -> written.putIfAbsent(path, bare(path)));
    String shorter = text;
    for (String path :
        written.keySet().stream()
            .sorted(Comparator.comparing(String::length).reversed())
            .toList()) {
      String name = written.getOrDefault(path, path);
      shorter = shorter.replace(path.replace("\\", "\\\\"), name).replace(path, name);
    }
    return PIECE
        .matcher(shorter)
        .replaceAll(piece -> Matcher.quoteReplacement(withoutFolders(piece.group())));
  }

  /**
   * In quotes, only a whole path or one within single quotes is shortened. The rest is a formula.
   */
  private static String withoutFolders(String piece) {
    return piece.startsWith("\"")
        ? QUOTED_FOLDER.matcher(piece).replaceAll("")
        : FOLDER.matcher(piece).replaceAll("");
  }

  private Node shorten(Node node, List<String> key) {
    if (node instanceof Node.Block block) {
      Map<String, Node> entries = new LinkedHashMap<>();
      block
          .entries()
          .forEach((name, value) -> entries.put(name, shorten(value, Trees.append(key, name))));
      return new Node.Block(entries, node.place());
    }
    if (node instanceof Node.Items list) {
      return new Node.Items(
          list.items().stream().map(item -> shorten(item, key)).toList(), node.place());
    }
    String text = ((Node.Text) node).text();
    boolean named = key.get(key.size() - 1).equals(FILE);
    String shorter;
    if (key.equals(List.of("data", FILE))) {
      shorter = bare(text);
      written.putIfAbsent(text, shorter);
    } else if ((named && READERS.contains(key.get(0))) || namesFile(text, named)) {
      shorter = renamed(text);
    } else {
      shorter =
          QUOTED
              .matcher(text)
              .replaceAll(
                  each ->
                      Matcher.quoteReplacement(
                          namesFile(each.group(), true) ? renamed(each.group()) : each.group()));
    }
    return new Node.Text(shorter, node.place());
  }

  /** A formula such as {@code {i}/{n}} matches many a path, but it has no extension. */
  private boolean namesFile(String text, boolean noFormula) {
    if (bare(text).equals(text)) {
      return false;
    }
    return read.contains(text)
        || (text.contains("{")
            && (noFormula || text.matches(".*\\.\\p{L}\\w*"))
            && read.stream().anyMatch(pattern(text).asMatchPredicate()));
  }

  private String renamed(String path) {
    return bare(path).equals(path) ? path : written.computeIfAbsent(path, this::rename);
  }

  /** An index in a folder's name tells files apart, so it moves to the front of their names. */
  private String rename(String path) {
    String stem =
        uses(path.substring(0, path.length() - bare(path).length())).stream()
                .map(use -> use + "_")
                .collect(Collectors.joining())
            + bare(path);
    Map<String, String> made = filled(path, stem);
    String name = stem;
    for (int copy = 2; made.values().stream().anyMatch(taken::contains); copy++) {
      name = copy + "_" + stem;
      made = filled(path, name);
    }
    names.putAll(made);
    taken.addAll(made.values());
    return name;
  }

  /** For each file that a path stands for, a name with the same values for its indices. */
  private Map<String, String> filled(String path, String name) {
    Map<String, String> made = new LinkedHashMap<>();
    List<String> uses = uses(path);
    Pattern pattern = pattern(path);
    for (String file : read) {
      Matcher values = pattern.matcher(file);
      if (values.matches()) {
        made.put(
            file,
            Index.USE
                .matcher(name)
                .replaceAll(
                    use -> Matcher.quoteReplacement(values.group(uses.indexOf(use.group()) + 1))));
      }
    }
    return made;
  }

  private static List<String> uses(String text) {
    return Index.USE.matcher(text).results().map(MatchResult::group).toList();
  }

  /** Matches a path with any values for its indices, which are its groups. */
  private static Pattern pattern(String path) {
    return Pattern.compile(
        Stream.of(Index.USE.split(path, -1))
            .map(Pattern::quote)
            .collect(Collectors.joining("(.+?)")));
  }
}
