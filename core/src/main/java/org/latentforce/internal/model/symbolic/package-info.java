/** Internal. A model as formulas and its data on a mesh: all that the engine is given. */
@NullMarked
package org.latentforce.internal.model.symbolic;

import org.jspecify.annotations.NullMarked;
