/**
 * Internal. Turns formulas into kernels that run over a block of samples.
 *
 * <p>All the kernels of one {@link org.latentforce.internal.compiler.kernel.RegisterLayout} share a
 * memory of numbered slots. A slot holds one value for each lane, at {@code slot * lanes + lane}.
 */
@NullMarked
package org.latentforce.internal.compiler.kernel;

import org.jspecify.annotations.NullMarked;
