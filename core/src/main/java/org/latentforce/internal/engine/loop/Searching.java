package org.latentforce.internal.engine.loop;

import java.util.List;
import org.latentforce.internal.engine.checks.Refiner;
import org.latentforce.internal.engine.checks.Remedy;
import org.latentforce.internal.engine.search.MultiStart;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;

/** The stages that look for the posterior's peaks, on steps that are short enough for that. */
final class Searching {
  private Searching() {}

  static List<Remedy> screenPrior(Work work) {
    Study study = work.run.study();
    boolean first =
        work.start == null && work.coarser == null && study.dataset().scheme().reasons().isEmpty();
    return first ? Refiner.beforeSearch(study).stream().toList() : List.of();
  }

  /** It leaves half the effort to sampling. */
  static List<Remedy> search(Work work) {
    if (work.start != null) {
      return List.of();
    }
    Run run = work.run;
    run.monitor().progress(Monitor.Phase.STARTING, 0, 1, Double.NaN);
    Start start =
        new MultiStart(
                run.passes(),
                MultiStart.Settings.USUAL.withStarts(run.settings().starts()),
                run.study().seeds().child("start"))
            .find(
                run.effort() / 2,
                reason -> {
                  run.monitor().explain(reason);
                  run.monitor().progress(Monitor.Phase.STARTING, 0, 1, Double.NaN);
                },
                work.coarser);
    work.start = start;
    return Refiner.afterSearch(run.study(), run.family(), start, run.workers()).stream().toList();
  }
}
