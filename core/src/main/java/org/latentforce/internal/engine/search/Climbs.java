package org.latentforce.internal.engine.search;

import java.util.List;

/**
 * The peaks that one block of starts found, and the gradients that it took.
 *
 * @param grown whether they grew from the opening of the data
 * @param astray whether that opening then rejects where they ended
 */
record Climbs(List<Peak> peaks, long gradients, boolean grown, boolean astray) {
  Climbs(List<Peak> peaks, long gradients) {
    this(peaks, gradients, false, false);
  }
}
