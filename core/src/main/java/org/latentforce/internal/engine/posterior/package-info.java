/**
 * Internal. Draws from a posterior, wherever they came from, and the results that are kept of them.
 */
@NullMarked
package org.latentforce.internal.engine.posterior;

import org.jspecify.annotations.NullMarked;
