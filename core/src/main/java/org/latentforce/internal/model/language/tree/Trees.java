package org.latentforce.internal.model.language.tree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;

/** Lays one part of a model over another. */
public final class Trees {
  /** The section whose entries each lie over the rest of the model. */
  public static final String VARIANTS = "variants";

  /** In a variant, the text that stands for a key that is removed. */
  public static final String REMOVED = "null";

  /** The key that names a component in its object form. */
  public static final String TYPE = "type";

  private Trees() {}

  /**
   * A tree with one key set, or removed if the value is null. A key that exists keeps its rank. An
   * object is merged into what is there, and anything else replaces it.
   */
  public static Node.Block set(
      Node.Block root, List<String> path, @Nullable Node value, Place place) {
    if (path.size() > Limits.NESTING) {
      throw Limits.exceeded(place.label(), Limits.NESTING, "levels of nesting");
    }
    return set(root, path, 0, value, place);
  }

  /** One value over another. An object that names its type starts afresh. */
  public static Node merge(Node under, Node over, List<String> path) {
    Place place = new Place(over.place().label(), under.place().rank());
    if (!(over instanceof Node.Block block)
        || (path.size() > 1 && block.entries().containsKey(TYPE))) {
      return over.at(place);
    }
    Map<String, Node> entries = new LinkedHashMap<>(opened(under, path).entries());
    block
        .entries()
        .forEach(
            (key, value) ->
                entries.merge(key, value, (old, next) -> merge(old, next, append(path, key))));
    return new Node.Block(entries, place);
  }

  /** A model with a variant over it. What the variant removes goes first, and is not made again. */
  public static Node.Block overlay(Node.Block root, Node.Block variant) {
    List<List<String>> removed = new ArrayList<>();
    Node.Block changes = withoutRemovals(variant, List.of(), removed);
    Node.Block rest = set(root, List.of(VARIANTS), null, variant.place());
    for (List<String> path : removed) {
      rest = set(rest, path, null, variant.place());
    }
    return (Node.Block) merge(rest, changes, List.of()).at(root.place());
  }

  private static Node.Block withoutRemovals(
      Node.Block block, List<String> path, List<List<String>> removed) {
    Map<String, Node> entries = new LinkedHashMap<>();
    block
        .entries()
        .forEach(
            (key, value) -> {
              if (value instanceof Node.Text text && text.text().equals(REMOVED)) {
                removed.add(append(path, key));
              } else if (value instanceof Node.Block inner) {
                Node.Block kept = withoutRemovals(inner, append(path, key), removed);
                if (!kept.entries().isEmpty()) {
                  entries.put(key, kept);
                }
              } else {
                entries.put(key, value);
              }
            });
    return new Node.Block(entries, block.place());
  }

  /**
   * A value whose parts are labelled as the same keys of another are.
   *
   * @param label for a part that the other lacks
   */
  public static Node placedAsIn(Node node, @Nullable Node other, String label) {
    String own = other == null ? label : other.place().label();
    Place place = new Place(own, node.place().rank());
    if (node instanceof Node.Block block) {
      Map<String, Node> others = other instanceof Node.Block known ? known.entries() : Map.of();
      Map<String, Node> entries = new LinkedHashMap<>();
      block
          .entries()
          .forEach((key, value) -> entries.put(key, placedAsIn(value, others.get(key), own)));
      return new Node.Block(entries, place);
    }
    return node instanceof Node.Items list
        ? new Node.Items(
            list.items().stream().map(item -> placedAsIn(item, null, own)).toList(), place)
        : node.at(place);
  }

  /** The key that a single value stands for where an object may be written instead. */
  static Optional<String> shorthand(List<String> path) {
    String section = path.isEmpty() ? "" : path.get(0);
    if (section.equals(VARIANTS)) {
      return shorthand(path.subList(Math.min(2, path.size()), path.size()));
    }
    if (section.equals("dynamics") || path.size() > 2) {
      return Optional.of(TYPE);
    }
    if (path.size() < 2) {
      return Optional.empty();
    }
    return switch (section) {
      case "parameters" -> Optional.of("prior");
      case "definitions" -> Optional.of("value");
      case "inputs" -> Optional.of("column");
      case "forces", "observations", "inference" -> Optional.of(TYPE);
      default -> Optional.empty();
    };
  }

  static List<String> append(List<String> path, String key) {
    List<String> longer = new ArrayList<>(path);
    longer.add(key);
    return longer;
  }

  private static Node.Block set(
      Node.Block block, List<String> path, int depth, @Nullable Node value, Place place) {
    Map<String, Node> entries = new LinkedHashMap<>(block.entries());
    String key = path.get(depth);
    List<String> here = path.subList(0, depth + 1);
    Node old = entries.get(key);
    if (value == null && (old == null || depth + 1 == path.size())) {
      entries.remove(key);
    } else if (value != null && depth + 1 == path.size()) {
      entries.put(key, old == null ? value : merge(old, value, here));
    } else if (old instanceof Node.Items) {
      throw new InputException(
          place.label()
              + ": "
              + String.join(".", here)
              + " is a list, which has no keys. Set the whole list.");
    } else {
      Node.Block inner = old == null ? Node.Block.empty(place) : opened(old, here);
      entries.put(key, set(inner, path, depth + 1, value, place));
    }
    return new Node.Block(entries, block.place());
  }

  /** A value in its object form, so that keys can be added to it. */
  private static Node.Block opened(Node node, List<String> path) {
    if (node instanceof Node.Block block) {
      return block;
    }
    return shorthand(path)
        .filter(key -> node instanceof Node.Text)
        .map(key -> new Node.Block(Map.of(key, node), node.place()))
        .orElseGet(() -> Node.Block.empty(node.place()));
  }
}
