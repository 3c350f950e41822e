package org.latentforce.internal.model.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The row that names the columns, with the evidence for it.
 *
 * @param matches how many of the wanted names it has
 * @param followers how many of the next rows have as many cells, if that is more than one
 */
record Header(Line line, int matches, int followers) {
  /** How many rows that are not blank are searched. */
  static final int REACH = 500;

  static final Comparator<Header> BY_EVIDENCE =
      Comparator.comparingInt(Header::matches).thenComparingInt(Header::followers);

  /**
   * The first row that has the most wanted names. Where none has any, it is the first that is more
   * than half as full as the fullest, which passes over titles. Null if there are no rows.
   */
  static @Nullable Header find(List<Line> lines, List<String> wanted) {
    Set<String> names = Cells.loose(wanted);
    int fullest = 0;
    for (Line line : lines) {
      fullest = Math.max(fullest, line.isComment() ? 0 : line.filled());
    }
    int best = -1;
    int bestRank = -1;
    for (int i = 0; i < lines.size() && bestRank < 2 * names.size() + 1; i++) {
      Line line = lines.get(i);
      boolean full = !line.isComment() && 2 * line.filled() > fullest;
      int rank = 2 * count(uncommented(line, names), names) + (full ? 1 : 0);
      if (rank > bestRank) {
        best = i;
        bestRank = rank;
      }
    }
    if (best < 0) {
      return null;
    }
    Line line = uncommented(lines.get(best), names);
    int width = line.cells().size();
    int followers = 0;
    for (Line next : lines.subList(best + 1, lines.size())) {
      followers += width > 1 && next.cells().size() == width ? 1 : 0;
    }
    return new Header(line, bestRank / 2, followers);
  }

  private static int count(Line line, Set<String> names) {
    List<String> found = new ArrayList<>();
    for (String cell : line.cells()) {
      String name = Cells.loose(cell);
      if (names.contains(name) && !found.contains(name)) {
        found.add(name);
      }
    }
    return found.size();
  }

  /** NumPy and many instruments write the header as a comment. */
  private static Line uncommented(Line line, Set<String> names) {
    String first = line.cells().get(0);
    if (!first.startsWith("#") || first.length() == 1 || names.contains(Cells.loose(first))) {
      return line;
    }
    List<String> cells = new ArrayList<>(line.cells());
    cells.set(0, Cells.trim(first.substring(1)));
    return new Line(cells, line.row());
  }
}
