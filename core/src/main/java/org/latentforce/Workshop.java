package org.latentforce;

import org.latentforce.internal.fit.Engine;
import org.latentforce.internal.system.Workers;

/** What an instance lends to its fits, which may outlive it: its engine and its threads. */
record Workshop(Engine engine, Threads threads) {
  /** Workers that only an interrupt cancels. */
  Workers workers() {
    return threads.workers(() -> false);
  }

  Workers workers(FitOptions options) {
    return threads.workers(options::isCancelled);
  }
}
