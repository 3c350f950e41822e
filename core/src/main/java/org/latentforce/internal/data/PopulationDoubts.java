package org.latentforce.internal.data;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.Effect;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.table.Cells;
import org.latentforce.internal.table.Table;

/** The {@link Doubts} about subjects, their covariates and their doses. */
final class PopulationDoubts {
  private PopulationDoubts() {}

  static Stream<String> about(SymbolicModel model, Rows rows) {
    return Stream.of(
            undivided(model, rows), changingCovariate(model, rows), repeatedEvent(model, rows))
        .flatMap(Optional::stream);
  }

  static String newSeries(Table table, List<String> names) {
    return "%s: %s%s not in the fit, and so drawn afresh from the population."
        .formatted(
            table.source(),
            Cells.quote(names.get(0)),
            names.size() > 1
                ? " and " + (names.size() - 1) + " more series are"
                : " is a series that is");
  }

  private static Optional<String> undivided(SymbolicModel model, Rows rows) {
    return model.effects().stream()
        .filter(any -> rows.seriesColumn() < 0)
        .findFirst()
        .map(
            effect ->
                "%s: %s has a value for each series, but all the rows are one series. Name the column that tells them apart with data.series."
                    .formatted(effect.parameter().place(), Cells.quote(effect.name())));
  }

  private static Optional<String> changingCovariate(SymbolicModel model, Rows rows) {
    Tracer tracer = new Tracer();
    for (int i = 0; i < model.inputs().size(); i++) {
      SymbolicModel.Input input = model.inputs().get(i);
      Optional<Effect> reader =
          model.effects().stream()
              .filter(
                  each ->
                      tracer.uses(
                          List.of(each.parameter().prior().logDensity(each.symbol())),
                          List.of(input.symbol())))
              .findFirst();
      double[] values = rows.input(i).values();
      for (String series : reader.isPresent() ? rows.series() : List.<String>of()) {
        int[] own =
            rows.of(series).stream()
                .mapToInt(Rows.Row::index)
                .filter(row -> !Double.isNaN(values[row]))
                .toArray();
        for (int row : own) {
          if (values[row] != values[own[0]]) {
            return Optional.of(
                "%s: %s changes within series %s, but the prior of %s reads only its first value. If that is a slip, correct it."
                    .formatted(
                        rows.table().place(row),
                        Cells.quote(input.column()),
                        Cells.quote(series),
                        Cells.quote(reader.orElseThrow().name())));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> repeatedEvent(SymbolicModel model, Rows rows) {
    for (int i = 0; i < model.actions().size(); i++) {
      Rows.Part part = rows.acting(i);
      Set<List<Object>> seen = new HashSet<>();
      for (String series : rows.series()) {
        for (Rows.Row row : rows.of(series)) {
          if (part.rows().get(row.index())
              && !seen.add(
                  List.of(
                      series,
                      row.position().stripTrailingZeros(),
                      Arrays.toString(part.covariates(row.index()))))) {
            return Optional.of(
                "%s: this row repeats events.%s, at the same time and with the same values, and both act. If it is a copy, remove it."
                    .formatted(rows.table().place(row.index()), model.actions().get(i).name()));
          }
        }
      }
    }
    return Optional.empty();
  }
}
