package org.latentforce.internal.fit;

import java.util.Optional;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.GuideTable;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.sampling.Centred;

/**
 * What stands for most of the training, and for the path flow, where sweeps are costly: a table of
 * the guide, and a shift of the noise. It proves nothing, and the checks judge its draws too.
 */
final class Shortcut {
  /** In nats of a log weight. A table this close moves no interval that the checks could see. */
  private static final double CLOSE_TABLE = 0.3;

  /** One this close still lets chains mix as fast, at a fraction of the cost of a gradient. */
  private static final double USEFUL_TABLE = 1.5;

  /** Beyond these, pairs differ by more than a shift in a way that training may mend. */
  private static final double PARAMETER_SCATTER = 0.25;

  private static final double PATH_SCATTER = 0.05;

  private Shortcut() {}

  /** Only for one peak. A field's many innovations make a sweep costly under either guide. */
  static boolean suits(Run run, Start start) {
    Problem problem = run.family().problem();
    boolean hasField = !run.study().model().space().fields().isEmpty();
    return (problem.isLong() || problem.compiled().numeric() || hasField)
        && run.trainsFreely()
        && start.modes().size() == 1
        && start.markers().isEmpty()
        && start.complete();
  }

  /**
   * The Laplace approximation with a shift, if it seems to need no more. On a long series, a guide
   * that no table is close to shows that it does need more.
   */
  static Optional<Approximation> untrained(Run run, Approximation laplace) {
    return (run.family().problem().isLong()
            ? tabulated(run, laplace, CLOSE_TABLE)
            : Optional.of(laplace))
        .map(start -> centred(run, start))
        .filter(
            centred ->
                centred.parameterScatter() <= PARAMETER_SCATTER
                    && centred.pathScatter() <= PATH_SCATTER)
        .map(Centred::approximation);
  }

  static Approximation afterTraining(Run run, Approximation trained) {
    return centred(run, tabulated(run, trained, USEFUL_TABLE).orElse(trained)).approximation();
  }

  private static Optional<Approximation> tabulated(Run run, Approximation swept, double tolerance) {
    return run.family().problem().isLong() && run.family().problem().tablePays()
        ? GuideTable.fit(run.passes(), swept, tolerance, run.study().seeds().child("table"))
        : Optional.empty();
  }

  private static Centred centred(Run run, Approximation approximation) {
    return Centred.of(
        run.family(), approximation, run.study().seeds().child("centring"), run.workers());
  }
}
