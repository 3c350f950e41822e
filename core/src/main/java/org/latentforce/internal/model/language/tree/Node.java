package org.latentforce.internal.model.language.tree;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.language.syntax.Syntax;

/** A value in a model. Numbers and booleans are kept as the text that was written. */
public sealed interface Node {
  Place place();

  /** The same value, at another place. */
  default Node at(Place other) {
    if (this instanceof Text text) {
      return new Text(text.text(), other, text.syntax());
    }
    return this instanceof Items list
        ? new Items(list.items(), other)
        : new Block(((Block) this).entries(), other);
  }

  /**
   * A single value.
   *
   * @param syntax what it is as a formula, if it held an index or a stencil. Its text then serves
   *     only as a name or a label. It is asked for late, since a label need not be a formula
   */
  record Text(String text, Place place, @Nullable Supplier<Syntax> syntax) implements Node {
    public Text(String text, Place place) {
      this(text, place, null);
    }
  }

  /** A list. */
  record Items(List<Node> items, Place place) implements Node {
    public Items {
      items = List.copyOf(items);
    }
  }

  /** An object, whose keys keep their declared order. */
  record Block(Map<String, Node> entries, Place place) implements Node {
    public Block {
      entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    public static Block empty(Place place) {
      return new Block(Map.of(), place);
    }
  }
}
