/** Internal. The first wing: formulas, and the kernels and the algebra that evaluate them. */
@NullMarked
package org.latentforce.internal.compiler;

import org.jspecify.annotations.NullMarked;
