package org.latentforce.internal.results.report;

import java.util.HashSet;
import java.util.Set;

/** Gives each figure a file name that is safe, and distinct even where letter case is ignored. */
final class FigureNames {
  static final String FOLDER = "figures/";
  private static final int LONGEST = 60;

  private final Set<String> taken = new HashSet<>();

  /** A new file name, from one such as {@code path-x'} that begins with a word of our own. */
  String claim(String wanted) {
    String spelt = wanted.replace("'", "-prime");
    StringBuilder stem = new StringBuilder();
    boolean gap = false;
    for (int i = 0; i < spelt.length() && stem.length() < LONGEST; i++) {
      char c = spelt.charAt(i);
      if (c < 128 && (Character.isLetterOrDigit(c) || c == '_')) {
        stem.append(gap ? "-" : "").append(Character.toLowerCase(c));
        gap = false;
      } else {
        gap = true;
      }
    }
    String name = stem.toString();
    for (int copy = 2; !taken.add(name); copy++) {
      name = stem + "-" + copy;
    }
    return name + ".svg";
  }
}
