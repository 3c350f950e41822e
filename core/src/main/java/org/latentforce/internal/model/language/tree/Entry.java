package org.latentforce.internal.model.language.tree;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Spelling;

/**
 * A value with its key: what reads it as one type or another, and what an error points at.
 *
 * @param key the whole key, such as {@code states.x.derivative}; empty for the model itself
 * @param name the key's last part
 */
public record Entry(String key, String name, Node node) {
  private static final int LONGEST_QUOTED = 60;

  public static Entry root(Node node) {
    return new Entry("", "", node);
  }

  /** Users' text in quotes, cut short if it is long. */
  public static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text)
        + "'";
  }

  /** Such as {@code model.conf:7}. */
  public String place() {
    return node.place().label();
  }

  /** An error of the form "PLACE: CAUSE in KEY. CURE". */
  public InputException error(String cause, String cure) {
    return new InputException(complaint(cause, cure));
  }

  /** The message of an {@link #error}. */
  public String complaint(String cause, String cure) {
    return place() + ": " + cause + (key.isEmpty() ? "" : " in " + key) + ". " + cure;
  }

  /** An error of the form "PLACE: KEY FAULT. CURE". */
  public InputException fault(String fault, String cure) {
    return new InputException(place() + ": " + key + " " + fault + ". " + cure);
  }

  public boolean isBlock() {
    return node instanceof Node.Block;
  }

  /** This object's value under a key, if it has one. */
  public Optional<Entry> find(String child) {
    return Optional.ofNullable(entries().get(child)).map(value -> child(child, value));
  }

  /** This object's value under a key, or an empty object. */
  public Entry section(String child) {
    return find(child).orElseGet(() -> child(child, Node.Block.empty(node.place())));
  }

  public Entry require(String child, String cure) {
    return find(child).orElseThrow(() -> fault("has no '" + child + "'", cure));
  }

  /** This object's values, in declared order. */
  public List<Entry> children() {
    return entries().entrySet().stream()
        .map(each -> child(each.getKey(), each.getValue()))
        .toList();
  }

  /** Refuses any key of this object but those given. */
  public Entry allowing(List<String> keys) {
    for (Entry child : children()) {
      if (!keys.contains(child.name)) {
        throw new Entry(key, name, child.node)
            .error("unknown key " + quote(child.name), Spelling.choices(child.name, keys));
      }
    }
    return this;
  }

  /** This list's elements. Any other value is a list of one. */
  public List<Entry> items() {
    return node instanceof Node.Items list
        ? list.items().stream().map(item -> new Entry(key, name, item)).toList()
        : List.of(this);
  }

  public String text() {
    if (node instanceof Node.Text text) {
      return text.text();
    }
    throw fault(isBlock() ? "is an object" : "is a list", "Give it a single value.");
  }

  public String oneOf(List<String> choices) {
    if (!choices.contains(text())) {
      throw error("unknown choice " + quote(text()), Spelling.choices(text(), choices));
    }
    return text();
  }

  public boolean flag() {
    return switch (text().strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw fault("is " + quote(text()), "Give it true or false.");
    };
  }

  /** A whole number within limits, which may be written as 1e4. */
  public long whole(long least, long most) {
    String cure = "Give it a whole number from " + least + " to " + most + ".";
    long value;
    try {
      value = decimal(cure).longValueExact();
    } catch (ArithmeticException e) {
      throw fault("is " + quote(text()), cure);
    }
    if (value < least || value > most) {
      throw fault("is " + value, cure);
    }
    return value;
  }

  /** A number strictly between zero and a limit, which may be infinite. */
  public double positiveBelow(double limit) {
    String cure =
        "Give it a number above 0" + (Double.isFinite(limit) ? " and below " + limit : "") + ".";
    double value = decimal(cure).doubleValue();
    if (value <= 0 || value >= limit) {
      throw fault("is " + quote(text()), cure);
    }
    return value;
  }

  private BigDecimal decimal(String cure) {
    if (text().length() > LONGEST_QUOTED) {
      throw fault("is " + quote(text()), cure);
    }
    try {
      return new BigDecimal(text().strip());
    } catch (NumberFormatException e) {
      throw fault("is " + quote(text()), cure);
    }
  }

  private Entry child(String child, Node value) {
    return new Entry(key.isEmpty() ? child : key + "." + child, child, value);
  }

  private Map<String, Node> entries() {
    if (node instanceof Node.Block block) {
      return block.entries();
    }
    throw fault("is not an object", "Write " + key + " { key = value }.");
  }
}
