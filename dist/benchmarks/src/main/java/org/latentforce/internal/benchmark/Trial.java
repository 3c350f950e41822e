package org.latentforce.internal.benchmark;

import java.util.List;

/**
 * One method's fit of one simulated data set.
 *
 * @param reason why it failed or was flagged; empty otherwise
 * @param ranks one for each quantity; none if it failed
 */
record Trial(Status status, String reason, List<Rank> ranks) {
  /** How a fit ended. */
  enum Status {
    RELIABLE,
    FLAGGED,
    FAILED
  }

  static Trial failed(RuntimeException cause) {
    return new Trial(Status.FAILED, String.valueOf(cause.getMessage()), List.of());
  }
}
