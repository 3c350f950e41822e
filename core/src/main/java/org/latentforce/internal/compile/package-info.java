/**
 * Internal. Turns formulas into kernels that run over a block of samples.
 *
 * <p>All the kernels of one {@link org.latentforce.internal.compile.RegisterLayout} share a memory
 * of numbered slots. A slot holds one value for each lane, at {@code slot * lanes + lane}.
 */
@NullMarked
package org.latentforce.internal.compile;

import org.jspecify.annotations.NullMarked;
