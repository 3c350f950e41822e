package org.latentforce.internal.engine.sampling;

import java.util.List;

/**
 * One chain of a plugin's sampler so far.
 *
 * @param state what its batch continues from, if it is the first of one that has not finished
 * @param positions the noise of each draw after the warm-up
 * @param notes what the sampler noted of each
 */
public record ChainRecord(double[] state, List<float[]> positions, List<double[]> notes) {}
