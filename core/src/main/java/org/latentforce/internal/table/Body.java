package org.latentforce.internal.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;

/** Collects the rows under a header into a table, and counts those that it leaves out. */
final class Body {
  /** A logger writes units and kinds of statistic under its header. */
  private static final int MOST_UNIT_ROWS = 3;

  private static final Pattern PART_OF_A_TIME = Pattern.compile("\\d[-/:.]\\d|\\d{4}");

  private final String source;
  private final String rowPrefix;
  private final Line header;
  private final List<Column.Builder> columns = new ArrayList<>();
  private final IntStream.Builder lines = IntStream.builder();
  private final Map<String, Remarks.Skip> skips = new LinkedHashMap<>();
  private final Map<String, String> warnings = new LinkedHashMap<>();

  /** The first rows, while they have no numbers and so may be units. */
  private final List<Line> opening = new ArrayList<>();

  /** The latest rows, while each has another word such as Total and so may sum up the rest. */
  private final List<Line> closing = new ArrayList<>();

  private final Set<String> usedWords = new HashSet<>();
  private int rows;
  private long characters;
  private int commentedRows;

  Body(String source, String rowPrefix, Header header) {
    this.source = source;
    this.rowPrefix = rowPrefix;
    this.header = header.line();
    List<String> names = this.header.cells();
    if (header.matches() == 0 && names.stream().allMatch(NumberStyle::couldBeNumber)) {
      throw new InputException(
          rowPrefix
              + this.header.number()
              + ": the table starts with numbers. Add a first row that names the columns.");
    }
    Limits.check(source, 0, names.size());
    names.forEach(name -> columns.add(new Column.Builder()));
  }

  /**
   * Takes a line that is not blank, and returns whether it is a row: not a title, a comment or the
   * header.
   */
  boolean take(Line line) {
    if (line.number() < header.number()) {
      skip("above the header", line);
    } else if (line.number() > header.number() && line.isComment()) {
      comment(line);
    } else if (line.number() > header.number() && line.cells().equals(header.cells())) {
      skip("repeating the header", line);
    } else if (line.number() > header.number()) {
      row(line);
      return true;
    }
    return false;
  }

  /** Keeps the first warning of each kind. */
  void warn(String kind, int line, String text) {
    warnings.putIfAbsent(kind, rowPrefix + line + ": " + text);
  }

  /** Makes the table, whose style of numbers is detected if it is null. */
  Table build(@Nullable NumberStyle style) {
    opening.forEach(this::add);
    for (Line line : closing) {
      if (rows > 1) {
        skip("summing up the others", line);
        warn(
            "summary",
            line.number(),
            "the row of %s is left out, as it seems to sum up the others. If it is data, call it something else."
                .formatted(Cells.quote(line.first())));
      } else {
        add(line);
      }
    }
    warnings.computeIfPresent(
        "comment",
        (key, text) -> text.replace("{count}", TextTable.count(commentedRows, "such row")));
    List<Column> built = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      built.add(columns.get(i).build(header.cells().get(i), style));
    }
    return new Table(
        source,
        Column.detected(built),
        Places.inOneFile(rowPrefix, lines.build().toArray()),
        new Remarks(List.copyOf(skips.values()), List.copyOf(warnings.values()), List.of()));
  }

  private void comment(Line line) {
    skip("commented out", line);
    if (line.cells().size() == columns.size()
        && line.cells().stream().skip(1).anyMatch(NumberStyle::couldBeNumber)) {
      commentedRows++;
      warn(
          "comment",
          line.number(),
          "this row has the table's columns, but begins with '# ', so it is left out as a comment ({count} in all). If it is data, remove that space.");
    }
  }

  private void row(Line line) {
    boolean wordy = rows == 0 && closing.isEmpty() && isWordy(line);
    if (wordy && opening.size() < MOST_UNIT_ROWS) {
      opening.add(line);
      return;
    }
    opening.forEach(
        wordy ? this::add : units -> skip("of units or labels under the header", units));
    opening.clear();
    boolean summary = Cells.isSummary(line.first());
    if (!summary || closing.stream().anyMatch(other -> other.first().equals(line.first()))) {
      closing.forEach(this::addSummaryWord);
      closing.clear();
    }
    if (summary && !usedWords.contains(line.first())) {
      closing.add(line);
    } else {
      add(line);
    }
  }

  /** A word that also stands among the data, or twice, is a label and no summary. */
  private void addSummaryWord(Line line) {
    usedWords.add(line.first());
    add(line);
  }

  private static boolean isWordy(Line line) {
    return !line.cells().stream().allMatch(Cells::isMissing)
        && line.cells().stream()
            .noneMatch(
                cell -> NumberStyle.couldBeNumber(cell) || PART_OF_A_TIME.matcher(cell).find());
  }

  private void skip(String reason, Line line) {
    skips.merge(reason, new Remarks.Skip(reason, 1, line.number()), Remarks.Skip::plus);
  }

  /** Cells that the row lacks are empty. */
  private void add(Line line) {
    Limits.check(source, ++rows, columns.size());
    for (int i = 0; i < columns.size(); i++) {
      String cell = i < line.cells().size() ? line.cells().get(i) : "";
      characters += cell.length();
      Limits.check(source, characters, Limits.BYTES, "characters");
      columns.get(i).add(cell);
    }
    if (line.fillsBeyond(columns.size())) {
      warn(
          "beyond",
          line.number(),
          "this row has a cell beyond the header's last, and such cells are not read. If they are data, name their column.");
    }
    lines.add(line.number());
  }
}
