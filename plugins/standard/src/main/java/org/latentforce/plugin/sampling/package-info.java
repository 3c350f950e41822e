/**
 * The no-U-turn sampler, for densities near a standard normal, and the check of its trajectories.
 */
@NullMarked
package org.latentforce.plugin.sampling;

import org.jspecify.annotations.NullMarked;
