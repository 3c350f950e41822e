package org.latentforce.internal.engine.search;

import java.util.List;

/**
 * The peaks that one block of starts found, and the gradients that it took.
 *
 * @param rests the heights of those that came to rest where the surface is level
 * @param contradicted whether they grew from an opening of the data that rejects where they ended
 */
record Climbs(List<Peak> peaks, long gradients, double[] rests, boolean contradicted) {}
