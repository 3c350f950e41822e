package org.latentforce.internal.fit;

import org.jspecify.annotations.Nullable;
import org.latentforce.internal.inference.Explorer;
import org.latentforce.internal.inference.Start;

/** The stage that looks for the posterior's peaks. It leaves half the effort to sampling. */
final class Search {
  /** It builds on a search under a coarser scheme, if there was one. */
  Start find(Run run, @Nullable Start coarser) {
    run.monitor().progress(Monitor.Phase.STARTING, 0, 1, Double.NaN);
    return Explorer.find(
        run.passes(),
        run.settings().starts().orElse(Explorer.USUAL_STARTS),
        run.effort() / 2,
        run.study().seeds().child("start"),
        reason -> {
          run.monitor().explain(reason);
          run.monitor().progress(Monitor.Phase.STARTING, 0, 1, Double.NaN);
        },
        coarser);
  }
}
