package org.latentforce.internal.model.data;

import com.google.common.primitives.Doubles;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.Table;

/** The doubts about events that happen twice, or never. */
final class EventDoubts {
  private EventDoubts() {}

  static void repeated(SymbolicModel model, Rows rows) {
    for (int i = 0; i < model.actions().size(); i++) {
      Action action = model.actions().get(i);
      Rows.Part part = rows.acting(i);
      for (String series : rows.series()) {
        Set<List<Object>> seen = new HashSet<>();
        for (Rows.Row row : rows.of(series)) {
          if (rows.acts(i, row.index())
              && !seen.add(
                  List.of(
                      row.position().stripTrailingZeros(),
                      Doubles.asList(part.covariates(row.index()))))) {
            rows.doubt(
                RowDoubt.REPEATED_EVENTS,
                row.index(),
                "this row repeats events.%s, at the same time and with the same values, so it would act twice. If it is a copy, remove it.%s"
                    .formatted(
                        action.name(),
                        rows.seriesColumn() < 0
                            ? " If it is another subject's, name the column that tells them apart with data.series."
                            : ""));
          }
        }
      }
    }
  }

  /** An event that selects no row may be misspelt, or may wait for the rows of a prediction. */
  static void unused(SymbolicModel model, Table table, Rules rules) {
    Matches matches = new Matches(table);
    for (Action action : model.actions()) {
      Selection where = action.where().orElse(Selection.ALL);
      if (!where.isAll() && matches.rows(where).isEmpty()) {
        rules.doubt(
            RowDoubt.UNUSED_EVENTS,
            matches.absence(where) + " Or the event may be one for predictions alone.");
      }
    }
  }

  /** Beside dates, a bare number is a value of t. One far outside the record was not so meant. */
  static void bareTimes(SymbolicModel model, Rows rows) {
    if (!rows.axis().isCalendar()) {
      return;
    }
    double last = rows.axis().time(rows.last());
    double span = last - rows.axis().time(rows.first());
    for (Action action : model.actions()) {
      if (action.trigger() instanceof Action.AtTimes times && !action.uncertain()) {
        for (Action.Moment moment : times.moments()) {
          if (Digits.parse(moment.text().strip()).isPresent()
              && !rows.axis().reads(moment.text())
              && times.moments().stream().allMatch(each -> each.value().orElse(0) > last + span)) {
            rows.rules()
                .doubt(
                    RowDoubt.UNUSED_EVENTS,
                    "%s: the time %s of events.%s counts %s, which is long after the last row. If it is a date or a clock time, write it as the table does, such as \"%s\"."
                        .formatted(
                            moment.place(),
                            moment.text(),
                            action.name(),
                            rows.axis().description().orElseThrow(),
                            rows.axis().label(rows.last())));
          }
        }
      }
    }
  }

  /** A warning for each event that no row sets off. */
  static Stream<String> idle(SymbolicModel model, Rows rows) {
    return IntStream.range(0, model.actions().size())
        .filter(i -> model.actions().get(i).where().isPresent() && rows.acting(i).rows().isEmpty())
        .mapToObj(
            i ->
                "%s: no row sets off events.%s, so it acts only where a prediction's rows do."
                    .formatted(rows.table().source(), model.actions().get(i).name()))
        .distinct();
  }
}
