package org.latentforce.internal.analysis.criticism;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.latentforce.internal.engine.loop.Fitter;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.system.Workers;

/** Runs a fit's training again, and stops to show its state after some numbers of steps. */
final class Replay implements Monitor {
  private final List<Integer> marks;
  private final Monitor monitor;
  private final Consumer<FitState> viewer;
  private int steps;
  private int shown;
  private volatile boolean finished;

  private Replay(List<Integer> marks, Monitor monitor, Consumer<FitState> viewer) {
    this.marks = marks;
    this.monitor = monitor;
    this.viewer = viewer;
  }

  /** Trains as far as the last of some increasing marks. */
  static void run(
      Fitter fitter,
      Study study,
      Start start,
      Workers workers,
      List<Integer> marks,
      Monitor monitor,
      Consumer<FitState> viewer) {
    Replay replay = new Replay(marks, monitor, viewer);
    Workers stoppable =
        new Workers(
            workers.executor(),
            workers.threads(),
            () -> replay.finished || workers.cancelled().getAsBoolean());
    try {
      fitter.repeat(study, start, stoppable, replay);
    } catch (CancellationException e) {
      if (!replay.finished) {
        throw e;
      }
    }
  }

  @Override
  public void progress(Phase phase, int done, int total, double elbo) {
    if (phase == Phase.TRAINING) {
      steps = done;
      monitor.progress(phase, done, marks.get(marks.size() - 1), elbo);
    } else if (phase != Phase.STARTING) {
      finished = true;
    }
  }

  @Override
  public void checkpoint(Supplier<FitState> state, boolean stopping) {
    if (!stopping && !finished && steps >= marks.get(shown)) {
      viewer.accept(state.get());
      shown++;
      finished = shown == marks.size();
    }
  }
}
