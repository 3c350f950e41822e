package org.latentforce;

import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.wiring.Engine;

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
