package org.latentforce.internal.engine.loop;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.latentforce.internal.engine.checks.Remedy;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.refinement.Refinement;
import org.latentforce.internal.engine.refinement.Schemes;
import org.latentforce.internal.engine.refinement.Stability;
import org.latentforce.internal.engine.search.MultiStart;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;

/** The stages that look for the posterior's peaks, in a form of the model that is fine enough. */
final class Searching {
  private Searching() {}

  static List<Remedy> screenPrior(Work work) {
    Study study = work.run.study();
    boolean first =
        work.start == null && work.coarser == null && study.dataset().scheme().reasons().isEmpty();
    return first
        ? asRemedies(Schemes.atOutset(study).or(() -> Stability.forPrior(study)).stream().toList())
        : List.of();
  }

  /**
   * After a refinement, the known peaks show whether another is needed, for far less than a search.
   */
  static List<Remedy> carryOver(Work work) {
    if (work.start != null || work.coarser == null) {
      return List.of();
    }
    Run run = work.run;
    Optional<Start> carried = multiStart(run).carry(work.coarser);
    work.coarser = carried.orElse(work.coarser);
    return carried
        .map(start -> Appraisal.atPeaks(run.study(), run.family(), start, run.workers()))
        .map(appraisal -> asRemedies(appraisal.remedies()))
        .orElse(List.of());
  }

  /** It leaves half the effort to sampling. */
  static List<Remedy> search(Work work) {
    if (work.start == null) {
      Run run = work.run;
      work.start =
          multiStart(run)
              .find(
                  run.effort() / 2,
                  reason -> {
                    run.monitor().explain(reason);
                    run.monitor().progress(Monitor.Phase.STARTING, 0, 1, Double.NaN);
                  },
                  work.coarser);
    }
    return List.of();
  }

  static List<Remedy> appraise(Work work) {
    if (work.appraisal != null) {
      return List.of();
    }
    Run run = work.run;
    work.appraisal =
        Appraisal.atPeaks(
            run.study(), run.family(), Objects.requireNonNull(work.start), run.workers());
    return asRemedies(work.appraisal.remedies());
  }

  private static MultiStart multiStart(Run run) {
    run.monitor().progress(Monitor.Phase.STARTING, 0, 1, Double.NaN);
    return new MultiStart(
        run.passes(),
        MultiStart.Settings.USUAL.withStarts(run.settings().starts()),
        run.study().seeds().child("start"));
  }

  private static List<Remedy> asRemedies(List<Refinement> refinements) {
    return refinements.stream().<Remedy>map(Remedy.Refine::new).toList();
  }
}
