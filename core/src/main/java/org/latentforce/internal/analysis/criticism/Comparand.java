package org.latentforce.internal.analysis.criticism;

import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/** One side of a comparison: joint draws of a study's scalars and paths, as points. */
public interface Comparand {
  Study study();

  /**
   * Draws that are independent, or as nearly so as thinning makes them, as {@code
   * [draw][coordinate]}. There are fewer than asked for only if the source has no more.
   */
  double[][] sample(Coordinates coordinates, int count, Seeds seeds, Workers workers);
}
