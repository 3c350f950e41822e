package org.latentforce.internal.engine.loop;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.checks.Remedy;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.refinement.Refinement;
import org.latentforce.internal.engine.refinement.Schemes;
import org.latentforce.internal.engine.refinement.Stability;
import org.latentforce.internal.engine.sampling.PopulationSampler;
import org.latentforce.internal.engine.sampling.TailPoint;
import org.latentforce.internal.engine.search.MultiStart;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;

/** The stages that look for the posterior's peaks, in a form of the model that is fine enough. */
final class Searching {
  /** A posterior that shows a higher peak more often than this has too many to be searched. */
  private static final int MOST_LEADS = 3;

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
   * A coarse form can hide a peak, so the search is then made again. If as much again would pass
   * its share of the effort, only the lesser peaks are climbed again, unless that leaves a new
   * doubt.
   */
  static List<Remedy> carryOver(Work work) {
    Start coarser = work.coarser;
    if (work.start != null || coarser == null) {
      return List.of();
    }
    Run run = work.run;
    run.monitor().progress(Monitor.Phase.STARTING, 0, 1, Double.NaN);
    MultiStart search = multiStart(run);
    work.search = search;
    Start carried = search.carry(coarser).orElse(null);
    if (carried == null) {
      return List.of();
    }
    work.coarser = carried;
    List<Refinement> finer =
        Appraisal.atPeaks(run.study(), run.family(), carried, false, run.workers()).remedies();
    if (finer.isEmpty() && !run.affordsAgain(coarser)) {
      work.start =
          search
              .revisit(coarser)
              .filter(found -> found.complete() || !coarser.complete())
              .orElse(null);
    }
    return asRemedies(finer);
  }

  static List<Remedy> search(Work work) {
    if (work.start == null) {
      Run run = work.run;
      run.monitor().progress(Monitor.Phase.STARTING, 0, 1, Double.NaN);
      MultiStart search = Objects.requireNonNullElseGet(work.search, () -> multiStart(run));
      work.start =
          search.find(
              run.searchEffort(),
              run.settings().method().isAuto() && PopulationSampler.isCheap(run.family().problem()),
              reason -> {
                run.monitor().explain(reason);
                run.monitor().progress(Monitor.Phase.STARTING, 0, 1, Double.NaN);
              });
    }
    work.search = null;
    return List.of();
  }

  static List<Remedy> appraise(Work work) {
    if (work.appraisal != null) {
      return List.of();
    }
    Run run = work.run;
    work.appraisal =
        Appraisal.atPeaks(
            run.study(), run.family(), Objects.requireNonNull(work.start), true, run.workers());
    return asRemedies(work.appraisal.remedies());
  }

  /**
   * Climbs from where the checks found mass beyond the draws, and begins again if a heavier peak
   * lies there. Exact samplers that start at the old one might never cross to it.
   */
  static boolean followLeads(Work work, List<TailPoint> leads) {
    Run run = work.run;
    Start start = work.state().start();
    if (leads.isEmpty() || start.starts() == 0 || work.leadsFollowed == MOST_LEADS) {
      return false;
    }
    List<Approximation> modes = work.trained().mixture().members();
    Optional<Start> higher =
        multiStart(run)
            .outdo(
                start,
                leads.stream()
                    .map(
                        lead ->
                            new SamplePass(
                                    run.family(), modes.get(lead.mode()).plain(), 1, Backend.LOOPS)
                                .standardOf(lead.noise()))
                    .toList());
    if (higher.isPresent()) {
      work.start = higher.get();
      work.leadsFollowed++;
      work.restart(run);
      run.monitor().restart(run.study());
      run.monitor()
          .explain(
              "The checks found a higher peak than the search did, so the fit begins again there.");
    }
    return higher.isPresent();
  }

  private static MultiStart multiStart(Run run) {
    return new MultiStart(
        run.passes(),
        MultiStart.Settings.USUAL.withStarts(run.settings().starts()),
        run.study().seeds().child("start"));
  }

  private static List<Remedy> asRemedies(List<Refinement> refinements) {
    return refinements.stream().<Remedy>map(Remedy.Refine::new).toList();
  }
}
