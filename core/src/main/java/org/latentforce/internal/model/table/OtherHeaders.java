package org.latentforce.internal.model.table;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;

/** Notices a second header, as a logger writes when it restarts or gains a sensor. */
final class OtherHeaders {
  private final String rowPrefix;
  private final Line header;
  private final List<String> names;
  private final Set<String> wanted;

  /** The latest line above the header that has one of the wanted names. */
  private @Nullable Line earlier;

  /** The header is as it was written, without any column for the names of rows. */
  OtherHeaders(String rowPrefix, Line header, ReadOptions options) {
    this.rowPrefix = rowPrefix;
    this.header = header;
    names = names(header);
    wanted = Cells.loose(options.wanted().isEmpty() ? names : options.wanted());
  }

  /** Refuses a line above the header that is a row under an earlier one. */
  void above(Line line) {
    Line other = earlier;
    if (line.isWordy()) {
      earlier = names(line).stream().anyMatch(this::isShared) ? line : earlier;
    } else if (other != null && !line.isComment() && line.cells().size() == other.cells().size()) {
      List<String> own = names(other);
      if (IntStream.range(0, own.size()).anyMatch(i -> isShared(own.get(i)) && line.hasValue(i))) {
        throw differs(header, other);
      }
    }
  }

  /**
   * Whether a line under the header repeats it. One that names other columns is refused.
   *
   * @param units whether it may be a row of units, which may echo a name in that name's own column
   */
  boolean repeats(Line line, boolean units) {
    if (!line.isWordy()) {
      return line.cells().equals(header.cells());
    }
    List<String> own = names(line);
    if (own.equals(names)) {
      return true;
    }
    long shared = own.stream().filter(name -> !name.isEmpty() && names.contains(name)).count();
    boolean mostly = shared > 1 && 2 * shared > own.size();
    boolean moved =
        IntStream.range(0, own.size())
            .anyMatch(i -> isShared(own.get(i)) && names.indexOf(own.get(i)) != i);
    if ((units || line.isComment())
        ? mostly && (moved || !units)
        : own.stream().anyMatch(this::isShared)) {
      throw differs(line, header);
    }
    return false;
  }

  private boolean isShared(String name) {
    return wanted.contains(name) && names.contains(name);
  }

  /** Without the mark of a comment, and without empty cells at the end. */
  private static List<String> names(Line line) {
    return line.cells().subList(0, line.length()).stream()
        .map(cell -> Cells.loose(cell.startsWith("#") ? cell.substring(1) : cell))
        .toList();
  }

  private InputException differs(Line later, Line first) {
    return new InputException(
        "%s%s: this is a second header, and it differs from that on line %s. Give the whole file one header, with every column in one order."
            .formatted(rowPrefix, later.number(), first.number()));
  }
}
