package org.latentforce;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The keys under one entry of a model, and Java's values as a model file writes them. */
final class Keys {
  private final List<String> entry;
  private final BiConsumer<List<String>, Object> model;

  /**
   * The keys under an entry.
   *
   * @param entry its own key, such as {@code [events, dose]}
   * @param model takes each whole key and its value
   */
  Keys(List<String> entry, BiConsumer<List<String>, Object> model) {
    this.entry = entry;
    this.model = model;
  }

  void put(Object value, String... key) {
    model.accept(Stream.concat(entry.stream(), Stream.of(key)).toList(), value);
  }

  static Object oneOrAll(Object[] values) {
    return values.length == 1 ? values[0] : List.of(values);
  }

  static String number(Number value) {
    return value.toString().replace("Infinity", "inf").replaceFirst("\\.0$", "");
  }

  /** A value with each array in it as a list, and each number as text. */
  static Object plain(Object value) {
    if (value instanceof double[] row) {
      return Arrays.stream(row).mapToObj(Keys::number).toList();
    } else if (value instanceof Object[] items) {
      return plain(List.of(items));
    } else if (value instanceof List<?> items) {
      return items.stream().map(Keys::plain).toList();
    }
    return value instanceof Number number ? number(number) : value;
  }
}
