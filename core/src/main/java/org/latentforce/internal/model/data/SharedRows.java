package org.latentforce.internal.model.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.data.Rows.Part;
import org.latentforce.internal.model.data.Rows.Use;
import org.latentforce.internal.model.symbolic.Sharing.Definite;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.Total;
import org.latentforce.internal.model.table.Table;
import org.latentforce.spi.JointDistribution.Earlier;
import org.latentforce.spi.Real;

/**
 * The rows of one column that shares its errors. A row needs only the covariates of the cells that
 * it has, so a missing value may leave its standard error out too.
 */
final class SharedRows {

  /** Stands for a covariate that no row has or needs. It suits a scale and a correlation. */
  private static final double HARMLESS = 0.5;

  private final Observation observation;
  private final Part part;
  private final List<Part> earlier;
  private final Use use;
  private final List<Real> covariates;
  private final Tracer tracer = new Tracer();

  private SharedRows(Observation observation, Part part, List<Part> earlier, Use use) {
    this.observation = observation;
    this.part = part;
    this.earlier = earlier;
    this.use = use;
    covariates = observation.covariates().stream().map(Covariate::symbol).toList();
  }

  /** Checks each row's matrices, and gives a value to each covariate that a row can do without. */
  static List<Part> completed(SymbolicModel model, List<Part> read, Table table, Use use) {
    List<Part> parts = new ArrayList<>(read);
    for (int i = 0; i < parts.size(); i++) {
      Observation observation = model.observations().get(i);
      if (model.sharesErrors(i)) {
        SharedRows own =
            new SharedRows(observation, parts.get(i), before(observation, i, parts), use);
        own.requireDefinite(table);
        parts.set(i, own.completed());
      }
    }
    return List.copyOf(parts);
  }

  /**
   * What a cell is given of its row. Only a fitted one is given anything, since a prediction draws
   * the row's cells and scores each by itself.
   */
  static double[] knowns(Observation observation, int index, Rows rows, int row) {
    List<Part> earlier = before(observation, index, rows.observations());
    double[] knowns = new double[2 * earlier.size()];
    for (int i = 0; i < earlier.size() && rows.use() == Use.FIT; i++) {
      double value = earlier.get(i).values().at(row);
      if (!Double.isNaN(value)) {
        knowns[2 * i] = value;
        knowns[2 * i + 1] = 1;
      }
    }
    return knowns;
  }

  private static List<Part> before(Observation observation, int index, List<Part> all) {
    return all.subList(index - observation.sharing().earlier().size(), index);
  }

  private boolean has(Part column, int row) {
    return use == Use.FIT ? column.values().has(row) : column.firstMissing(row) < 0;
  }

  /** A pivot that parameters or states enter, or a missing covariate, is NaN and passes. */
  private void requireDefinite(Table table) {
    Evaluator evaluator = new Evaluator(tracer);
    for (Definite matrix : observation.sharing().matrices()) {
      List<Real> own = matrix.pivots().stream().limit(earlier.size() + 1L).toList();
      for (int row : part.rows().stream().toArray()) {
        if (has(part, row)
            && earlier.stream().allMatch(column -> has(column, row))
            && Arrays.stream(evaluator.set(covariates, part.covariates(row)).of(own))
                .anyMatch(pivot -> pivot <= 0)) {
          throw new InputException(
              "%s: this row gives %s, at %s, a matrix that is not positive definite. %s"
                  .formatted(table.place(row), matrix.what(), observation.place(), Definite.CURE));
        }
      }
    }
  }

  private Part completed() {
    Map<BitSet, BitSet> idle = new HashMap<>();
    List<Numbers> columns = new ArrayList<>();
    for (Numbers given : part.covariates()) {
      int covariate = columns.size();
      double usual = given.stream().findFirst().orElse(HARMLESS);
      columns.add(
          new Numbers(
              part.rows(),
              row ->
                  given.has(row)
                          || !idle.computeIfAbsent(present(row), this::idleCovariates)
                              .get(covariate)
                      ? given.at(row)
                      : usual));
    }
    return new Part(part.rows(), part.column(), part.values(), columns);
  }

  /** Which of the earlier columns a row has. */
  private BitSet present(int row) {
    BitSet present = new BitSet();
    IntStream.range(0, earlier.size()).forEach(i -> present.set(i, has(earlier.get(i), row)));
    return present;
  }

  /** Those that its distribution does not use, where some of the earlier columns are present. */
  private BitSet idleCovariates(BitSet present) {
    List<Real> formulas =
        new ArrayList<>(
            tracer.substitute(
                observation.arguments(),
                observation.sharing().earlier().stream().map(Earlier::present).toList(),
                IntStream.range(0, earlier.size())
                    .mapToObj(i -> present.get(i) ? Real.ONE : Real.ZERO)
                    .toList()));
    for (Total total : observation.totals()) {
      if (total.width() != null) {
        formulas.add(total.width());
      }
    }
    return IntStream.range(0, covariates.size())
        .filter(i -> !tracer.uses(formulas, covariates.subList(i, i + 1)))
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
