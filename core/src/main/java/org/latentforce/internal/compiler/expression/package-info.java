/** Internal. The shared expression graph: folding, substitution and symbolic derivatives. */
@NullMarked
package org.latentforce.internal.compiler.expression;

import org.jspecify.annotations.NullMarked;
