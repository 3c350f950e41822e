/** Internal. A compiled model with its data: all that a fit needs. */
@NullMarked
package org.latentforce.internal.engine.study;

import org.jspecify.annotations.NullMarked;
