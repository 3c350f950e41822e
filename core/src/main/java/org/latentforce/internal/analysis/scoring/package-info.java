/** Internal. How well a model predicts its own cells, from the others or from the past. */
@NullMarked
package org.latentforce.internal.analysis.scoring;

import org.jspecify.annotations.NullMarked;
