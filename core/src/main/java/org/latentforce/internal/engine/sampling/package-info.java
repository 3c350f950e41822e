/** Internal. Sources of draws: a trained approximation, and chains on its noise. */
@NullMarked
package org.latentforce.internal.engine.sampling;

import org.jspecify.annotations.NullMarked;
