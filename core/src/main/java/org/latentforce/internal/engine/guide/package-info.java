/**
 * Internal. From parameters and noise to a path and its weight, and back again for gradients: the
 * guide's formulas, their kernels, and the loops over time.
 */
@NullMarked
package org.latentforce.internal.engine.guide;

import org.jspecify.annotations.NullMarked;
