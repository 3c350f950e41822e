package org.latentforce.internal.fit;

import org.latentforce.internal.inference.Start;

/** The stage that looks for the posterior's peaks. */
final class Search {
  Start find(Run run) {
    run.monitor().progress(Monitor.Phase.STARTING, 0, 1, Double.NaN);
    return Start.find(
        run.passes(),
        run.settings().starts().orElse(Start.USUAL_STARTS),
        run.study().seeds().child("start"));
  }
}
