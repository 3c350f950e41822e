/**
 * Internal. The zip that holds a saved fit, and the entries of today's format that the engine
 * fills.
 */
@NullMarked
package org.latentforce.internal.results.archive;

import org.jspecify.annotations.NullMarked;
