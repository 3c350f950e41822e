package org.latentforce.internal.analysis.scoring;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.loop.Fitter;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.system.Workers;

/** Scores a fit, with as many further fits of parts of its data as that takes. */
public record Scorer(
    Result result, Protocol protocol, Fitter fitter, Workers workers, Monitor monitor) {
  /**
   * Scores each cell by all the others.
   *
   * @param refits the most fits to make; null for the usual number
   */
  public Scores leaveOneOut(@Nullable Integer refits) {
    return new LeaveOneOut(this).score(refits);
  }

  /** Scores the later cells by forecasts from some origins, each up to a number of times ahead. */
  public Scores forecasts(@Nullable Integer origins, int horizon) {
    return new RollingOrigins(this).score(origins, horizon);
  }

  Mesh mesh() {
    return result.study().dataset().mesh();
  }

  String place(Reading cell) {
    return result.study().dataset().table().place(cell.row());
  }

  /** Makes some fits side by side. */
  List<Refit> refit(List<Refit.Request> requests) {
    Refit[] refits = new Refit[requests.size()];
    IntConsumer progress = monitor.counter(Monitor.Phase.SCORING, refits.length);
    AtomicInteger done = new AtomicInteger();
    Thread caller = Thread.currentThread();
    workers.share(
        refits.length,
        (index, own) -> {
          refits[index] = Refit.of(requests.get(index), result, fitter, own);
          done.incrementAndGet();
          if (Thread.currentThread().equals(caller)) {
            progress.accept(done.get());
          }
        });
    return List.of(refits);
  }
}
