package org.latentforce.internal.language;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The columns of a model's table.
 *
 * @param lookup whether a name finds a column, by the table's own rules
 * @param names the header, for suggestions
 * @param cure for a name that is no column, if the table shows one
 */
public record Columns(
    Predicate<String> lookup, List<String> names, Function<String, Optional<String>> cure) {
  public Columns(Predicate<String> lookup, List<String> names) {
    this(lookup, names, name -> Optional.empty());
  }

  /** Columns that are found by their exact names. */
  public static Columns of(List<String> names) {
    return new Columns(Set.copyOf(names)::contains, List.copyOf(names));
  }
}
