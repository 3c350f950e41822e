package org.latentforce.internal.model.language.tree;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The text that Typesafe Config reads, with a place for each line.
 *
 * <p>Typesafe Config copies a whole section for each dotted key that adds to it, which takes
 * quadratic time. So the dotted keys of each section are gathered within one pair of braces.
 */
final class GatheredText {
  private final Map<String, Section> sections = new LinkedHashMap<>();
  private Section current = new Section();
  private int rank;

  private static final class Section {
    final StringBuilder text = new StringBuilder();
    final List<Place> places = new ArrayList<>();
    boolean braced;
  }

  /** The text of the section in hand, to be added to. */
  StringBuilder out() {
    return current.text;
  }

  void startLine(String place) {
    if (++rank > Limits.VALUES) {
      throw Limits.exceeded(place, Limits.VALUES, "values");
    }
    current.text.append('\n');
    current.places.add(new Place(place, rank));
  }

  /** Starts a line with a key. It is quoted, so that it cannot be taken for an include. */
  void startField(List<String> key, boolean outermost, String place) {
    boolean gathered = outermost && key.size() > 1;
    if (outermost) {
      current = sections.computeIfAbsent(key.get(0), name -> new Section());
      current.text.append(current.braced && !gathered ? "}" : "");
    }
    startLine(place);
    if (outermost) {
      current.text.append(
          gathered && !current.braced ? ConfigUtil.quoteString(key.get(0)) + " {" : "");
      current.braced = gathered;
    }
    current.text.append(
        key.stream()
            .skip(gathered ? 1 : 0)
            .map(ConfigUtil::quoteString)
            .collect(Collectors.joining(".")));
  }

  /** The whole text, whose first line is empty. */
  String text() {
    return sections.values().stream()
        .map(section -> section.text + (section.braced ? "}" : ""))
        .collect(Collectors.joining());
  }

  /** The place of each line after the first. */
  List<Place> places() {
    return sections.values().stream().flatMap(section -> section.places.stream()).toList();
  }
}
