/** Internal. How well a model predicts its own cells, from the others or from the past. */
@NullMarked
package org.latentforce.internal.scoring;

import org.jspecify.annotations.NullMarked;
