package org.latentforce.internal.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.latentforce.internal.analysis.criticism.Discrepancy;
import org.latentforce.internal.analysis.criticism.FittedDraws;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.study.Study;

/** Takes the MMD test while a fit trains, which spares {@link Discrepancy#curve}'s second run. */
final class TrainingCurve implements Monitor {
  /** Each test comes after this many times the steps of the one before. */
  private static final double SPACING = 1.6;

  private final Study study;
  private final Discrepancy test;
  private final List<Discrepancy.Point> points = new ArrayList<>();
  private int steps;
  private int due = 10;

  TrainingCurve(Study study, Discrepancy test) {
    this.study = study;
    this.test = test;
  }

  @Override
  public void progress(Phase phase, int done, int total, double elbo) {
    if (phase == Phase.TRAINING) {
      steps = done;
    }
  }

  @Override
  public void checkpoint(Supplier<FitState> state, boolean stopping) {
    if (steps >= due) {
      measure(state.get());
      due = (int) (steps * SPACING);
    }
  }

  /** The points, of which the last is for the finished fit. */
  List<Discrepancy.Point> endingAt(FitState finished) {
    if (points.isEmpty() || points.get(points.size() - 1).steps() < steps) {
      measure(finished);
    }
    return List.copyOf(points);
  }

  private void measure(FitState state) {
    points.add(
        new Discrepancy.Point(
            state.training().steps(),
            test.test(FittedDraws.variational(study, new Trained(study.family(), state)))));
  }
}
