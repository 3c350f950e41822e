package org.latentforce.internal.model.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Component;
import org.latentforce.spi.TableReader;

/**
 * One of the grids that a reader offers for a file: a sheet, or text as one delimiter splits it.
 */
record OfferedGrid(String file, Component<TableReader> reader, TableReader.Grid grid) {
  /** What messages call it. */
  String name() {
    return file + grid.sheet().map(sheet -> ", sheet " + Cells.quote(sheet)).orElse("");
  }

  /** What comes before a row's number in a message. */
  String rowPrefix() {
    return name() + rowWord();
  }

  @Nullable Character delimiter() {
    return grid.delimiter().orElse(null);
  }

  boolean isSheet(@Nullable String name) {
    return name != null
        && grid.sheet().map(Cells::fold).filter(Cells.fold(name)::equals).isPresent();
  }

  /** Gives each line that is not blank, for as long as more are wanted. */
  void read(Predicate<Line> lines) {
    run(
        reader,
        name(),
        rowWord(),
        () -> {
          grid.read(
              row -> {
                Line line = Line.of(row);
                return line.filled() == 0 || lines.test(line);
              });
          return true;
        });
  }

  private String rowWord() {
    return grid.sheet().isPresent() ? ", row " : ":";
  }

  /** Runs a reader's code, and gives its refusals their place. */
  static <R> R run(Component<TableReader> reader, String name, String rowWord, Supplier<R> code) {
    try {
      return reader.run(code);
    } catch (InputException e) {
      if (e.getCause() instanceof InputException ours) {
        throw ours;
      }
      if (e.getCause() instanceof TableReader.Unreadable refusal) {
        String place = refusal.row() > 0 ? name + rowWord + refusal.row() : name;
        throw new InputException(place + ": " + refusal.getMessage(), refusal);
      }
      throw new InputException(name + ": " + e.getMessage(), e);
    }
  }

  static String sheets(List<OfferedGrid> grids) {
    return grids.stream()
        .map(offer -> Cells.quote(offer.grid.sheet().orElse("")))
        .collect(Collectors.joining(", "));
  }
}
