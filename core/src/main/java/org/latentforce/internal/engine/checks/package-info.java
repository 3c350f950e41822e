/** Internal. Whether a fit can be trusted: its measurements, and the verdict in plain words. */
@NullMarked
package org.latentforce.internal.engine.checks;

import org.jspecify.annotations.NullMarked;
