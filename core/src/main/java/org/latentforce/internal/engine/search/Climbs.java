package org.latentforce.internal.engine.search;

import java.util.List;

/**
 * The peaks that one block of starts found, and the gradients that it took.
 *
 * @param lowestRest the least height at which one came to rest; +∞ if none did
 */
record Climbs(List<Peak> peaks, long gradients, double lowestRest, Growth growth) {
  /** Whether they grew from the opening of the data, and whether that rejects where they ended. */
  enum Growth {
    NONE,
    UPHELD,
    CONTRADICTED
  }
}
