package org.latentforce.internal.model.table;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.latentforce.spi.TableReader.Mark;

/** The evidence for R's {@code write.table}, whose header leaves out the column of row names. */
enum RowNames {
  NONE,
  /**
   * The first cells count the rows, as a column of times might whose last neighbour has no name.
   */
  COUNTED,
  /** The first cells are quoted as only R quotes them. */
  QUOTED;

  /**
   * A delimiter at the end of each row, a decimal comma or a space in a timestamp would also give
   * each row one more cell. So the first cells must differ, and be written as R writes names.
   */
  static RowNames of(Candidate chosen) {
    Line header = chosen.header().line();
    int width = header.cells().size();
    List<Line> rows =
        chosen.head().stream()
            .filter(line -> line.number() > header.number() && !line.isComment())
            .toList();
    if (chosen.offer().delimiter() == null
        || rows.isEmpty()
        || rows.stream().anyMatch(line -> line.cells().size() != width + 1)
        || rows.stream().map(line -> line.cells().get(0)).distinct().count() < rows.size()) {
      return NONE;
    }
    boolean spills =
        rows.stream().anyMatch(line -> line.fillsBeyond(width))
            && !Objects.equals(chosen.offer().delimiter(), ',');
    Line first = rows.get(0);
    if (!first.has(0, Mark.QUOTED)) {
      boolean counted =
          IntStream.range(0, rows.size())
              .allMatch(i -> rows.get(i).cells().get(0).equals(Integer.toString(i + 1)));
      return spills && counted ? COUNTED : NONE;
    }
    // R quotes no number but a name, and a program that quotes them all is another.
    boolean quotesAll =
        IntStream.rangeClosed(0, width).filter(i -> first.has(i, Mark.QUOTED)).count()
            >= first.filled();
    boolean numbered = rows.stream().allMatch(line -> line.cells().get(0).matches("[1-9]\\d*"));
    return !quotesAll && (numbered || spills) ? QUOTED : NONE;
  }
}
