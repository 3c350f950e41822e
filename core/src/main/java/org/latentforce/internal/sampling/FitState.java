package org.latentforce.internal.sampling;

import java.util.List;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.inference.Training;

/**
 * What a fit has done so far. With its study, it is enough to continue the fit exactly or, once the
 * fit has finished, to make its draws again.
 *
 * @param chains empty until NUTS begins
 */
public record FitState(Start start, Training training, List<ChainRecord> chains) {}
