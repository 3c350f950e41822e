package org.latentforce.internal.results.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns names into those that Stan's readers accept, by the rules of {@link StanCsv#safeNames}. */
final class StanNames {
  /** R's reader adds a dot to these, which rstan then takes for an index. */
  private static final Set<String> RESERVED =
      Set.of(
          ("if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA"
                  + " NA_integer_ NA_real_ NA_character_ NA_complex_")
              .split(" "));

  private StanNames() {}

  static List<String> safe(List<String> names) {
    Set<String> given = new HashSet<>(names);
    Set<String> taken = new HashSet<>();
    List<String> safeNames = new ArrayList<>();
    for (String name : names) {
      String stem = identifier(name);
      String safe = stem;
      for (int copy = 2; (!safe.equals(name) && given.contains(safe)) || !taken.add(safe); copy++) {
        safe = stem + "_" + copy;
      }
      safeNames.add(safe);
    }
    return safeNames;
  }

  private static String identifier(String name) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c == '\'') {
        text.append("_dot");
      } else if (c >= 128) {
        text.append('u').append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        text.append(Character.isLetterOrDigit(c) ? c : '_');
      }
    }
    if (text.isEmpty() || !Character.isLetter(text.charAt(0))) {
      text.insert(0, 'v');
    }
    String identifier = text.toString();
    return identifier.endsWith("__") || RESERVED.contains(identifier)
        ? identifier + "_v"
        : identifier;
  }
}
