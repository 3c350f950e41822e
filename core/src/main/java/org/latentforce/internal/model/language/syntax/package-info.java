/** Internal. The grammar of expressions and of calls to components. */
@NullMarked
package org.latentforce.internal.model.language.syntax;

import org.jspecify.annotations.NullMarked;
