/** Internal. Where the equations switch within a step: as formulas, and as numbers. */
@NullMarked
package org.latentforce.internal.model.timing;

import org.jspecify.annotations.NullMarked;
