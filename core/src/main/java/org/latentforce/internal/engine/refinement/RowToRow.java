package org.latentforce.internal.engine.refinement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Real;

/**
 * Judges the steps of a model whose states have noise of their own, without Laplace's
 * approximation. Where a path rests on a bound, or has many peaks, that approximation goes on
 * changing with the step long after the posterior has ceased to.
 *
 * <p>The posterior depends on the steps only through what they make of the path from one reading to
 * the next. So that is compared, from posterior draws and on the cells' own scales too, and the
 * changes of all the rows are added in squares, as the information that could tell the two forms
 * apart is.
 */
final class RowToRow {
  /** Changes that count only together need many draws. This many steps take a tenth of a second. */
  private static final int AFFORDABLE = 100_000;

  private RowToRow() {}

  /** A state that no noise reaches would keep its errors from row to row, which this cannot see. */
  static boolean suits(Study study) {
    JointSystem system = study.plan().stepper().system();
    if (!hasDiffusion(study)) {
      return false;
    }
    List<Real> reached = new ArrayList<>(system.step().noise());
    List<Integer> left =
        IntStream.range(0, study.model().states().size())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    reached.addAll(system.state().subList(left.size(), system.moving()));
    Predicate<Integer> joins =
        i ->
            system.tracer().uses(List.of(system.step().next().get(i)), reached)
                && reached.add(system.state().get(i));
    boolean growing = true;
    while (growing) {
      growing = left.removeIf(joins);
    }
    return left.isEmpty();
  }

  static Gap measure(Trial trial, int parts) {
    Study study = trial.study;
    ForwardDraws draws = ForwardDraws.from(trial, true);
    PathContrast contrast = draws.contrast(parts, study.dataset(), new double[0]);
    return contrast
        .measure(AFFORDABLE / (parts * draws.mesh().nodes()), trial.workers)
        .max(contrast.together(draws.stretches().size(), study.model().paths().size()));
  }

  private static boolean hasDiffusion(Study study) {
    return study.model().states().stream().anyMatch(state -> !state.diffusion().isZero());
  }
}
