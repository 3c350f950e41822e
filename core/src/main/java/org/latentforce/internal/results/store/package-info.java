/** Internal. Saved fits, checkpoints, and the folder that holds a run's results. */
@NullMarked
package org.latentforce.internal.results.store;

import org.jspecify.annotations.NullMarked;
