package org.latentforce.internal.diagnostics;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.expression.Evaluator;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.Space;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.posterior.Draws;
import org.latentforce.internal.statistics.Summary;

/**
 * States what each field's basis leaves out, and whether that is small beside the posterior's
 * spread.
 */
public final class FieldCheck implements Check {
  /**
   * Of a posterior variance. Putting so much back could move a median by 0.2 standard deviations.
   */
  private static final double MOST_OMITTED = 0.04;

  /**
   * Cutting the tolerance by this factor more than the excess calls for leaves room for the
   * posterior to move.
   */
  private static final double SPARE = 3;

  private static final int DRAWS = 100;

  @Override
  public void inspect(Inspection fit, Findings findings) {
    JsonArray all = new JsonArray();
    for (Space.Field field : fit.model().space().fields()) {
      double share = omitted(fit, field);
      List<String> names = fit.model().paths().stream().map(SymbolicModel.Quantity::name).toList();
      List<Summary> points =
          field.lattice().members().stream()
              .map(names::indexOf)
              .flatMap(
                  path ->
                      Arrays.stream(fit.dataset().mesh().shown())
                          .mapToObj(node -> fit.marginals().path(path, node)))
              .toList();
      double variance =
          share
              / (1 - share)
              * points.stream()
                  .mapToDouble(each -> each.mean() * each.mean() + each.sd() * each.sd())
                  .average()
                  .orElseThrow();
      double spread = Summary.of(points.stream().mapToDouble(Summary::sd).toArray()).q50();
      JsonObject figures = new JsonObject();
      figures.addProperty("name", field.lattice().name());
      figures.addProperty("basis_functions", field.functions());
      figures.addProperty("omitted_variance", share);
      figures.addProperty("omitted_spread", Math.sqrt(variance) / spread);
      all.add(figures);
      double excess = variance / (spread * spread) / MOST_OMITTED;
      if (excess > 1) {
        String name = field.lattice().name();
        String fault =
            "The basis of the field %s is too small: what its %s functions leave out is %s posterior standard deviations."
                .formatted(name, field.functions(), Words.figure(Math.sqrt(variance) / spread, 2));
        double better = field.tolerance() / excess / SPARE;
        findings.fault(
            "%s Set fields.%s.tolerance = %s.".formatted(fault, name, Words.figure(better, 1)));
        if (field.widening() != null) {
          findings.widen(field.widening(), better, fault);
        }
      }
    }
    if (!all.isEmpty()) {
      findings.figure("fields", all);
    }
  }

  /** Its posterior mean. */
  private static double omitted(Inspection fit, Space.Field field) {
    Evaluator evaluator = new Evaluator(new Tracer());
    List<SymbolicModel.Parameter> parameters = fit.model().parameters();
    return Arrays.stream(Draws.evenly(fit.posterior().count(), DRAWS))
        .mapToDouble(
            draw -> {
              IntStream.range(0, parameters.size())
                  .forEach(
                      i ->
                          evaluator.set(
                              parameters.get(i).symbol(), fit.marginals().scalarDraws(i)[draw]));
              return evaluator.of(field.omitted());
            })
        .average()
        .orElseThrow();
  }
}
