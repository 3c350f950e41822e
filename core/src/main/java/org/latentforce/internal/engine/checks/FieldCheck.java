package org.latentforce.internal.engine.checks;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.refinement.Refinement;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.symbolic.Space;
import org.latentforce.internal.model.symbolic.SymbolicModel;

/**
 * States what each field's basis leaves out, and looks in the residuals for detail that is so much
 * finer that a larger basis would not show it either.
 */
public final class FieldCheck implements Diagnostic {
  /** Nothing says how fine a pattern in the residuals is, so the basis grows all that it may. */
  private static final double BLIND_CUT = 1e5;

  /** Under a tolerance this small, a pattern is more likely the model's fault than the basis's. */
  private static final double FINE = 1e-6;

  private static final int DRAWS = 100;

  @Override
  public Findings inspect(Fitted fit) {
    Findings findings = new Findings();
    Supplier<Boolean> imprinted = Suppliers.memoize(() -> Imprint.shows(fit));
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
      findings.measured(
          new Measurement.Basis(
              field.lattice().name(), field.functions(), share, Math.sqrt(variance) / spread));
      if (field.uncertain() && !field.complete() && imprinted.get()) {
        complainOfPattern(field, findings);
      }
    }
    return findings;
  }

  private static void complainOfPattern(Space.Field field, Findings findings) {
    String name = field.lattice().name();
    String fault =
        "The residuals keep a pattern in space, which may be too fine for the %s basis functions of the field %s."
            .formatted(field.functions(), name);
    double better = field.tolerance() / BLIND_CUT;
    findings.fault(
        "%s Set fields.%s.tolerance = %s. If the pattern stays, the model misses something, such as each sensor's offset."
            .formatted(fault, name, Words.figure(better, 1)));
    if (!field.named() && field.tolerance() > FINE) {
      findings.ask(
          new Remedy.Refine(
              new Refinement(
                  study -> Optional.of(study.withFiles(field.widening().at(better))),
                  fault + " The fit begins again with more.")));
    }
  }

  /** Its posterior mean. */
  private static double omitted(Fitted fit, Space.Field field) {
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
