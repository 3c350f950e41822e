package org.latentforce.internal.engine.checks;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.statistics.PathSummaries;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Space;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Real;

/**
 * States what each field's basis leaves out, and whether that is small beside the posterior's
 * spread and beyond what the data see.
 */
public final class FieldCheck implements Diagnostic {
  /**
   * Of a posterior variance. Putting so much back could move a median by 0.2 standard deviations.
   */
  private static final double MOST_OMITTED = 0.04;

  /**
   * Cutting the tolerance by this factor more than the excess calls for leaves room for the
   * posterior to move.
   */
  private static final double SPARE = 3;

  /** Of a posterior variance, times the odds that the finest functions are seen. */
  private static final double MOST_SEEN = 5e-4;

  /** A few draws cannot tell a greater share from the whole. */
  private static final double MOST_INFORMED = 0.99;

  /** Beside a smaller share than this, the noise of a hundred draws would count for too much. */
  private static final double LEAST_SEEN = 0.2;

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
      double informed = Math.min(MOST_INFORMED, finestInformed(fit, field.weights()));
      findings.measured(
          new Measurement.Basis(
              field.lattice().name(),
              field.functions(),
              share,
              Math.sqrt(variance) / spread,
              informed));
      double relative = variance / (spread * spread);
      double excess = relative / MOST_OMITTED;
      double cut = Math.max(excess, relative * informed / (1 - informed) / MOST_SEEN);
      if (cut > 1) {
        complain(
            field,
            excess > 1
                ? "what its %s functions leave out is %s posterior standard deviations"
                    .formatted(field.functions(), Words.figure(Math.sqrt(variance) / spread, 2))
                : "the data still see the finest of its %s functions, and so may see those that it leaves out"
                    .formatted(field.functions()),
            field.tolerance() / (SPARE * cut),
            findings);
      } else if (field.uncertain() && !field.weights().isEmpty() && imprinted.get()) {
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
    if (field.widening() != null && field.tolerance() > FINE) {
      findings.ask(widened(field.widening(), better, fault));
    }
  }

  private static void complain(Space.Field field, String why, double better, Findings findings) {
    String name = field.lattice().name();
    String fault = "The basis of the field %s is too small: %s.".formatted(name, why);
    findings.fault(
        "%s Set fields.%s.tolerance = %s.".formatted(fault, name, Words.figure(better, 1)));
    if (field.widening() != null) {
      findings.ask(widened(field.widening(), better, fault));
    }
  }

  private static Remedy widened(Space.Widening widening, double tolerance, String reason) {
    return new Remedy.Refine(
        study ->
            Optional.of(study.withFiles(widening.at(tolerance)))
                .filter(wider -> wider.model().forces().size() > study.model().forces().size()),
        reason + " The fit begins again with more.");
  }

  /**
   * How well the data see the two finest functions, beside the two broadest. Precise readings of a
   * state may see far less than the field's own spread, and what is left out would then bend the
   * parameters. Sensors may be blind to any one function.
   */
  private static double finestInformed(Fitted fit, List<Real> weights) {
    int pair = Math.min(2, weights.size());
    return pair == 0
        ? 0
        : seen(fit, weights.subList(weights.size() - pair, weights.size()))
            / Math.max(LEAST_SEEN, seen(fit, weights.subList(0, pair)));
  }

  /** The share of some weights' mean square that their posterior means hold. */
  private static double seen(Fitted fit, List<Real> pair) {
    JointSystem system = fit.frame().stepper().system();
    Formulas weights = new Formulas(system, system.atNode(pair), List.of());
    Mesh mesh = fit.dataset().mesh();
    int count = pair.size();
    Draws draws = fit.posterior().draws().thinned(DRAWS);
    PathSummaries summaries =
        new PathSummaries(mesh.shown().length * count, draws.count(), Long.MAX_VALUE);
    draws.sweep(
        fit.workers(),
        mesh.shown().length * count,
        (block, worker, values) -> {
          Formulas.Runner runner = weights.runner(block.scalars());
          for (int point = 0; point < mesh.shown().length; point++) {
            runner
                .at(mesh, mesh.shown()[point], block.states())
                .run(values.values(), point * count);
          }
        },
        round ->
            round.forEach(
                block -> summaries.add(block.values().values(), Backend.BLOCK, block.count())),
        done -> {});
    double means = 0;
    double squares = 0;
    for (int slot = 0; slot < mesh.shown().length * count; slot++) {
      Summary own = summaries.summary(slot);
      // The mean of a few draws has a square of its own.
      means += own.mean() * own.mean() - own.sd() * own.sd() / draws.count();
      squares += own.mean() * own.mean() + own.sd() * own.sd();
    }
    return squares > 0 ? Math.max(0, means / squares) : 0;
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
