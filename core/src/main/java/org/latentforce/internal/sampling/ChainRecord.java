package org.latentforce.internal.sampling;

import java.util.List;
import org.latentforce.internal.nuts.Draw;

/**
 * One chain of NUTS so far.
 *
 * @param state what the chain continues from
 * @param positions the noise of each draw after the warm-up
 * @param transitions what the sampler reported of each
 */
public record ChainRecord(double[] state, List<float[]> positions, List<Draw> transitions) {}
