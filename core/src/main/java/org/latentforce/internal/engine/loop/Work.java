package org.latentforce.internal.engine.loop;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.search.MultiStart;
import org.latentforce.internal.engine.search.Start;

/** What the stages of one fit have made so far. A part is null until its stage has run. */
final class Work {
  Run run;

  /** The search of the study before it was last refined. */
  @Nullable Start coarser;

  /** The search of the present study, while it has only followed those peaks. */
  @Nullable MultiStart search;

  @Nullable Start start;
  @Nullable Appraisal appraisal;
  @Nullable FitState state;

  /** The run of an exact sampler that is to be made next. */
  Policy.@Nullable Choice chosen;

  @Nullable Result result;

  /** How often the checks have led to a higher peak than the search found. */
  int leadsFollowed;

  Work(Run run) {
    this.run = run;
  }

  FitState state() {
    return Objects.requireNonNull(state);
  }

  Trained trained() {
    return new Trained(run.family(), state());
  }

  /** Begins again with a finer form of the study. */
  void restart(Run finer) {
    run = finer;
    coarser = start == null ? coarser : start;
    search = null;
    start = null;
    appraisal = null;
    state = null;
    result = null;
  }
}
