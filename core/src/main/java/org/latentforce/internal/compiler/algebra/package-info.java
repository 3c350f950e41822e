/**
 * Internal. Dense and sparse matrices of numbers, for one sample at a time and in reused memory.
 *
 * <p>It is the numeric guide's hot path. The benchmarks compare its product with a library's.
 */
@NullMarked
package org.latentforce.internal.compiler.algebra;

import org.jspecify.annotations.NullMarked;
