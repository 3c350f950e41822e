package org.latentforce.internal.language;

import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.latentforce.internal.language.tree.Entry;
import org.latentforce.internal.language.tree.Node;

/** Finds dates in expressions, which read them as two subtractions. */
final class StrayDates {
  private static final String CURE =
      "An expression takes a time as a value of t, which counts from data.time_origin. Write that number.";

  private static final Pattern DATE =
      Pattern.compile("(?<![\\w.'`])\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])(?![\\d.])");

  /** These hold the table's own values. */
  private static final Set<String> LITERAL = Set.of(ColumnNames.WHERE, "at", "column");

  private StrayDates() {}

  static Optional<String> in(String text) {
    return DATE.matcher(text).results().findFirst().map(MatchResult::group);
  }

  /** A warning for each value under an entry that has one. */
  static Stream<String> warnings(Entry entry) {
    if (entry.node() instanceof Node.Text text) {
      return in(text.text()).stream()
          .map(
              date ->
                  "%s: %s in %s is read as a subtraction, and not as a date. %s"
                      .formatted(entry.place(), date, entry.key(), CURE));
    }
    return (entry.isBlock() ? entry.children() : entry.items())
        .stream().filter(child -> !LITERAL.contains(child.name())).flatMap(StrayDates::warnings);
  }
}
