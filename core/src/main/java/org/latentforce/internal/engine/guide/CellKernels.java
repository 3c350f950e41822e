package org.latentforce.internal.engine.guide;

import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Port;

/**
 * The kernels of one observed column.
 *
 * @param expand adds to the symbolic guide's future, or sets the entries
 * @param entries those of its pattern, which are none but under the numeric guide
 */
record CellKernels(
    Port covariates,
    Stage.@Nullable Programs expand,
    Stage.Programs score,
    SparsityPattern pattern,
    Dual entries) {}
