package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** Works out when a model's events happen, from its own times and from a table's rows. */
final class Happenings {
  /** A row is refused if so many values of the parameters all leave it without a length. */
  private static final int TRIES = 200;

  /** Those values reach this many powers of ten to each side of 1. */
  private static final double DECADES = 12;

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
    RowInputs inputs = new RowInputs(model, rows, series);
    List<Happening> all = new ArrayList<>();
    for (int i = 0; i < model.actions().size(); i++) {
      Rows.Part part = rows.acting(i);
      List<Real> symbols = model.actions().get(i).symbols();
      for (Rows.Row row : rows.of(series)) {
        if (part.rows().get(row.index())) {
          double[] covariates = part.covariates(row.index());
          for (int input = 0; input < model.inputs().size(); input++) {
            int slot = symbols.indexOf(model.inputs().get(input).symbol());
            if (slot >= 0) {
              covariates[slot] = inputs.at(input, row);
            }
          }
          all.add(happening(i, row.position(), row.index(), covariates));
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

  /** A formula's value at a row. If it is uncertain, it is a length wherever one can be found. */
  private double bestLength(Real formula) {
    double length = evaluator.of(formula);
    List<Parameter> parameters = model.allParameters();
    RandomGenerator random = new SplittableRandom(0);
    for (int tried = 0; tried < TRIES && !isLength(length); tried++) {
      parameters.forEach(each -> evaluator.set(each.symbol(), anyValue(each.support(), random)));
      length = evaluator.of(formula);
    }
    return length;
  }

  private static boolean isLength(double length) {
    return length >= 0 && Double.isFinite(length);
  }

  /** Of any order of magnitude, within whichever limits are constant. */
  private static double anyValue(Support support, RandomGenerator random) {
    double lower = support.lower().constant().orElse(Double.NEGATIVE_INFINITY);
    double upper = support.upper().constant().orElse(Double.POSITIVE_INFINITY);
    double size = Math.pow(10, random.nextDouble(-DECADES, DECADES));
    if (Double.isFinite(lower)) {
      return Double.isFinite(upper) ? lower + (upper - lower) * size / (1 + size) : lower + size;
    }
    return Double.isFinite(upper) ? upper - size : random.nextBoolean() ? size : -size;
  }

  private Happening happening(int index, BigDecimal trigger, int row, double[] covariates) {
    Action action = model.actions().get(index);
    evaluator.set(action.symbols(), covariates);
    action
        .lengths()
        .forEach(
            (key, formula) -> {
              double length = row >= 0 ? bestLength(formula) : 0;
              if (!isLength(length)) {
                throw new InputException(
                    "%s: this row makes %s, at %s, %s. Correct the row, since it must be a length of time from 0 up."
                        .formatted(
                            rows.table().place(row),
                            key,
                            action.place(),
                            tracer.usesOnly(formula, action.symbols())
                                ? "equal to " + Digits.exact(length)
                                : "negative or infinite, whatever the parameters are"));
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
