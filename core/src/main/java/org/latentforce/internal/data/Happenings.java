package org.latentforce.internal.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.latentforce.error.InputException;
import org.latentforce.internal.expression.Evaluator;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.Action;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.table.Digits;

/** Works out when a model's events happen, from its own times and from a table's rows. */
final class Happenings {
  private final SymbolicModel model;
  private final Rows rows;
  private final TimeAxis axis;
  private final Tracer tracer = new Tracer();
  private final Evaluator evaluator = new Evaluator(tracer);

  Happenings(SymbolicModel model, Rows rows) {
    this.model = model;
    this.rows = rows;
    axis = rows.axis();
  }

  /** Those at the times that the model gives, which every series has. */
  List<Happening> atTimes() {
    List<Happening> all = new ArrayList<>();
    for (int i = 0; i < model.actions().size(); i++) {
      if (model.actions().get(i).trigger() instanceof Action.AtTimes times) {
        for (Action.Moment moment : times.moments()) {
          for (BigDecimal position : positions(moment)) {
            all.add(happening(i, position, -1, new double[0]));
          }
        }
      }
    }
    return all;
  }

  /** Those at a series' rows. */
  List<Happening> atRows(String series) {
    List<Happening> all = new ArrayList<>();
    for (int i = 0; i < model.actions().size(); i++) {
      Rows.Part part = rows.acting(i);
      for (Rows.Row row : rows.of(series)) {
        if (part.rows().get(row.index())) {
          all.add(happening(i, row.position(), row.index(), part.covariates(row.index())));
        }
      }
    }
    return all;
  }

  /** A sum such as 2020-13-01 is no value of t where the times are dates. */
  private List<BigDecimal> positions(Action.Moment moment) {
    try {
      if (!moment.text().isEmpty()) {
        return Times.parse(moment.text(), axis, moment.place()).stream()
            .map(time -> axis.position(time, moment.place()))
            .toList();
      }
    } catch (InputException e) {
      if (moment.value().isEmpty()
          || (axis.isCalendar() && Digits.parse(moment.text().strip()).isEmpty())) {
        throw e;
      }
    }
    return List.of(axis.after(axis.positionAt(0), moment.value().orElseThrow()));
  }

  private Happening happening(int index, BigDecimal trigger, int row, double[] covariates) {
    Action action = model.actions().get(index);
    evaluator.set(action.symbols(), covariates);
    action
        .lengths()
        .forEach(
            (key, formula) -> {
              double length = evaluator.of(formula);
              if (row >= 0
                  && !(length >= 0 && Double.isFinite(length))
                  && tracer.usesOnly(formula, action.symbols())) {
                throw new InputException(
                    "%s: this row makes %s, at %s, equal to %s. Correct the row, since it must be a length of time from 0 up."
                        .formatted(
                            rows.table().place(row), key, action.place(), Digits.exact(length)));
              }
            });
    if (action.uncertain()) {
      return new Happening(index, trigger, null, row, false, covariates);
    }
    double delay = evaluator.of(action.delay());
    return new Happening(
        index, trigger, axis.after(trigger, delay), row, row >= 0 && delay == 0, covariates);
  }
}
