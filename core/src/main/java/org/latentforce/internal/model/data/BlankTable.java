package org.latentforce.internal.model.data;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Table;

/**
 * The table that some times stand for in a simulation: at each, a row for each way that the
 * observations select rows.
 */
final class BlankTable {
  private BlankTable() {}

  static Table of(SymbolicModel model, String timeName, List<String> times, String place) {
    for (Action action : model.actions()) {
      if (action.where().isPresent()) {
        throw new InputException(
            "%s: events.%s happens at rows, and %s gives only times. Give a table that has those rows, with --data."
                .formatted(action.place(), action.name(), place));
      }
    }
    List<Map<String, String>> kinds =
        model.observations().stream()
            .map(
                each ->
                    each.where().terms().stream()
                        .collect(
                            Collectors.toMap(
                                Selection.Term::column,
                                term -> term.values().get(0),
                                (first, second) -> first)))
            .filter(cells -> !cells.isEmpty())
            .distinct()
            .toList();
    int each = Math.max(1, kinds.size());
    Table.Builder table =
        Table.builder(place)
            .add(
                timeName,
                times.stream()
                    .flatMap(time -> Collections.nCopies(each, time).stream())
                    .toArray(String[]::new));
    for (String column : kinds.isEmpty() ? List.<String>of() : model.selectingColumns()) {
      table.add(
          column,
          IntStream.range(0, each * times.size())
              .mapToObj(row -> kinds.get(row % each).getOrDefault(column, ""))
              .toArray(String[]::new));
    }
    return table.build();
  }
}
