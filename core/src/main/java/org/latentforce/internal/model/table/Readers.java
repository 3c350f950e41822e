package org.latentforce.internal.model.table;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Component;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.spi.TableReader;
import org.latentforce.spi.TableReader.Claim;

/** The table readers that some plugins offer. */
public final class Readers {
  private final List<Component<TableReader>> offered;

  private Readers(List<Component<TableReader>> offered) {
    this.offered = offered;
  }

  public static Readers of(Registry registry) {
    return new Readers(registry.all(Kind.READER));
  }

  /** The grids of the reader that is surest of a file. */
  List<OfferedGrid> grids(OpenFile file) {
    List<Component<TableReader>> surest = new ArrayList<>();
    Claim best = Claim.FALLBACK;
    for (Component<TableReader> each : offered) {
      Claim claim = OfferedGrid.run(each, file.name(), ":", () -> create(each).claim(file));
      if (claim.compareTo(best) > 0) {
        best = claim;
        surest.clear();
      }
      if (claim == best) {
        surest.add(each);
      }
    }
    if (surest.isEmpty()) {
      throw new InputException(
          file.name()
              + ": no table reader takes this file. Put latentforce-tables on the class path.");
    }
    if (surest.size() > 1) {
      throw new InputException(
          "%s: the table readers %s and %s both claim this file. Remove one of their plugins."
              .formatted(
                  file.name(),
                  Cells.quote(surest.get(0).name()),
                  Cells.quote(surest.get(1).name())));
    }
    Component<TableReader> reader = surest.get(0);
    return OfferedGrid.run(
        reader,
        file.name(),
        ":",
        () ->
            create(reader).grids(file).stream()
                .map(grid -> new OfferedGrid(file.name(), reader, grid))
                .toList());
  }

  private static TableReader create(Component<TableReader> reader) {
    return reader
        .byDefault()
        .orElseThrow(() -> new IllegalArgumentException("a table reader can take no arguments."));
  }
}
