package org.latentforce.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.Mesh.Reading;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.table.Cells;
import org.latentforce.internal.table.Table;

/** Adds rows to a table that was fitted, and guards against counting any twice. */
public final class Joining {
  private Joining() {}

  /** The table of a dataset, followed by rows that have the columns that its model needs. */
  public static Table of(SymbolicModel model, DataSettings settings, Dataset fitted, Table more) {
    if (more.rows() == 0) {
      throw new InputException(
          more.source() + ": there are no rows to add. Put them under the header.");
    }
    List<String> needed = new ArrayList<>(List.of(fitted.timeName()));
    settings.get(DataSettings.Key.SERIES).ifPresent(series -> needed.add(series.text()));
    needed.addAll(model.knownColumns());
    needed.addAll(model.textColumns());
    List<String> observed =
        model.observations().stream().map(SymbolicModel.Observation::column).toList();
    if (observed.stream().noneMatch(name -> more.find(name).isPresent())) {
      needed.add(observed.get(0));
    }
    for (String name : needed) {
      if (more.find(name).isEmpty()) {
        throw new InputException(
            "%s: there is no column %s, which the fitted model reads. Add it, even if it is empty. %s"
                .formatted(more.source(), Cells.quote(name), more.offer(name)));
      }
    }
    return fitted.table().followedBy(DataFiles.asStated(more, settings));
  }

  /**
   * Refuses new rows that are mostly in the fit already, and warns of any. Replicates may repeat a
   * value by chance.
   *
   * @param first the first of the new rows
   */
  public static Optional<String> repeats(Dataset joined, int first) {
    List<Reading> cells = joined.mesh().readings();
    Set<List<Number>> fresh =
        cells.stream()
            .filter(cell -> cell.row() >= first)
            .map(cell -> key(joined, cell))
            .collect(Collectors.toSet());
    Set<List<Number>> known =
        cells.stream()
            .filter(cell -> cell.row() < first)
            .map(cell -> key(joined, cell))
            .filter(fresh::contains)
            .collect(Collectors.toSet());
    List<Reading> repeated =
        cells.stream()
            .filter(cell -> cell.row() >= first && known.contains(key(joined, cell)))
            .toList();
    if (repeated.isEmpty()) {
      return Optional.empty();
    }
    long all = cells.stream().filter(cell -> cell.row() >= first).count();
    String cause =
        "%s: this row's value is in the fit already, at the same time. That is so for %s of the %s new values, and each would count twice."
            .formatted(
                joined.table().place(repeated.stream().mapToInt(Reading::row).min().orElseThrow()),
                repeated.size(),
                all);
    // A file that has grown repeats every old value, however many it adds.
    if (2L * repeated.size() > Math.min(all, cells.size() - all)) {
      throw new InputException(
          cause
              + " Give only the new rows. If they are true replicates, fit one table of them all.");
    }
    return Optional.of(cause + " Unless they are replicates, fit again without them.");
  }

  private static List<Number> key(Dataset joined, Reading cell) {
    return List.of(joined.mesh().point(cell.node()), cell.observation(), cell.value());
  }
}
