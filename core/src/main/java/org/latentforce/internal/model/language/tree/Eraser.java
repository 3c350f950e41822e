package org.latentforce.internal.model.language.tree;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes fields out of a file's text, with their comments. Every other line keeps its number. */
final class Eraser {
  /** Blanks, and any comment up to the end of its line. */
  private static final Pattern COMMENT = Pattern.compile("[ \\t]*+(?:(?:#|//).*+\\n?)?");

  private final String text;
  private final StringBuilder kept = new StringBuilder();
  private int done;

  Eraser(String text) {
    this.text = text;
  }

  /**
   * Erases a field that lies after the earlier ones, and the comments right above and beside it.
   */
  void erase(int start, int end) {
    int from = start;
    while (from > done && COMMENT.matcher(text).region(lineBefore(from), from).matches()) {
      from = lineBefore(from);
    }
    from = Math.max(from, done);
    Matcher beside = COMMENT.matcher(text).region(end, text.length());
    int to = beside.lookingAt() ? beside.end() : end;
    kept.append(text, done, from).append(text.substring(from, to).replaceAll("[^\\n]++", ""));
    done = to;
  }

  /** What is left. */
  String rest() {
    return kept + text.substring(done);
  }

  /** Where the line begins that holds the character before a position. */
  private int lineBefore(int position) {
    return text.lastIndexOf('\n', position - 2) + 1;
  }
}
