package org.latentforce.internal.model.language.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What one file has given to a key and to those within it. HOCON lets a later value replace an
 * earlier one in silence. Objects merge, so one may be opened again.
 */
final class Assignments {
  /** What a value is. */
  enum Form {
    TEXT,
    LIST,
    OBJECT,
    /** A substitution, which may be an object that later keys add to. */
    COPY,
    /**
     * Null, or what builds on the key's own earlier value. Either is plainly meant to follow it.
     */
    SEQUEL
  }

  private final List<String> path;
  private final Consumer<String> repeats;
  private final Map<String, Assignments> inner = new HashMap<>();
  private @Nullable Form form;
  private String place = "";

  /** For a key that has no value yet. Each complaint goes to a consumer. */
  Assignments(List<String> path, Consumer<String> repeats) {
    this.path = path;
    this.repeats = repeats;
  }

  /** The same key with no value, for another file or another element of a list. */
  Assignments afresh() {
    return new Assignments(path, repeats);
  }

  /** A dotted key within this one. */
  Assignments within(List<String> key, String where) {
    Assignments reached = this;
    for (String part : key) {
      reached.open(where);
      reached = reached.child(part);
    }
    return reached;
  }

  /** Notes a value that is no object. */
  void assign(Form value, String where) {
    if (form != null && form != Form.SEQUEL && value != Form.SEQUEL) {
      complain(where);
    }
    inner.clear();
    form = value;
    place = where;
  }

  /** Notes an object. A single value stays within it, if it is short for one of its keys. */
  void open(String where) {
    Optional<String> shorthand = form == Form.TEXT ? Trees.shorthand(path) : Optional.empty();
    if (shorthand.isPresent()) {
      child(shorthand.get()).assign(Form.TEXT, place);
    } else if (form == Form.TEXT || form == Form.LIST) {
      complain(where);
    }
    place = form == null ? where : place;
    form = Form.OBJECT;
  }

  private Assignments child(String key) {
    return inner.computeIfAbsent(key, any -> new Assignments(Trees.append(path, key), repeats));
  }

  private void complain(String where) {
    repeats.accept(
        "%s: %s is set again, which would discard its value at %s. Remove one of the two."
            .formatted(where, String.join(".", path), place));
  }
}
