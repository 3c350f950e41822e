package org.latentforce.internal.model.language.tree;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;

/** Reads HOCON into an ordered tree. It opens no connection and reads no environment variable. */
public final class HoconReader {
  private final Flattener flat;
  private int values;

  /**
   * A file that has been read.
   *
   * @param baseText its text without its variants
   * @param included each file that it includes, with the path that named it
   * @param repeats a complaint for each key that one file sets twice
   */
  public record Document(
      Node.Block root, String baseText, Map<Path, String> included, List<String> repeats) {}

  private HoconReader(Flattener flat) {
    this.flat = flat;
  }

  /**
   * Reads a whole model.
   *
   * @param folder where includes are found; null to refuse them
   */
  public static Document read(String text, String name, @Nullable Path folder) {
    Flattener flat = new Flattener(text, name, folder);
    return new Document(
        new HoconReader(flat).tree(), flat.baseText(), flat.included(), flat.repeats());
  }

  /** The parts of a dotted key, in which quotes are needed only around a part that has a dot. */
  public static List<String> looseKey(String key, String place) {
    List<String> parts = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= key.length(); i++) {
      char c = i < key.length() ? key.charAt(i) : '.';
      if (c == '"') {
        quoted = !quoted;
      } else if (c == '.' && !quoted) {
        parts.add(part.toString().strip());
        part.setLength(0);
      } else {
        part.append(c);
      }
    }
    if (quoted || parts.contains("")) {
      throw notAKey(key, place);
    }
    return parts;
  }

  /** One value, in which an expression needs no quotes. It is empty for {@code null}. */
  public static Optional<Node> looseValue(String value, Place place) {
    String text = value.strip();
    boolean object =
        text.startsWith("{") && (text.contains("=") || text.contains(":") || text.equals("{}"));
    if (text.equals("null")) {
      return Optional.empty();
    }
    if (!object && !text.startsWith("[") && !text.startsWith("\"")) {
      return Optional.of(new Node.Text(text, place));
    }
    try {
      return Optional.ofNullable(
              read("value = " + text, place.label(), null).root().entries().get("value"))
          .map(node -> placed(node, place));
    } catch (InputException e) {
      if (!text.startsWith("[") || !text.endsWith("]")) {
        throw e;
      }
      List<String> items = Commas.split(text.substring(1, text.length() - 1));
      return Optional.of(
          new Node.Items(
              items.stream().<Node>map(item -> new Node.Text(item, place)).toList(), place));
    }
  }

  static List<String> split(String key, String place) {
    if (key.chars().filter(c -> c == '.').count() > 10L * Limits.NESTING) {
      throw Limits.exceeded(place, Limits.NESTING, "levels of nesting");
    }
    try {
      return ConfigUtil.splitPath(key);
    } catch (ConfigException e) {
      throw notAKey(key, place);
    }
  }

  private static InputException notAKey(String key, String place) {
    return new InputException(
        place
            + ": "
            + Entry.quote(key)
            + " is not a key. Join names with dots, and put a name or an expression that has other signs in double quotes.");
  }

  private static Node placed(Node node, Place place) {
    if (node instanceof Node.Block block) {
      Map<String, Node> entries = new LinkedHashMap<>();
      block.entries().forEach((key, value) -> entries.put(key, placed(value, place)));
      return new Node.Block(entries, place);
    }
    return node instanceof Node.Items list
        ? new Node.Items(list.items().stream().map(item -> placed(item, place)).toList(), place)
        : node.at(place);
  }

  private Node.Block tree() {
    try {
      Config written =
          ConfigFactory.parseString(
              flat.text(), ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF));
      limitExpansion(written);
      Config resolved = written.resolve(ConfigResolveOptions.noSystem());
      return (Node.Block) convert(resolved.root(), written.root(), 0, false).at(flat.place(0));
    } catch (ConfigException e) {
      ConfigOrigin origin = e.origin();
      String message = String.valueOf(e.getMessage());
      if (origin != null) {
        message = message.replace(origin.description() + ": ", "");
      }
      String cure =
          e instanceof ConfigException.UnresolvedSubstitution
              ? "A substitution names another key of the model; environment variables are not read."
              : "Check the quotes and brackets here.";
      throw new InputException(
          flat.place(origin == null ? 0 : origin.lineNumber()).label()
              + ": "
              + message
              + ". "
              + cure,
          e);
    }
  }

  /**
   * Each substitution may copy the whole text. Those that refer to other substitutions multiply,
   * and n of them do so most in groups of three, by 3^(n/3).
   */
  private void limitExpansion(Config written) {
    int all = flat.substitutions().size();
    long plain = flat.substitutions().stream().filter(path -> isWrittenOut(written, path)).count();
    double copies = (1 + plain) * Math.pow(3, (all - plain) / 3.0);
    if (flat.text().length() * copies > 16.0 * Limits.CHARACTERS) {
      throw new InputException(
          flat.place(0).label()
              + ": the model's substitutions could take it past the limit on size. Refer to values that are written out, or use indices.");
    }
  }

  private static boolean isWrittenOut(Config written, String path) {
    try {
      return !written.hasPath(path) || written.getValue(path).atKey("value").isResolved();
    } catch (ConfigException.NotResolved e) {
      return false;
    }
  }

  /**
   * A substituted value takes the place where it is used, which the unresolved tree knows.
   *
   * @param inVariants whether it is in that section, where a null is kept to remove a key below
   */
  private Node convert(ConfigValue value, ConfigValue written, int depth, boolean inVariants) {
    Place place = flat.place(written.origin().lineNumber());
    if (depth > Limits.NESTING) {
      throw Limits.exceeded(place.label(), Limits.NESTING, "levels of nesting");
    }
    if (++values > Limits.VALUES) {
      throw Limits.exceeded(place.label(), Limits.VALUES, "values");
    }
    if (value instanceof ConfigObject object) {
      List<Map.Entry<String, Node>> children = new ArrayList<>();
      object.forEach(
          (key, child) -> {
            if (child.valueType() != ConfigValueType.NULL || (inVariants && depth > 1)) {
              boolean within = inVariants || (depth == 0 && key.equals(Trees.VARIANTS));
              children.add(
                  Map.entry(
                      key, convert(child, asWritten(written, key, child), depth + 1, within)));
            }
          });
      children.sort(Comparator.comparingInt(child -> child.getValue().place().rank()));
      Map<String, Node> entries = new LinkedHashMap<>();
      children.forEach(child -> entries.put(child.getKey(), child.getValue()));
      return new Node.Block(entries, place);
    }
    if (value instanceof ConfigList list) {
      return new Node.Items(
          list.stream().map(item -> convert(item, item, depth + 1, false)).toList(), place);
    }
    return new Node.Text(String.valueOf(value.unwrapped()), place);
  }

  private static ConfigValue asWritten(ConfigValue parent, String key, ConfigValue otherwise) {
    try {
      return parent instanceof ConfigObject object
          ? Objects.requireNonNullElse(object.get(key), otherwise)
          : otherwise;
    } catch (ConfigException.NotResolved e) {
      return otherwise;
    }
  }
}
